namespace DirmLang.Cli;

/// <summary>How a command ended.</summary>
internal enum ExitCode
{
    /// <summary>Every check holds, or the work is done.</summary>
    Success = 0,

    /// <summary>A check does not hold.</summary>
    Fails = 1,

    /// <summary>Bad input or usage, or output that could not be written.</summary>
    BadInput = 2,

    /// <summary>A limit was reached first.</summary>
    Unknown = 3,
}

internal static class ExitCodes
{
    /// <summary>The outcome of two pieces of work: bad input wins over a failure, and a failure over no answer.</summary>
    public static ExitCode And(this ExitCode first, ExitCode second) => Weight(first) >= Weight(second) ? first : second;

    /// <summary>Does a piece of work whose failure must not end the command.</summary>
    public static ExitCode Of(Action work)
    {
        try
        {
            work();
            return ExitCode.Success;
        }
        catch (CommandFailedException failure)
        {
            return failure.ExitCode;
        }
    }

    private static int Weight(ExitCode code) =>
        code switch
        {
            ExitCode.BadInput => 3,
            ExitCode.Fails => 2,
            ExitCode.Unknown => 1,
            _ => 0,
        };
}

/// <summary>Ends a command, or its work on one file, after the cause has been reported.</summary>
internal sealed class CommandFailedException(ExitCode exitCode) : Exception
{
    public ExitCode ExitCode => exitCode;
}
