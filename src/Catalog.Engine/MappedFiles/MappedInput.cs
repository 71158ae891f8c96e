using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using Lucene.Net.Store;

namespace Catalog.Engine.MappedFiles;

/// <summary>A mapped file. Clones share the mapping, which ends when the original is disposed.</summary>
internal sealed unsafe partial class MappedInput : IndexInput
{
    /// <summary>MADV_DONTNEED, of madvise(2).</summary>
    private const int DontNeed = 4;

    /// <summary>Null in a clone, for an empty file, and once disposed.</summary>
    private MemoryMappedViewAccessor? ownedView;
    private MappingGuard? guard;
    private long position;

    /// <param name="isGuarded">
    /// For a server's long-lived mapping. Somebody then has to call <see cref="LetGoIfChanging"/> often.
    /// </param>
    public MappedInput(string path, bool isGuarded = false)
        : base(path)
    {
        FileName = Path.GetFileName(path);
        using var file = new FileStream(
            path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (file.Length == 0)
        {
            return;
        }

        using var map = MemoryMappedFile.CreateFromFile(
            file, mapName: null, capacity: 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        ownedView = map.CreateViewAccessor(offset: 0, size: 0, MemoryMappedFileAccess.Read);
        var mapping = ownedView.SafeMemoryMappedViewHandle;
        Bytes = new MappedBytes((byte*)mapping.DangerousGetHandle(), file.Length);
        if (isGuarded)
        {
            guard = new MappingGuard(path, mapping, file.Length);
        }
    }

    public string FileName { get; }

    public MappedBytes Bytes { get; }

    public bool IsMapped => ownedView is not null;

    public override long Length => Bytes.Length;

    public override long Position => position;

    public override void Seek(long pos) => position = pos;

    public override byte ReadByte() => Bytes.ReadByte(ref position);

    public override void ReadBytes(byte[] b, int offset, int len)
    {
        Bytes.Slice(position, len).CopyTo(b.AsSpan(offset));
        position += len;
    }

    /// <summary>Takes the pages read so far out of this process's memory. They stay in the system's cache.</summary>
    public void ReleasePages()
    {
        // A guarded mapping may have become a copy in memory, whose pages could not be read in again.
        if (OperatingSystem.IsLinux() && guard is null && ownedView is { } view)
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
        clone.ownedView = null;
        clone.guard = null;
        return clone;
    }

    protected override void Dispose(bool disposing)
    {
        guard?.Dispose();
        Interlocked.Exchange(ref ownedView, null)?.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(SafeHandle start, nuint length, int advice);
}
