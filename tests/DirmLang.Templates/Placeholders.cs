// Stands in for what the emitter writes, so that the templates compile. Nothing here runs.
namespace Templates
{
    internal static class Placeholders
    {
        internal const string __Version__ = "0.0.0";
    }

    public static partial class Model
    {
        public enum Event { }

        private static partial class Runtime
        {
            private const int __EventCount__ = 1;
            private const int __Width__ = 1;
            private const ulong __Fingerprint__ = 0;
            private static readonly int[] __Kinds__ = Table();
            private static readonly int[] __Looks__ = Table();
            private static readonly int[] __ReleaseRule__ = Table();
            private static readonly int[] __Transitions__ = Table();
            private static readonly int[] __Initial__ = Table();
            private static readonly int[] __Release__ = Table();
            private static readonly int[] __Parts__ = Table();
            private static readonly int[] __Values__ = Table();
            private static readonly string[] __EventNames__ = UnpackNames(Table());
            private static readonly string[] __Names__ = UnpackNames(Table());
#if TABLES
            private const int __StartRow__ = 1;
            private const int __FirstRevealingRow__ = 1;
            private static readonly int[] __Rows__ = Table();
            private static readonly int[] __Meanings__ = Table();
#else
            private const bool __HasCover__ = true;
            private const int __Steps__ = 1;
            private const Notion __Notion__ = Notion.Steps;
            private static readonly int[] __Secret__ = Table();
            private static readonly int[] __Cover__ = Table();
#endif

            private static int[] Table() => Unpack(1, new ulong[1]);
        }
    }
}
