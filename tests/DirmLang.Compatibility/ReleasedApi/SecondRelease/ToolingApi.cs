using DirmLang.Checking;
using DirmLang.CodeGen;
using DirmLang.Editing;
using DirmLang.Emit;
using DirmLang.Formats;
using DirmLang.Formatting;
using DirmLang.Text;

namespace ReleasedApi;

/// <summary>Converting, editing and generating code.</summary>
internal static class ToolingApi
{
    public static void Run()
    {
        var source = new SourceText("desk.dirm", CheckingApi.Model);
        var model = Compilation.Create(source);

        var live = model.Lower(model.Checks[0]).Checks.Single();
        var lowered = Compile(ModelConversion.Export(live, FileFormat.Dirm, "Flat"));
        Require(lowered.ModelName == "Flat" && new Checker(lowered).CheckAll().Single().Leak is { Steps.Count: 2 });
        Require(ModelConversion.Export(live, FileFormat.Fsm, "Flat").Diagnostics.Count > 0);
        var door = new SourceText("door.fsm", "2\n\nshut\t0\t1\nbadge\topen\tc\to\n\nopen\t1\t0\n");
        var imported = new Checker(Compile(ModelConversion.Import([door]))).CheckAll().Single();
        Require(FileFormat.Of("door.fsm") == FileFormat.Fsm && imported is { Leak.Steps: [{ Event.Name: "badge" }] });

        var workspace = new ModelWorkspace(
            new CompileOptions { ReadFile = path => path == "desk.dirm" ? source : null },
            ModelsThatImport: _ => []
        );
        var document = new ModelDocument(source, workspace);
        var use = CheckingApi.Model.LastIndexOf("UnderInquiry", StringComparison.Ordinal);
        Require(document.FindDefinition(use) is [{ Line: 14, Text: "UnderInquiry" }]);
        Require(document.Rename(use, "Suspect", workspace) is [{ NewText: "Suspect" }, _, _]);
        Require(ModelWorkspace.ImportsOf(new SourceText("all.dirm", "import \"desk.dirm\";"), workspace.Options) is ["desk.dirm"]);
        Require(new ModelFormatter(new SourceText("loose.dirm", "observable  a,b ;")).ToText() == "observable a, b;\n");

        var file = MonitorFile.Generate(model, new MonitorOptions { Namespace = "Office", IsPublic = false }, [model.Checks[1]]);
        Require(file is { ClassName: "Office.Desk", StoppedLowering: null } && file.Code!.Contains("class LateMonitor"));
        Require(!file.Code!.Contains("LiveMonitor"));
    }

    private static Compilation Compile(ModelConversion conversion)
    {
        using var text = new StringWriter();
        conversion.WriteTo(text);
        return Compilation.Create(new SourceText("converted.dirm", text.ToString()));
    }
}
