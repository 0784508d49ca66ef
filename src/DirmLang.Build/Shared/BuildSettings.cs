using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Building;

/// <summary>What a project file says about one model. The targets file hands it over as <c>Name=value|Name=value</c>.</summary>
internal sealed partial class BuildSettings
{
    private readonly Dictionary<string, string> values = [];
    private readonly List<Diagnostic> errors = [];
    private readonly string modelPath;

    public BuildSettings(string modelPath, string text)
    {
        this.modelPath = modelPath;
        foreach (var setting in text.Split(['|'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (Pair(setting) is not var (name, value) || values.ContainsKey(name))
            {
                errors.Add(BuildDiagnostics.BadSetting(modelPath, "DirmModel", setting, "free of `|`"));
            }
            else
            {
                values.Add(name, value);
            }
        }

        var usual = Limits.Default;
        Limits = new Limits
        {
            MaxMemory = Read(nameof(Limits.MaxMemory), Quantity.Size, Quantity.SizeExample) ?? usual.MaxMemory,
            MaxFileSize = Read(nameof(Limits.MaxFileSize), Quantity.Size, Quantity.SizeExample) ?? usual.MaxFileSize,
            MaxStates = Count(nameof(Limits.MaxStates)) ?? usual.MaxStates,
            MaxNesting = Count(nameof(Limits.MaxNesting)) ?? usual.MaxNesting,
            MaxFamilySize = Count(nameof(Limits.MaxFamilySize)) ?? usual.MaxFamilySize,
            MaxImportDepth = Count(nameof(Limits.MaxImportDepth)) ?? usual.MaxImportDepth,
        };
        Constants = ReadConstants();
        Timeout = Read(nameof(Timeout), Quantity.Duration, Quantity.DurationExample) ?? TimeSpan.FromMinutes(5);
        Generates = Choice("Generate", "true", "false");
        Checks = Choice("Check", "true", "false");
    }

    public Limits Limits { get; }

    public IReadOnlyDictionary<string, string> Constants { get; }

    /// <summary>How long the checks of one model may take in all.</summary>
    public TimeSpan Timeout { get; }

    public CompileOptions CompileOptions => new() { Constants = Constants, Limits = Limits };

    public bool Generates { get; }

    public bool Checks { get; }

    public IReadOnlyList<Diagnostic> Errors => errors;

    public Budget NewBudget(TimeSpan? timeout, CancellationToken cancellation) =>
        new(Limits, timeout, cancellation)
        {
            HowToRaise = reason =>
                reason switch
                {
                    StopReason.Memory => "raise the limit with `DirmMaxMemory`",
                    StopReason.States => "raise the limit with `DirmMaxStates`",
                    _ => "allow more with `DirmTimeout`",
                },
        };

    private static (string Name, string Value)? Pair(string text) =>
        text.Split(['='], 2) is [var name, var value] ? (name.Trim(), value.Trim()) : null;

    private string? Text(string name) => values.TryGetValue(name, out var text) && text.Length > 0 ? text : null;

    private T? Read<T>(string name, Func<string, T?> parse, string expected)
        where T : struct
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            errors.Add(BuildDiagnostics.BadSetting(modelPath, "Dirm" + name, text, expected));
        }

        return value;
    }

    private int? Count(string name) => Read(name, text => Quantity.Count(text), Quantity.CountExample);

    /// <summary>Whether a setting is its usual word, and not the other.</summary>
    private bool Choice(string name, string usual, string other)
    {
        bool? Parse(string text)
        {
            var isUsual = text.Equals(usual, StringComparison.OrdinalIgnoreCase);
            return isUsual || text.Equals(other, StringComparison.OrdinalIgnoreCase) ? isUsual : null;
        }

        return Read(name, Parse, $"`{usual}` or `{other}`") ?? true;
    }

    private SortedDictionary<string, string> ReadConstants()
    {
        var constants = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var setting in (Text(nameof(Constants)) ?? "").Split(',').Where(setting => setting.Trim().Length > 0))
        {
            if (Pair(setting) is ({ Length: > 0 } name, { Length: > 0 } value) && !constants.ContainsKey(name))
            {
                constants.Add(name, value);
            }
            else
            {
                const string Expected = "a list such as `N=6;Strict=true`, with each name once";
                errors.Add(BuildDiagnostics.BadSetting(modelPath, "DirmConstants", setting.Trim(), Expected));
            }
        }

        return constants;
    }
}
