using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using Lucene.Net.Store;

namespace Catalog.Engine.MappedFiles;

/// <summary>A mapped file. Clones share the mapping, which ends when the original is disposed.</summary>
internal sealed unsafe partial class MappedInput : IndexInput
{
    private const int DontNeed = 4;

    private MemoryMappedViewAccessor? owned;
    private MappingGuard? guard;
    private long position;

    /// <param name="isGuarded">For a server's long-lived mapping. Somebody then has to call <see cref="LetGoIfChanging"/> often.</param>
    public MappedInput(string path, bool isGuarded = false)
        : base(path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (file.Length > 0)
        {
            using var map = MemoryMappedFile.CreateFromFile(
                file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
            owned = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            Bytes = new MappedBytes((byte*)owned.SafeMemoryMappedViewHandle.DangerousGetHandle(), file.Length);
            guard = isGuarded ? new MappingGuard(path, owned.SafeMemoryMappedViewHandle, file.Length) : null;
        }
    }

    public MappedBytes Bytes { get; }

    public bool IsMapped => owned is not null;

    public override long Length => Bytes.Length;

    public override long Position => position;

    public override void Seek(long pos) => position = pos;

    public override byte ReadByte() => Bytes[position++];

    public override void ReadBytes(byte[] b, int offset, int len)
    {
        Bytes.Slice(position, len).CopyTo(b.AsSpan(offset));
        position += len;
    }

    /// <summary>Takes the pages read so far out of this process's memory figure. They stay in the system's cache.</summary>
    public void ReleasePages()
    {
        // A guarded mapping may have become a copy in memory, whose pages could not be read in again.
        if (OperatingSystem.IsLinux() && guard is null && owned is { } view)
        {
            try
            {
                _ = Advise(view.SafeMemoryMappedViewHandle, (nuint)Length, DontNeed);
            }
            catch (ObjectDisposedException)
            {
                // Another merge has just finished with the file.
            }
        }
    }

    /// <inheritdoc cref="MappingGuard.LetGoIfChanging"/>
    public bool LetGoIfChanging() => guard?.LetGoIfChanging() == true;

    public override object Clone()
    {
        var clone = (MappedInput)MemberwiseClone();
        clone.owned = null;
        clone.guard = null;
        return clone;
    }

    protected override void Dispose(bool disposing)
    {
        guard?.Dispose();
        Interlocked.Exchange(ref owned, null)?.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(SafeHandle start, nuint length, int advice);
}
