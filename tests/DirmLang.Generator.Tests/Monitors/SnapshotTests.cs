namespace DirmLang.Generator.Tests;

public class SnapshotTests
{
    [Fact]
    public Task A_model_with_a_check_in_each_form_reads_like_this()
    {
        var code = Models
            .Emit(
                """
                model Door;
                observable knock; releasable open; unobservable shut;
                plant Door {
                    var knocks: 0..1 = 0;
                    initial Shut;
                    Shut -> Shut on knock do knocks := 1 - knocks;
                    Shut -> Open on open;
                    Open -> Shut on shut;
                }
                release Late when Door.Shut and Door.knocks == 1;
                secret Inside = Door.Open;
                check Now: Inside is opaque under Late;
                check Recent: Inside is opaque for 2 steps under Late;
                """,
                new MonitorOptions { TableBudget = 110 }
            )
            .Code;
        Assert.Contains("new TableIntruder", code);
        Assert.Contains("new SetIntruder", code);

        // What follows is the same for every model, and is read in the templates.
        code = code[..code.IndexOf("            // How the events look to one intruder.", StringComparison.Ordinal)];
        return Verify(code.Replace(typeof(Compilation).Assembly.GetName().Version!.ToString(3), "{version}"), "txt");
    }
}
