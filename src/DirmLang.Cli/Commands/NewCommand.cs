using System.CommandLine;
using DirmLang.Cli.Checking;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang.Cli.Commands;

internal static class NewCommand
{
    private const string Extension = ".dirm";

    public static Command Create(Host host)
    {
        var name = new Argument<string>("NAME") { Description = "The model's name, with a folder if you like. The file is NAME.dirm." };
        var command = new Command("new", "Start a model from a small one that passes its check.") { name };
        command.AddExamples("dirm new Office", "dirm new models/Office");
        command.SetAction(host, session => Run(session, session.Get(name)));
        return command;
    }

    private static ExitCode Run(Session session, string name)
    {
        var path = name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? name : name + Extension;
        var model = Path.GetFileNameWithoutExtension(path);
        if (
            string.IsNullOrWhiteSpace(model)
            || name is "-"
            || model is "." or ".."
            || name.Any(char.IsControl)
            || FileFormat.Of(name).HoldsAutomata
        )
        {
            throw new UsageException($"`{name}` is not a name for a .dirm model", "try `dirm new Office`");
        }

        Reserve(session, path);
        try
        {
            session.WriteWholeText(path, writer => writer.Write(Template(model)));
        }
        catch
        {
            File.Delete(session.Host.FullPath(path));
            throw;
        }

        session.Host.Output.WriteLine(DisplayText.Escape($"Wrote {path}. Next: dirm check {Shell.Quote(path)}"));
        return ExitCode.Success;
    }

    /// <summary>Creates the file only if there is none, in one step, so that not even a file that appears meanwhile is replaced.</summary>
    private static void Reserve(Session session, string path)
    {
        try
        {
            File.Open(session.Host.FullPath(path), FileMode.CreateNew).Dispose();
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            throw session.Fail(
                Path.Exists(session.Host.FullPath(path))
                    ? ToolDiagnostics.Usage($"`{path}` already exists", "choose another name")
                    : ToolDiagnostics.CannotWrite(path, FileFaults.Cause(exception))
            );
        }
    }

    private static string Template(string model) =>
        $$"""
            // A visitor enters a building and opens either the office or the vault. Can someone who
            // watches the front door, and later reads the badge log, be sure that the visitor is in the vault?
            model {{Names.Spell(model)}};

            observable enter, leave;                   // seen at once
            releasable open_office, open_vault, close; // logged, and seen when the log is released
            unobservable wait;                         // never seen

            // What the system can do. Several plants run in parallel.
            plant Visitor {
                initial Outside;
                Outside -> Hall on enter;
                Hall -> Hall on wait;
                Hall -> Office on open_office;
                Hall -> Vault on open_vault;
                Office -> Hall on close;
                Vault -> Hall on close;
                Hall -> Outside on leave;
            }

            // The policy: the states in which the log is released.
            release AfterHours when Visitor.Outside;

            // The states that nobody may be sure of.
            secret InVault = Visitor.Vault;

            // This holds. To see a leak, release the log at every step: change the policy to `when true`.
            check Privacy: InVault is opaque under AfterHours;

            """;
}
