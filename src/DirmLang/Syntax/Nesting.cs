using System.Runtime.ExceptionServices;

namespace DirmLang.Syntax;

/// <summary>Keeps recursion over a model within the stack. The default limit fits any thread; a raised one gets a thread of its own.</summary>
internal static class Nesting
{
    public const int Ceiling = 100_000;

    private const int StackPerLevel = 8 << 10;

    public static int Limit(Limits limits) => Math.Min(limits.MaxNesting, Ceiling);

    public static T WithStack<T>(Limits limits, Func<T> work)
    {
        if (limits.MaxNesting <= Limits.Default.MaxNesting)
        {
            return work();
        }

        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, Limit(limits) * StackPerLevel) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
