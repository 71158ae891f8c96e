using System.Runtime.InteropServices;

namespace Catalog.Index.Files;

/// <summary>What Linux knows of a file and .NET does not tell. On other systems there is none.</summary>
/// <param name="Identity">Stays while the file is renamed or rewritten in place, and differs for any copy.</param>
internal sealed partial record FileStatus(uint Owner, uint Group, bool IsRegular, bool IsPipe, string Identity)
{
    private const int CurrentFolder = -100; // AT_FDCWD
    private const int EmptyPath = 0x1000; // AT_EMPTY_PATH
    private const uint BasicsAndBirthTime = 0xFFF; // STATX_BASIC_STATS | STATX_BTIME
    private const uint HasBirthTime = 0x800; // STATX_BTIME
    private const int TypeBits = 0xF000; // S_IFMT
    private const int RegularType = 0x8000; // S_IFREG
    private const int PipeType = 0x1000; // S_IFIFO

    /// <summary>The status of a file, or of what a link leads to. Null when there is no such file.</summary>
    public static FileStatus? Of(string path) => Read(CurrentFolder, path, flags: 0);

    public static FileStatus? Of(SafeHandle file) => Read((int)file.DangerousGetHandle(), "", EmptyPath);

    private static FileStatus? Read(int folder, string path, int flags)
    {
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        if (StatX(folder, path, flags, BasicsAndBirthTime, out var found) != 0)
        {
            return null;
        }

        // A file system soon gives a removed file's number to a new one, so the time of birth is needed too.
        var birth = (found.Mask & HasBirthTime) == 0 ? "" : $"{found.BirthSeconds}.{found.BirthNanoseconds}";
        var type = found.Mode & TypeBits;
        return new FileStatus(
            found.Owner,
            found.Group,
            IsRegular: type == RegularType,
            IsPipe: type == PipeType,
            Identity: $"{found.Inode} {birth}");
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatX(int folder, string path, int flags, uint mask, out StatXResult result);

    /// <summary>See statx(2). Unlike that of stat, the layout is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct StatXResult
    {
        [FieldOffset(0)] public uint Mask;
        [FieldOffset(20)] public uint Owner;
        [FieldOffset(24)] public uint Group;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(80)] public long BirthSeconds;
        [FieldOffset(88)] public uint BirthNanoseconds;
    }
}
