using System.IO.MemoryMappedFiles;

namespace Catalog.Index.Storage;

public enum Signal
{
    /// <summary>The index has a new commit.</summary>
    Index,

    /// <summary>Patrons or user profiles have changed.</summary>
    Access,

    /// <summary>An alert has been made or edited.</summary>
    Alerts,

    /// <summary>Somebody has begun to write to the store.</summary>
    Writing,

    /// <summary>The number that <see cref="Writing"/> had for the last write that is over. They differ while one may be going on.</summary>
    Written,
}

/// <summary>
/// Counters in a small file that every process maps, so that the server learns of a command's change
/// before its very next request, for the price of one memory read.
/// </summary>
public sealed unsafe class ChangeSignals : IDisposable
{
    private const int FileSize = 256;

    private readonly MemoryMappedViewAccessor view;
    private readonly long* counters;
    private volatile bool disposed;

    internal ChangeSignals(string path)
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);

        // Real bytes, not a hole: writing to a mapped hole on a full disk would end the process.
        file.Seek(0, SeekOrigin.End);
        file.Write(new byte[Math.Max(0, FileSize - file.Position)]);
        using var map = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: true);
        view = map.CreateViewAccessor();
        counters = (long*)view.SafeMemoryMappedViewHandle.DangerousGetHandle();
    }

    /// <summary>Differs from an earlier reading once the signal has been raised. Read it before reading what it guards.</summary>
    public long this[Signal signal] => Volatile.Read(ref Counter(signal));

    /// <summary>Call it after the change is committed.</summary>
    public long Raise(Signal signal) => Interlocked.Increment(ref Counter(signal));

    internal void Set(Signal signal, long value)
    {
        if (!disposed)
        {
            Volatile.Write(ref Counter(signal), value);
        }
    }

    /// <summary>Leaves the unmapping to the view's finalizer, since a late request may still be reading.</summary>
    public void Dispose() => disposed = true;

    private ref long Counter(Signal signal)
    {
        ObjectDisposedException.ThrowIf(disposed || view.SafeMemoryMappedViewHandle.IsClosed, this);
        return ref counters[(int)signal];
    }
}
