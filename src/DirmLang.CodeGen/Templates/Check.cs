namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            internal static class __Check__Check
            {
#if EXPLORED
                private static readonly Product Product = __Check__Product.Product;

                internal static readonly Machine Machine =
                    new Machine(__Check__Policy.Policy, Product.Transitions, Product.Initial, Product.Release);
#else
                // A row for each lowered state: its State, the number of its transitions, and the event and target of each.
                internal static readonly int[] Transitions = __Transitions__;

                private static readonly int[] Initial = __Initial__;

                private static readonly int[] Release = __Release__;

                internal static readonly Machine Machine = new Machine(__Check__Policy.Policy, Transitions, Initial, Release);
#endif

#if TABLES
                internal static readonly Move[] Moves = Machine.Tabulate();

                // The minimal automaton of what the intruder knows: a row for each state, a column for each signal. Row 0 is impossible.
                private static readonly int[] Successors = __Rows__;

                // The knowledge that each row stands for, in ascending order: the row, a length, and the knowledge as it is saved.
                private static readonly int[] Meanings = __Meanings__;

                internal static readonly int[] Next = TableIntruder.ToOffsets(Successors);

                internal static readonly TableIntruder Intruder =
                    new TableIntruder(Machine, Next, Meanings, startRow: __StartRow__, firstRevealingRow: __FirstRevealingRow__);
#else
                private static readonly int[] Secret = __Secret__;
                private static readonly int[] Cover = __Cover__;

                internal static readonly SetIntruder Intruder =
                    new SetIntruder(Machine, Secret, Cover, hasCover: __HasCover__, stretch: __Stretch__, window: __Window__);
#endif
            }
        }
    }
}
