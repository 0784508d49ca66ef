namespace DirmLang.Testing;

/// <summary>A small model with each form of release by key and by age, of <c>held</c> and of deadlines.</summary>
public static class SelectiveModel
{
    public const string Source = """
        observable tick, leave;
        releasable read, spy, note as read;
        unobservable idle;
        plant Desk {
            initial In;
            In -> In on read, tick;
            In -> Spying on spy;
            In -> Out on leave;
            Spying -> Spying on tick, note;
            Spying -> In on idle;
            Spying -> Out on idle;
            Out -> In on tick;
        }
        release Own of read, note when Desk.Out;
        release Late of spy after 2 tick;
        release All when Desk.Out;
        transducer Clerk { initial On; On -> On on leave release of spy; }

        check Past: Desk.Spying is opaque forever under Own, Late;
        check Unaware: held(spy) is opaque against Desk.Spying under Own, Late;
        check Filed: held(spy) is opaque for 2 steps under Clerk;
        check Prompt: read, note is published within 2 tick under Own, Late;
        check Whole: spy is not published within 1 tick, leave under All;
        check Met: spy is not published within 2 tick under Late;
        check Embargo: Desk.Out and held(spy) is not reachable under Late;
        """;
}
