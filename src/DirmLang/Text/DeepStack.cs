using System.Runtime.ExceptionServices;

namespace DirmLang.Text;

/// <summary>Runs deep recursion on a thread of its own, unless any thread's stack will do or this one's is known to.</summary>
internal static class DeepStack
{
    private const int Spare = 1 << 20;

    /// <summary>What any thread can be asked for.</summary>
    private const int Shallow = 1 << 18;

    [ThreadStatic]
    private static long available;

    public static T Run<T>(long bytes, Func<T> work)
    {
        if (bytes <= Math.Max(Shallow, available))
        {
            return work();
        }

        T result = default!;
        ExceptionDispatchInfo? failure = null;
        Start(bytes, () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            })
            .Join();
        failure?.Throw();
        return result;
    }

    /// <summary>Starts work that throws nothing.</summary>
    public static Thread Start(long bytes, Action work)
    {
        var size = (int)Math.Min(int.MaxValue - Spare, bytes);
        var thread = new Thread(
            () =>
            {
                available = bytes;
                work();
            },
            size + Spare
        )
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }
}
