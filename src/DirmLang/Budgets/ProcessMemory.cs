#if NET
using System.Runtime.InteropServices;
using DirmLang.Text;
#endif

namespace DirmLang.Budgets;

/// <summary>The bounds on the memory of the whole process: ours, and those of the system.</summary>
internal static partial class ProcessMemory
{
    private static readonly StopCause MachineIsFull = new(
        "the machine ran out of memory",
        "make the model smaller, or use a machine with more"
    );

    private static int refusals;

    /// <summary>How often an allocation has failed. A <see cref="StopReason"/> does not tell that from our own limit.</summary>
    public static int Refusals => Volatile.Read(ref refusals);

    public static StopReason CountRefusal()
    {
        Interlocked.Increment(ref refusals);
        return StopReason.Memory;
    }

#if NET
    private const string HeapLimitName = "GCHeapHardLimit";

    /// <summary>The bound that <see cref="Confine"/> has put on the heap.</summary>
    private static long? confinedTo;

    /// <summary>
    /// Bounds the heap a little above a limit. Each stage counts its own tables, but not garbage, nor what other stages hold. Near the
    /// bound the runtime collects and compacts, and past it an allocation fails, which is a stop like any other.
    /// </summary>
    public static void Confine(long limit)
    {
        // Code and stacks come on top. A small limit leaves room for the model's text and for the output.
        var bound = Math.Max(1.3 * limit, limit + (150.0 * (1 << 20)));
        if (bound < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            AppContext.SetData(HeapLimitName, (ulong)bound);
            GC.RefreshMemoryLimit();
            confinedTo = (long)bound;
        }
    }

    /// <summary>The system's limit, if that and not ours ended some work.</summary>
    /// <param name="limit">Ours.</param>
    /// <param name="wasRefused">Whether an allocation failed during the work.</param>
    public static StopCause? LowerLimit(long limit, bool wasRefused)
    {
        // The runtime takes half of the address space for its heap, and large arrays fit only some of that.
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (wasRefused && AddressSpace() is { } space && space / (confinedTo is null ? 2 : 4) < available)
        {
            return new($"the system's limit of {Figures.Size(space)} on address space was reached", "raise it with `ulimit -v`");
        }

        return confinedTo is not null || (!wasRefused && limit <= available) ? null
            : GC.GetConfigurationVariables().GetValueOrDefault(HeapLimitName) is null or 0L or 0UL ? MachineIsFull
            : Array.Exists(["", "Percent"], IsHeapLimitSet)
                ? new($"the runtime's limit of {Figures.Size(available)} on its heap was reached", $"raise `DOTNET_{HeapLimitName}`")
            : new($"the container's memory ran out, with {Figures.Size(available)} for the heap", "give the container more");
    }

    private static bool IsHeapLimitSet(string suffix) =>
        (
            Environment.GetEnvironmentVariable($"DOTNET_{HeapLimitName}{suffix}")
            ?? Environment.GetEnvironmentVariable($"COMPlus_{HeapLimitName}{suffix}")
            ?? AppContext.GetData($"System.GC.HeapHardLimit{suffix}")
        )
            is not null;

    private static long? AddressSpace()
    {
        const int AddressSpaceOnLinux = 9;
        Span<nuint> softAndHard = stackalloc nuint[2];
        return OperatingSystem.IsLinux() && GetLimit(AddressSpaceOnLinux, softAndHard) == 0 && softAndHard[0] != nuint.MaxValue
            ? (long)softAndHard[0]
            : null;
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, Span<nuint> softAndHard);
#else
    /// <summary>The system's limit, if that and not ours ended some work.</summary>
    public static StopCause? LowerLimit(long limit, bool wasRefused) =>
        wasRefused || (!Environment.Is64BitProcess && limit > uint.MaxValue) ? MachineIsFull : null;
#endif
}
