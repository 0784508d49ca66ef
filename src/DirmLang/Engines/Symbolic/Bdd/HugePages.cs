#if NET
using System.Runtime.InteropServices;
#endif

namespace DirmLang.Engines.Symbolic;

/// <summary>Makes tables that are read at random. With small pages, finding the page takes longer than reading from it.</summary>
internal static partial class HugePages
{
    /// <summary>A cleared array, on huge pages where Linux grants them on request.</summary>
    public static unsafe T[] NewArray<T>(int length)
        where T : unmanaged
    {
#if NET
        const long PageBytes = 2 << 20;
        const int UseHugePages = 14;
        var bytes = (long)length * sizeof(T);
        if (OperatingSystem.IsLinux() && bytes >= 2 * PageBytes)
        {
            // The advice must come before the pages are first written. It changes no content, so a refusal does no harm.
            var array = GC.AllocateUninitializedArray<T>(length);
            fixed (T* start = array)
            {
                var (first, end) = (((long)start + PageBytes - 1) & -PageBytes, ((long)start + bytes) & -PageBytes);
                _ = Advise((nint)first, (nuint)(end - first), UseHugePages);
            }

            Array.Clear(array);
            return array;
        }
#endif
        return new T[length];
    }

#if NET
    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
#endif
}
