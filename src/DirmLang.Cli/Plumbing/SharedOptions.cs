using System.CommandLine;
using System.CommandLine.Parsing;
using DirmLang.Automata;
using DirmLang.Engines;
using DirmLang.Formats;

namespace DirmLang.Cli;

/// <summary>The options that several commands take. Each call makes a new option, and a <see cref="Session"/> finds it by name.</summary>
internal static class SharedOptions
{
    public const string JsonName = "--json";
    public const string CheckName = "--check";
    public const string ConstName = "--const";
    public const string NotionName = "--notion";
    public const string SecretName = "--secret";
    public const string TimeoutName = "--timeout";
    public const string EngineName = "--engine";
    public const string MemoryName = "--max-memory";
    public const string OutputName = "--output";
    public const string SarifName = "--sarif";
    public const string PageName = "--report";

    private const string StrictName = "--warnings-as-errors";
    private const string StatesName = "--max-states";
    private const string FileSizeName = "--max-file-size";
    private const string NestingName = "--max-nesting";
    private const string FamilySizeName = "--max-family-size";
    private const string ImportDepthName = "--max-import-depth";

    /// <summary>The options that decide what a model means, or whether it can be read, so that a replay must repeat them.</summary>
    public static readonly string[] ShapingNames =
    [
        ConstName,
        NotionName,
        SecretName,
        StatesName,
        FileSizeName,
        NestingName,
        FamilySizeName,
        ImportDepthName,
    ];

    /// <summary>The options that name a file to write.</summary>
    public static readonly string[] OutputNames = [OutputName, SarifName, PageName];

    public static Option<bool> Json() => new(JsonName) { Description = "Write one JSON document instead of text." };

    public static Option<string?> Output() =>
        new(OutputName, "-o") { HelpName = "FILE", Description = "Write to this file instead of standard output." };

    public static Option<string?> Check() =>
        new(CheckName) { HelpName = "NAME", Description = "The check to use, if the model has several." };

    public static Option<string[]> Checks() =>
        new(CheckName) { HelpName = "NAME", Description = "Use only this check, or family of checks. May be repeated." };

    public static Option<string?> EngineOption() =>
        new(EngineName) { HelpName = "auto|explicit|modular|symbolic", Description = "For tests and experts: use one engine alone." };

    /// <summary>Adds all that <see cref="Session.Load"/> heeds.</summary>
    public static void AddModelOptions(this Command command)
    {
        command.Add(new Option<string[]>(ConstName) { HelpName = "NAME=VALUE", Description = "Override a constant. May be repeated." });
        command.AddText(
            NotionName,
            "NOTION",
            "For other tools' files: current (the default), initial, forever, K, strong-forever or strong-K."
        );
        command.AddText(SecretName, "marked|unmarked|A,B", "For other tools' files: the secret states. Default: marked.");
        command.Add(new Option<bool>(StrictName) { Description = "Report each warning as an error, and exit with 2." });
        command.AddLimitOptions();
    }

    public static void AddLimitOptions(this Command command)
    {
        var limits = Limits.Default;
        command.AddText(TimeoutName, "TIME", "Give up after this long in all, such as 30, 500ms or 5m.");
        command.AddText(MemoryName, "SIZE", "Give up past this much memory, such as 2GB. Default: half the machine's.");
        command.AddText(
            StatesName,
            "N",
            $"Build at most this many states. Default: {limits.MaxStates}; at half that or less, a larger model gets no verdict."
        );
        command.AddText(FileSizeName, "SIZE", $"Refuse a larger model file. Default: {limits.MaxFileSize >> 20}MB.");
        command.AddText(NestingName, "N", $"Refuse deeper nesting. Default: {limits.MaxNesting}.");
        command.AddText(FamilySizeName, "N", $"Refuse families and loops that expand to more. Default: {limits.MaxFamilySize}.");
        command.AddText(ImportDepthName, "N", $"Refuse a longer chain of imports. Default: {limits.MaxImportDepth}.");
    }

    /// <summary>What was typed for an option; nothing if the command does not have it.</summary>
    public static IReadOnlyList<string> ValuesOf(this ParseResult parse, string name) =>
        Find(parse, name) is { } result ? [.. result.Tokens.Select(token => token.Value)] : [];

