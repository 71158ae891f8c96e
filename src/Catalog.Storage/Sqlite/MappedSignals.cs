using System.IO.MemoryMappedFiles;
using Catalog.Index.Files;

namespace Catalog.Index.Storage;

/// <summary>The signals in a small file that every process maps, so that reading one costs one memory read.</summary>
internal sealed unsafe class MappedSignals : ISignalBoard
{
    // The file is an array of 64-bit slots. Each signal has the slot of its own number.
    private const int FileSize = 256;
    private const int LatestDateSlot = 16;

    private readonly string path;

    // A mapping that has been replaced stays, since a request may still be reading it.
    private readonly List<MemoryMappedViewAccessor> views = [];
    private volatile MemoryMappedViewAccessor view;
    private string? identity;
    private volatile bool disposed;

    public MappedSignals(string path)
    {
        this.path = path;
        view = Map();
    }

    public long LatestDate
    {
        get => Volatile.Read(ref Slot(LatestDateSlot));
        set => Volatile.Write(ref Slot(LatestDateSlot), value);
    }

    public long Read(Signal signal) => Volatile.Read(ref Counter(signal));

    public long Raise(Signal signal) => Interlocked.Increment(ref Counter(signal));

    /// <summary>Sets a counter. After disposal it does nothing, since a transaction may outlive its store.</summary>
    public void Set(Signal signal, long value)
    {
        if (!disposed)
        {
            Volatile.Write(ref Counter(signal), value);
        }
    }

    public long RaiseLatestDate(long date)
    {
        var known = LatestDate;
        while (known < date)
        {
            var found = Interlocked.CompareExchange(ref Slot(LatestDateSlot), date, known);
            if (found == known)
            {
                return date;
            }

            known = found;
        }

        return known;
    }

    /// <summary>
    /// If the file has been removed, goes over to the one that other processes now use, and raises every signal.
    /// </summary>
    /// <returns>Whether it had to.</returns>
    public bool FollowIfReplaced()
    {
        if (FileStatus.Of(path)?.Identity == identity)
        {
            return false;
        }

        var replacement = Map();
        foreach (var signal in Enum.GetValues<Signal>().Where(signal => signal != Signal.Written))
        {
            // It goes past every number that this process has seen, so that nothing remembered passes for current.
            Interlocked.Add(ref Slots(replacement)[(int)signal], Read(signal) + 1);
        }

        var latestDate = LatestDate;
        view = replacement;
        RaiseLatestDate(latestDate);
        return true;
    }

    /// <summary>Leaves the unmapping to the view's finalizer, since a late request may still be reading.</summary>
    public void Dispose() => disposed = true;

    private static long* Slots(MemoryMappedViewAccessor mapping) =>
        (long*)mapping.SafeMemoryMappedViewHandle.DangerousGetHandle();

    private MemoryMappedViewAccessor Map()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);

        // The file gets real bytes, not a hole: writing to a mapped hole on a full disk would end the process.
        var length = file.Seek(0, SeekOrigin.End);
        file.Write(new byte[Math.Max(0, FileSize - length)]);

        using var map = MemoryMappedFile.CreateFromFile(
            file, mapName: null, capacity: 0, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None,
            leaveOpen: true);
        var mapping = map.CreateViewAccessor();
        views.Add(mapping);
        identity = FileStatus.Of(file.SafeFileHandle)?.Identity;
        return mapping;
    }

    private ref long Counter(Signal signal) => ref Slot((int)signal);

    private ref long Slot(int number)
    {
        var current = view;
        ObjectDisposedException.ThrowIf(disposed || current.SafeMemoryMappedViewHandle.IsClosed, typeof(ChangeSignals));
        return ref Slots(current)[number];
    }
}
