using System.IO.MemoryMappedFiles;
using Catalog.Index.Files;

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
    private const int LatestDateSlot = 16;

    private readonly string path;

    // A mapping that has been replaced stays, since a request may still be reading it.
    private readonly List<MemoryMappedViewAccessor> views = [];
    private volatile MemoryMappedViewAccessor view;
    private string? identity;
    private volatile bool disposed;

    internal ChangeSignals(string path)
    {
        this.path = path;
        view = Map();
    }

    /// <summary>The latest date that any process has given to a harvester or a published record, in Unix microseconds.</summary>
    internal long LatestDate
    {
        get => Volatile.Read(ref Slot(LatestDateSlot));
        set => Volatile.Write(ref Slot(LatestDateSlot), value);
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

    /// <returns>The latest date, which is now at least that one.</returns>
    internal long RaiseLatestDate(long date)
    {
        var known = LatestDate;
        while (known < date && Interlocked.CompareExchange(ref Slot(LatestDateSlot), date, known) != known)
        {
            known = LatestDate;
        }

        return Math.Max(known, date);
    }

    /// <summary>If the file has been removed, goes over to the one that other processes now use, and raises every signal.</summary>
    /// <returns>Whether it had to.</returns>
    internal bool FollowIfReplaced()
    {
        if (FileStatus.Of(path)?.Identity == identity)
        {
            return false;
        }

        var replacement = Map();
        foreach (var signal in Enum.GetValues<Signal>().Where(signal => signal != Signal.Written))
        {
            // Past every number that this process has seen, so that nothing it remembers passes for current.
            Interlocked.Add(ref Slots(replacement)[(int)signal], this[signal] + 1);
        }

        var latestDate = LatestDate;
        view = replacement;
        RaiseLatestDate(latestDate);
        return true;
    }

    private static long* Slots(MemoryMappedViewAccessor mapping) => (long*)mapping.SafeMemoryMappedViewHandle.DangerousGetHandle();

    private MemoryMappedViewAccessor Map()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);

        // Real bytes, not a hole: writing to a mapped hole on a full disk would end the process.
        file.Seek(0, SeekOrigin.End);
        file.Write(new byte[Math.Max(0, FileSize - file.Position)]);
        using var map = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: true);
        views.Add(map.CreateViewAccessor());
        identity = FileStatus.Of(file.SafeFileHandle)?.Identity;
        return views[^1];
    }

    private ref long Counter(Signal signal) => ref Slot((int)signal);

    private ref long Slot(int number)
    {
        var current = view;
        ObjectDisposedException.ThrowIf(disposed || current.SafeMemoryMappedViewHandle.IsClosed, this);
        return ref Slots(current)[number];
    }
}
