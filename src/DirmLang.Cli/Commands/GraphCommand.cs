using System.CommandLine;
using DirmLang.Diagnostics;
using DirmLang.Drawing;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Layout;
using DirmLang.Drawing.Writers;

namespace DirmLang.Cli.Commands;

internal static class GraphCommand
{
    private enum Format
    {
        Dot,
        Mermaid,
        Svg,
    }

    public static Command Create(Host host)
    {
        var file = new Argument<string>("FILE") { Description = "The model." };
        var view = Text("--view", "plant|lowered|augmented|observer", "What to draw. Default: plant.");
        var format = Text("--format", "dot|mermaid|svg", "How to write it. Default: what the output's name says, or else dot.");
        var around = Text("--around", "STATE", "Draw only what is near a state, such as BK1 or Walking,aisle=3.");
        var depth = Text(
            "--depth",
            "N",
            $"Draw only this many steps from the start, or from --around (there the default is {GraphRequest.DefaultDepthAround})."
        );
        var maxNodes = Text("--max-nodes", "N", $"Refuse a drawing with more states. Default: {GraphRequest.DefaultMaxNodes}.");
        var check = SharedOptions.Check();
        check.Description = "The check whose secret and policy are drawn. Default: the first.";
        var output = SharedOptions.Output();
        var command = new Command("graph", "Draw a model, its augmented system or its observer.")
        {
            file,
            view,
            format,
            check,
            around,
            depth,
            maxNodes,
            output,
        };
        command.AddModelOptions();
        command.AddExamples(
            "dirm graph model.dirm --output model.svg",
            "dirm graph model.dirm --view observer --check Privacy --format mermaid",
            "dirm graph big.dirm --around Vault --depth 3 | dot -Tpdf -o vault.pdf"
        );
        command.SetAction(host, session =>
        {
            var request = new GraphRequest(
                Choose<GraphView>(view.Name, session.Get(view) ?? "plant"),
                session.Get(around),
                session.Get(depth) switch
                {
                    null => null,
                    "0" => 0,
                    var steps => Quantities.ParseCount(depth.Name, steps),
                },
                session.Get(maxNodes) is { } most ? Quantities.ParseCount(maxNodes.Name, most) : GraphRequest.DefaultMaxNodes
            );
            var chosen = session.Get(format) is { } name ? Choose<Format>(format.Name, name) : FormatOf(session.Get(output));
            return Run(session, session.Get(file), request, chosen, session.Get(output));
        });
        return command;
    }

    private static ExitCode Run(Session session, string path, GraphRequest request, Format format, string? output)
    {
        var compilation = session.Load(path);
        var check = session.Lower(compilation, [session.PickChecks(compilation)[0]])[0];
        Action<TextWriter> write;
        try
        {
            using var progress = session.Begin($"drawing {compilation.ModelName}");
            var diagram = session.Overtime.Await(_ => GraphDrawer.Draw(compilation.ModelName, check, request, session.Cancellation));
            write = Prepare(session, path, diagram, format);
        }
        catch (DrawingException refusal)
        {
            throw session.Fail(ToolDiagnostics.Usage(refusal.Message, refusal.Help) with { File = path });
        }

        session.WriteText(output, write);
        return ExitCode.Success;
    }

    private static Action<TextWriter> Prepare(Session session, string path, Diagram diagram, Format format)
    {
        switch (format)
        {
            case Format.Svg:
                var layout = session.Overtime.Await(_ => LayoutEngine.Arrange(diagram, session.Cancellation));
                return writer => SvgWriter.Write(writer, diagram, layout);
            case Format.Mermaid:
                var text = new StringWriter();
                var (links, characters) = (MermaidWriter.Write(text, diagram), text.GetStringBuilder().Length);
                if (links > MermaidWriter.MostLinks || characters > MermaidWriter.MostCharacters)
                {
                    session.Report(ToolDiagnostics.TooLargeForMermaid(path, links, characters));
                }

                return writer => writer.Write(text.GetStringBuilder());
            default:
                return writer => DotWriter.Write(writer, diagram);
        }
    }

    private static Format FormatOf(string? output) =>
        Path.GetExtension(output)?.ToUpperInvariant() switch
        {
            ".SVG" => Format.Svg,
            ".MMD" or ".MERMAID" => Format.Mermaid,
            ".PNG" or ".PDF" or ".JPG" or ".JPEG" or ".HTML" or ".DIRM" or ".FSM" or ".GEN" => throw new UsageException(
                $"`dirm graph` does not write `{Path.GetExtension(output)}` files",
                "name a `.svg`, `.dot` or `.mmd` file; Graphviz turns DOT into PNG or PDF"
            ),
            _ => Format.Dot,
        };

    private static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static T Choose<T>(string option, string text)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        var index = Array.IndexOf(names, text.ToLowerInvariant());
        return index >= 0 ? Enum.GetValues<T>()[index] : throw UsageException.BadValue(option, text, Suggestions.OneOf(names));
    }
}
