// Stands in for what the emitter writes, so that the templates compile. Nothing here runs.
namespace Templates
{
    internal static class Placeholders
    {
        internal const string __Version__ = "0.0.0";
    }

    public static partial class Model
    {
        private const bool __ClaimsLeak__ = false;

        public enum Event { }

        private static partial class Runtime
        {
            private const int __EventCount__ = 1;
            private const int __Width__ = 1;
            private const int __PartCount__ = 1;
            private const int __Number__ = 0;
            private const bool __KeepsLog__ = true;
            private const ulong __Fingerprint__ = 0;
            private const ulong __ProductFingerprint__ = 0;

            private static Sight __Sight__ => new Sight(Table(), Table());
            private static int[] __ReleaseRule__ => Table();
            private static int[] __Roles__ => Table();
            private static int[] __Order__ => Table();
            private static int[] __Values__ => Table();
            private static int[][] __Parts__ => Rows(Table());
            private static string[] __EventNames__ => UnpackNames(Table());
            private static string[] __Names__ => UnpackNames(Table());
#if TABLES
            private static int __StartRow__ => 1;
            private static int __FirstRevealingRow__ => 1;
            private static int[] __Transitions__ => Table();
            private static int[] __Initial__ => Table();
            private static int[] __Release__ => UnpackSet(new ulong[1]);
            private static int[] __Rows__ => Table();
            private static int[] __Meanings__ => Table();
#else
            private static bool __HasCover__ => true;
            private static Stretch __Stretch__ => Stretch.Observation;
            private static int? __Window__ => 1;
            private static int[] __Secret__ => Table();
            private static int[] __Cover__ => UnpackSet(new ulong[1]);
#endif

            private static int[] Table() => Unpack(1, new ulong[1]);

            internal sealed class Rules : Stepper
            {
                internal const int SlotCount = 1;

                internal static int[][] Takers => Rows(Table());
                internal static int[][] Readers => Rows(Table());
                internal static int[] SlotOfAddend => Table();
                internal static int[][] SumsOfAddend => Rows(Table());

                protected override void FindMoves(int machine, Event e) => Go(machine);

                protected override bool IsInitial() => true;

                protected override bool IsReleaseState(int policy) => true;

                protected override int Addend(int addend) => addend;
            }
        }
    }
}
