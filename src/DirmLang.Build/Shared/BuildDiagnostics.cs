using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Building;

/// <summary>Problems with the items and the settings of a build.</summary>
internal static class BuildDiagnostics
{
    public static Diagnostic DuplicateClass(string path, string className, string otherPath) =>
        new(
            "DIRM0703",
            Severity.Error,
            WholeFile(path),
            $"the class `{className}` is also generated from {otherPath}",
            "rename one with `model Name;`, or set its `Namespace` in the project file"
        );

    public static Diagnostic DuplicateItem(string path, string className) =>
        new(
            "DIRM0703",
            Severity.Error,
            WholeFile(path),
            $"two `DirmModel` items for this file would both generate the class `{className}`",
            "give each its own `Namespace`, or write `Update` for `Include` to change the item that the project has by default"
        );

    public static Diagnostic BadSetting(string path, string setting, string value, string expected) =>
        new(
            "DIRM0704",
            Severity.Error,
            WholeFile(path),
            $"the build setting `{setting}` is `{value}`, but must be {expected}",
            "change it in the project file"
        );

    public static Diagnostic NoCheck(string path) =>
        new(
            "DIRM0705",
            Severity.Warning,
            WholeFile(path),
            "this model has no check, and no other model imports it, so the build proves nothing about it",
            "add a check, or remove the file from the `DirmModel` items"
        );

    public static Diagnostic Unreadable(string path, string cause, string? help = null) =>
        new("DIRM0707", Severity.Error, WholeFile(path), $"the model cannot be read: {cause}", help);

    public static Diagnostic NoModel(string projectPath) =>
        new(
            "DIRM0708",
            Severity.Warning,
            WholeFile(projectPath),
            "the project has no `DirmModel` item, so the build checks nothing",
            "add a .dirm file; if default items are off or it lies elsewhere, name it with `<DirmModel Include=\"Model.dirm\" />`"
        );

    public static Diagnostic NameTaken(string path, string className, string kind, string name) =>
        new(
            "DIRM0709",
            Severity.Error,
            WholeFile(path),
            $"the class `{className}` cannot be generated, because the project has a {kind} `{name}`",
            name == className
                ? "rename the model with `model Name;`, or set its `Namespace` in the project file"
                : "set another `Namespace` for the model in the project file"
        );

    private static Location WholeFile(string path) => new(new SourceText(path, ""), 0, 0);
}
