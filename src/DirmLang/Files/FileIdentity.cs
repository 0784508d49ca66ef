#if NET
using System.Runtime.InteropServices;
using System.Text;

namespace DirmLang.Files;

/// <summary>What is equal for all names of one file. On Linux that includes hard links, mounts and open descriptors.</summary>
/// <param name="Key">The device and the inode, or else the real path.</param>
/// <param name="IsRegular">False for a pipe, a device or a folder, which hold nothing that a write would destroy.</param>
internal readonly record struct FileIdentity(string Key, bool IsRegular)
{
    // .NET has no method for this. Unlike `stat`, `statx` has one layout on every processor, but an old C library lacks it.
    private static readonly nint Statx =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "statx", out var address)
            ? address
            : 0;

    /// <summary>The file that a path leads to, or that a write would create.</summary>
    public static FileIdentity Of(string path)
    {
        const int WorkingFolder = -100;
        if (!path.Contains('\0') && Ask(WorkingFolder, path, flags: 0) is { } found)
        {
            return found;
        }

        var real = Links.RealPath(path);
        return new(OperatingSystem.IsLinux() ? real : real.ToUpperInvariant(), !path.StartsWith("/dev/", StringComparison.Ordinal));
    }

    /// <summary>The file behind a descriptor such as 0 for standard input; null where that cannot be told.</summary>
    public static FileIdentity? OfDescriptor(int descriptor)
    {
        const int EmptyPath = 0x1000;
        return Ask(descriptor, "", EmptyPath);
    }

    private static unsafe FileIdentity? Ask(int descriptor, string path, int flags)
    {
        const uint TypeAndInode = 0x101;
        const int TypeBits = 0xF000,
            Regular = 0x8000;
        Status status;
        fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
        {
            var statx = (delegate* unmanaged<int, byte*, int, uint, Status*, int>)Statx;
            return statx != null && statx(descriptor, name, flags, TypeAndInode, &status) == 0
                ? new($"{status.Device}:{status.Inode}", (status.Mode & TypeBits) == Regular)
                : null;
        }
    }

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public ulong Device;
    }
}
#endif
