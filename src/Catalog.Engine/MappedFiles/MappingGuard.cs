using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Keeps a mapping readable when another program cuts its file short. Reading past the new end would end the process
/// with SIGBUS, which .NET cannot catch. A lease (fcntl(2)) makes Linux hold up whoever wants to write to the file,
/// until we have put a copy in memory in the place of the mapping.
/// </summary>
internal sealed unsafe partial class MappingGuard : IDisposable
{
    // Of fcntl(2): F_SETSIG, F_SETLEASE, F_GETLEASE, F_RDLCK and F_UNLCK.
    private const int SetSignal = 10;
    private const int SetLease = 1024;
    private const int GetLease = 1025;
    private const int ReadLease = 0;
    private const int NoLease = 2;

    /// <summary>SIGURG, which is ignored. The usual signal of a broken lease would end the process.</summary>
    private const int HarmlessSignal = 23;

    // Of mmap(2) and mremap(2): PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, MREMAP_MAYMOVE | MREMAP_FIXED.
    private const int ReadAndWrite = 3;
    private const int PrivateAndAnonymous = 0x22;
    private const int MoveToFixedAddress = 3;
    private const nint MapFailed = -1;

    private readonly SafeFileHandle file;
    private readonly SafeHandle mapping;
    private readonly long length;
    private readonly bool hasLease;
    private readonly Lock fileLock = new();

    public MappingGuard(string path, SafeHandle mapping, long length)
    {
        this.mapping = mapping;
        this.length = length;
        file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        hasLease = TryTakeLease(file);
    }

    /// <summary>Replaces the mapping by a copy, if the file is in danger and still whole.</summary>
    /// <returns>True, once, when another program is about to change the file, or has changed its length.</returns>
    public bool LetGoIfChanging()
    {
        lock (fileLock)
        {
            if (file.IsClosed || !IsChanging())
            {
                return false;
            }

            if (RandomAccess.GetLength(file) >= length)
            {
                MoveIntoMemory();
            }

            // The mapping may still refer to the open file, so closing alone would not end the lease.
            if (hasLease)
            {
                _ = Control(file, SetLease, NoLease);
            }

            file.Dispose();
            return true;
        }
    }

    /// <summary>Call it before the mapping ends.</summary>
    public void Dispose()
    {
        lock (fileLock)
        {
            file.Dispose();
        }
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(SafeHandle file, int command, int argument);

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial nint Map(nint address, nuint length, int protection, int flags, int descriptor, nint offset);

    [LibraryImport("libc", EntryPoint = "mremap")]
    private static partial nint Remap(nint address, nuint length, nuint newLength, int flags, nint newAddress);

    /// <summary>Only the file's owner gets a lease, and not on every file system.</summary>
    private static bool TryTakeLease(SafeFileHandle file) =>
        OperatingSystem.IsLinux()
        && Control(file, SetSignal, HarmlessSignal) == 0
        && Control(file, SetLease, ReadLease) == 0;

    /// <summary>Without a lease, a change is seen only afterwards, by the file's length.</summary>
    private bool IsChanging() =>
        hasLease ? Control(file, GetLease, 0) == NoLease : RandomAccess.GetLength(file) != length;

    /// <summary>Gives a copy the mapping's address in one step, so searches that read it notice nothing.</summary>
    private void MoveIntoMemory()
    {
        var address = mapping.DangerousGetHandle();
        var copy = Map(0, (nuint)length, ReadAndWrite, PrivateAndAnonymous, descriptor: -1, offset: 0);
        if (copy != MapFailed)
        {
            Buffer.MemoryCopy((void*)address, (void*)copy, length, length);
            _ = Remap(copy, (nuint)length, (nuint)length, MoveToFixedAddress, address);
        }
    }
}
