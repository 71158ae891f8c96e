using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Reading a mapped file that has been cut short ends the process with SIGBUS, which .NET cannot catch. A lease (fcntl(2)) makes
/// Linux hold up whoever wants to write to the file, until we have put a copy in memory in the place of the mapping.
/// </summary>
internal sealed unsafe partial class MappingGuard : IDisposable
{
    private const int SetSignal = 10;
    private const int SetLease = 1024;
    private const int GetLease = 1025;
    private const int ReadLease = 0;
    private const int NoLease = 2;

    /// <summary>SIGURG, which is ignored. The usual signal of a broken lease would end the process.</summary>
    private const int HarmlessSignal = 23;

    private const int ReadAndWrite = 3;
    private const int PrivateAndAnonymous = 0x22;
    private const int MoveToFixedAddress = 3;

    private readonly SafeFileHandle file;
    private readonly SafeHandle mapping;
    private readonly long length;
    private readonly bool hasLease;
    private readonly Lock guard = new();

    public MappingGuard(string path, SafeHandle mapping, long length)
    {
        this.mapping = mapping;
        this.length = length;
        file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

        // Only the file's owner gets a lease, and not on every file system. Without one, the damage is seen only afterwards.
        hasLease = OperatingSystem.IsLinux() && Control(file, SetSignal, HarmlessSignal) == 0 && Control(file, SetLease, ReadLease) == 0;
    }

    /// <returns>True, once, when another program is about to change the file, or has changed its length.</returns>
    public bool LetGoIfChanging()
    {
        lock (guard)
        {
            if (file.IsClosed)
            {
                return false;
            }

            var isChanging = hasLease ? Control(file, GetLease, 0) == NoLease : RandomAccess.GetLength(file) != length;
            if (!isChanging)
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
        lock (guard)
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

    // The copy takes the mapping's address in one step, so searches that are reading it notice nothing.
    private void MoveIntoMemory()
    {
        var address = mapping.DangerousGetHandle();
        var copy = Map(0, (nuint)length, ReadAndWrite, PrivateAndAnonymous, descriptor: -1, offset: 0);
        if (copy != -1)
        {
            Buffer.MemoryCopy((void*)address, (void*)copy, length, length);
            _ = Remap(copy, (nuint)length, (nuint)length, MoveToFixedAddress, address);
        }
    }
}
