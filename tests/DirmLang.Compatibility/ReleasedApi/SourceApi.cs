using DirmLang.Diagnostics;
using DirmLang.Text;

namespace ReleasedApi;

/// <summary>Text, diagnostics and limits.</summary>
internal static class SourceApi
{
    public static void Run()
    {
        var source = SourceText.Decode("a.dirm", "one\ntwo"u8);
        Require(source is { Path: "a.dirm", Text: "one\ntwo", HasErrors: false, Diagnostics: [] });
        Require(
            SourceText.Decode("a.dirm", "long"u8, new Limits { MaxFileSize = 2 })
                is { HasErrors: true, Diagnostics: [{ Code: "DIRM0010" }] }
        );

        var location = new Location(source, 5, 2);
        Require(location is { Line: 2, Column: 2 } && location.ToString() == "a.dirm(2,2)");
        RequireRecord(location);
        RequireRecord(new Diagnostic("DIRM0001", Severity.Error, location, "cause", "help"));
        RequireNames((Severity.Warning, "Warning"), (Severity.Error, "Error"));

        var usual = Limits.Default;
        Require(usual is { MaxFileSize: 256L << 20, MaxNesting: 200, MaxFamilySize: 1_000_000, MaxImportDepth: 64 });
        Require(usual is { MaxStates: 20_000_000, MaxMemory: 4L << 30 });
        var small = usual with { MaxFileSize = 1, MaxNesting = 2, MaxFamilySize = 3, MaxImportDepth = 4, MaxStates = 5, MaxMemory = 6 };
        Require(small is { MaxFileSize: 1, MaxNesting: 2, MaxFamilySize: 3, MaxImportDepth: 4, MaxStates: 5, MaxMemory: 6 });
        var fresh = new Limits();
        RequireEqual(usual, fresh, usual == fresh, usual != fresh, usual.Equals(fresh));
        RequireNames(
            (StopReason.None, "None"),
            (StopReason.Cancelled, "Cancelled"),
            (StopReason.Memory, "Memory"),
            (StopReason.States, "States")
        );
    }

    private static void RequireRecord(Location value)
    {
        var (source, start, length) = value;
        var built = new Location(source, start, length);
        var copy = new Location
        {
            Source = value.Source,
            Start = value.Start,
            Length = value.Length,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(Diagnostic value)
    {
        var (code, severity, location, message, help) = value;
        var built = new Diagnostic(code, severity, location, message, help);
        var copy = new Diagnostic(default!, default!, default!, default!, default!) with
        {
            Code = value.Code,
            Severity = value.Severity,
            Location = value.Location,
            Message = value.Message,
            Help = value.Help,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }
}
