namespace DirmLang;

/// <summary>
/// Every size at which an engine changes its method, and every quota of work. None may change a verdict, other than to unknown, so the
/// seeded properties run with each one at 0 and at a huge value. Work is in the units of <see cref="Budgets.Budget"/>, about 100 ns each.
/// </summary>
internal sealed record Thresholds
{
    public static Thresholds Default { get; } = new();

    // Scheduling

    /// <summary>The work that each core does in one round of engines.</summary>
    public int RoundWork { get; init; } = 1_000_000;

    /// <summary>A shorter turn is not worth a second core.</summary>
    public int ShortestParallelTurn { get; init; } = 1 << 11;

    /// <summary>The work that the explicit engine does before any other starts.</summary>
    public int HeadStartWork { get; init; } = 3_000_000;

    /// <summary>A product of so few bits gets <see cref="TinyProductWork"/> before any thread is started.</summary>
    public int TinyProductBits { get; init; } = 12;

    /// <summary>About what starting the threads would take.</summary>
    public int TinyProductWork { get; init; } = 30_000;

    /// <summary>Wider states are seldom few, so the explicit engine's head start is one round.</summary>
    public int WideStateBits { get; init; } = 128;

    /// <summary>Holding more bytes of wide states, the explicit engine waits for their count.</summary>
    public int MostBytesUncounted { get; init; } = 1 << 27;

    /// <summary>How many times as long the turns of the count are, and those of the method that decided the last check.</summary>
    public int FavouredShare { get; init; } = 4;

    /// <summary>About half a minute: the most that counting may take once nothing else is waited for.</summary>
    public int MostCountingWork { get; init; } = 400_000_000;

    /// <summary>Building more states takes longer than replaying any usual run on diagrams.</summary>
    public int MostStatesBuiltToReplay { get; init; } = 1_000_000;

    /// <summary>How many small steps pass before work is counted and the limits are looked at.</summary>
    public int StepsBetweenLooks { get; init; } = 1 << 12;

    // Lowering

    /// <summary>A longer <c>and</c> or <c>or</c> is indexed by the values that its operands pin.</summary>
    public int LongestPlainChain { get; init; } = 16;

    /// <summary>A sparser set of numbers stays a sorted list.</summary>
    public int MostFlagsPerMember { get; init; } = 128;

    /// <summary>More edges from one state are split by the values that their guards pin.</summary>
    public int LongestPlainRow { get; init; } = 8;

    public int MostSplitsOfRow { get; init; } = 6;

    // Searches on a built plant

    public int FirstSearchTurn { get; init; } = 1 << 9;

    public int LongestSearchTurn { get; init; } = 1 << 17;

    /// <summary>The least that the breadth-first searches get, to find a shorter counterexample than an antichain's.</summary>
    public int ShortestExtraTurn { get; init; } = 1 << 13;

    /// <summary>Policies that wait no longer go straight to the general method, which is exponential in the age.</summary>
    public int MostAgeWithoutShortCut { get; init; } = 2;

    public int MostShorteningWork { get; init; } = 1 << 19;

    /// <summary>In units of four bytes, how much knowledge a replay remembers.</summary>
    public int MostKnowledgeCached { get; init; } = 1 << 22;

    // The modular engine

    /// <summary>How many foci are tried for one part of the secret, each larger than the last.</summary>
    public int MostFoci { get; init; } = 9;

    /// <summary>The same before tags get guards, which need the reachable states.</summary>
    public int MostFociWithoutGuards { get; init; } = 3;

    /// <summary>A focus that is too large to decide may shrink when a machine constrains it, but it seldom does.</summary>
    public int MostFociTooLarge { get; init; } = 2;

    public int MostMachinesAddedAtOnce { get; init; } = 4;

    public int MostConjunctsTried { get; init; } = 4;

    public int DeepestSplitOfSecret { get; init; } = 4;

    /// <summary>How many operands of the condition after <c>against</c> are tried alone.</summary>
    public int MostAgainstOperandsTried { get; init; } = 3;

    /// <summary>A choice with more values is read operand by operand.</summary>
    public int MostValuesOfReading { get; init; } = 16;

    /// <summary>More addends from the other side of a boundary are read as one sum.</summary>
    public int MostAddendsReadApart { get; init; } = 2;

    public int MostReadings { get; init; } = 8;

    public int MostTags { get; init; } = 20_000;

    public int MostStartsOfReadings { get; init; } = 16;

    /// <summary>With more classes of tags, only those that have nothing to do with the focus get guards.</summary>
    public int MostGuardedTagClasses { get; init; } = 64;

    /// <summary>A guard says nothing of a variable with more values.</summary>
    public int MostValuesInGuard { get; init; } = 1 << 10;

    public int MostTermsInGuard { get; init; } = 1 << 12;

    public int MostWorkForGuards { get; init; } = 1 << 25;

    /// <summary>A focus with more states is left to a simulation.</summary>
    public int MostFocusStates { get; init; } = 300_000;

    public int MostFocusSearchWork { get; init; } = 10_000_000;

    public int MostFocusSimulationWork { get; init; } = 1 << 23;

    /// <summary>For building the runs in which only a few plants move.</summary>
    public int MostRestrictedWork { get; init; } = 1 << 22;

    // The symbolic engine

    /// <summary>More participants of one event are no neighbours for that.</summary>
    public int MostNeighbouringMachines { get; init; } = 4;

    /// <summary>Comparing or adding two numbers this wide takes too many nodes unless their bits alternate.</summary>
    public int WideNumberBits { get; init; } = 7;

    /// <summary>Fewer nodes of garbage are not worth a collection.</summary>
    public int LeastGarbage { get; init; } = 1 << 21;

    /// <summary>A level that has not settled after so many rounds is probably counting.</summary>
    public int RoundsBeforeSquaring { get; init; } = 40;

    public int MostStepsSquaredAlone { get; init; } = 64;

    /// <summary>A step that writes so few bits cannot count far.</summary>
    public int MostBitsOfLightStep { get; init; } = 6;

    public int MostSquarings { get; init; } = 40;

    public int MostNodesOfSquaredStep { get; init; } = 4000;

    /// <summary>Past this, the layers of a breadth-first search are probably counting the moves of many independent machines.</summary>
    public int MostWorkForShortestStretch { get; init; } = 1 << 21;

    /// <summary>The same for a check of reachability, which promises a shortest run where it can.</summary>
    public int MostWorkForShortestRun { get; init; } = 1 << 24;

    /// <summary>The first try at finding the states that lead to the secret. Each later one is twice as long.</summary>
    public int FirstApproachWork { get; init; } = 1 << 18;

    public int ShortestWalk { get; init; } = 16;

    // Side questions about a check that has its verdict

    public int MostTransitionsForHint { get; init; } = 200_000;

    public int MostHintWorkOnBuiltPlant { get; init; } = 400_000;

    /// <summary>For all that is asked to find whether a check about the log, or a family of them, is hollow.</summary>
    public int MostWorkForHollowChecks { get; init; } = 1 << 21;

    /// <summary>The explicit engine is left out of those questions in a model with more states.</summary>
    public int MostStatesBuiltForHint { get; init; } = 10_000;

    public int MostHintWork { get; init; } = 1 << 25;

    /// <summary>About a millisecond: asking whether the policy is needed may take this much, however little the check took.</summary>
    public int LeastWorkForPolicyQuestion { get; init; } = 10_000;
}
