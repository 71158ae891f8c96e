using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using Lucene.Net.Store;

namespace Catalog.Index.Indexing.Files;

/// <summary>A mapped file. Clones share the mapping, which ends when the original is disposed.</summary>
internal sealed unsafe partial class MappedInput : IndexInput
{
    private const int DontNeed = 4;

    private MemoryMappedViewAccessor? owned;
    private long position;

    public MappedInput(string path)
        : base(path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (file.Length > 0)
        {
            using var map = MemoryMappedFile.CreateFromFile(
                file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
            owned = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            Bytes = new MappedBytes((byte*)owned.SafeMemoryMappedViewHandle.DangerousGetHandle(), file.Length);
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
        if (OperatingSystem.IsLinux() && owned is { } view)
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

    public override object Clone()
    {
        var clone = (MappedInput)MemberwiseClone();
        clone.owned = null;
        return clone;
    }

    protected override void Dispose(bool disposing) => Interlocked.Exchange(ref owned, null)?.Dispose();

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(SafeHandle start, nuint length, int advice);
}