    public static string HowToRaise(StopReason reason) =>
        reason switch
        {
            StopReason.Memory => $"raise the limit with `{MemoryName}`",
            StopReason.States => $"raise the limit with `{StatesName}`",
            StopReason.Inconclusive => $"leave out `{EngineName}`",
            _ => $"allow more with `{TimeoutName}`",
        };

    /// <exception cref="UsageException">The value names no engine.</exception>
    public static Engine ReadEngine(ParseResult parse) =>
        parse.ValuesOf(EngineName) switch
        {
            [] or ["auto"] => Engine.Auto,
            ["explicit"] => Engine.Explicit,
            ["modular"] => Engine.Modular,
            ["symbolic"] => Engine.Symbolic,
            var other => throw UsageException.BadValue(EngineName, other[0], "`auto`, `explicit`, `modular` or `symbolic`"),
        };

    public static bool WantsJson(this ParseResult parse) => IsSet(parse, JsonName);

    public static bool WantsWarningsAsErrors(this ParseResult parse) => IsSet(parse, StrictName);

    /// <exception cref="UsageException">A value is malformed.</exception>
    public static TimeSpan? ReadTimeout(ParseResult parse) =>
        parse.ValuesOf(TimeoutName) is [var text] ? Quantities.ParseDuration(TimeoutName, text) : null;

    /// <exception cref="UsageException">A value is malformed.</exception>
    public static CompileOptions ReadCompileOptions(ParseResult parse) =>
        new()
        {
            Constants = ReadConstants(parse.ValuesOf(ConstName)),
            Limits = ReadLimits(parse),
            Notion = parse.ValuesOf(NotionName) is [var notion] ? ReadNotion(notion) : Notion.Current,
            Secret = parse.ValuesOf(SecretName) is [var secret] ? ReadSecret(secret) : null,
        };

    private static bool IsSet(ParseResult parse, string name) => Find(parse, name) is { } result && result.GetValueOrDefault<bool>();

    private static OptionResult? Find(ParseResult parse, string name) =>
        parse.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name) is { } known ? parse.GetResult(known) : null;

    private static void AddText(this Command command, string name, string value, string description) =>
        command.Add(new Option<string?>(name) { HelpName = value, Description = description });

    private static Limits ReadLimits(ParseResult parse)
    {
        long? Size(string name) => parse.ValuesOf(name) is [var text] ? Quantities.ParseSize(name, text) : null;
        int? Count(string name) => parse.ValuesOf(name) is [var text] ? Quantities.ParseCount(name, text) : null;
        var usual = Limits.Default;
        return new Limits
        {
            // The runtime's figure heeds a container's limit. The other half is for garbage, and for tables while they grow.
            MaxMemory = Size(MemoryName) ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2),
            MaxStates = Count(StatesName) ?? usual.MaxStates,
            MaxFileSize = Size(FileSizeName) ?? usual.MaxFileSize,
            MaxNesting = Count(NestingName) ?? usual.MaxNesting,
            MaxFamilySize = Count(FamilySizeName) ?? usual.MaxFamilySize,
            MaxImportDepth = Count(ImportDepthName) ?? usual.MaxImportDepth,
        };
    }

    private static Dictionary<string, string> ReadConstants(IReadOnlyList<string> settings)
    {
        var constants = new Dictionary<string, string>();
        foreach (var setting in settings)
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                throw UsageException.BadValue(ConstName, setting, "a name and a value, such as `N=6`");
            }

            if (!constants.TryAdd(name, value))
            {
                throw new UsageException($"`{ConstName}` sets `{name}` twice", "keep one of them");
            }
        }

        return constants;
    }

    private static Notion ReadNotion(string text) =>
        Notion.FromOption(text)
        ?? throw UsageException.BadValue(
            NotionName,
            text,
            "`current`, `initial`, `forever`, a number of steps, `strong-forever`, or `strong-` and a number"
        );

    private static SecretChoice ReadSecret(string text) =>
        SecretChoice.FromOption(text)
        ?? throw UsageException.BadValue(SecretName, text, "`marked`, `unmarked` or states with commas between them");
}
