namespace DirmLang.Cli;

/// <summary>The command line is wrong in a way that its parser cannot see. The session reports it.</summary>
internal sealed class UsageException(string cause, string help) : Exception(cause)
{
    public string Help => help;

    public static UsageException BadValue(string option, string value, string expected) =>
        new($"`{value}` is not a value of `{option}`", $"give {expected}");
}
