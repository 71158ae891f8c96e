using Catalog.Engine.FlatPostings;
using Catalog.Marc.Files;
using Lucene.Net.Store;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Reads index files through a pointer into mapped memory, with no lock and no system call. Lucene's own MMapDirectory
/// is slow under parallel search. A file is unmapped when its reader closes, so all reading has to be done under a
/// counted reference to that reader, which is what a snapshot is. Locking is the indexer's.
/// </summary>
/// <param name="isGuarded">See <see cref="MappingGuard"/>.</param>
internal sealed class MappedDirectory(string path, bool isGuarded = false)
    : SimpleFSDirectory(new DirectoryInfo(path), NoLockFactory.GetNoLockFactory())
{
    // A merge reads each page once, so it need not keep a whole index resident.
    private const long ReleaseEvery = 48 << 20;

    private readonly List<MappedInput> inputs = [];
    private long written;

    static MappedDirectory() => FlatCodec.Register();

    public override IndexInput OpenInput(string name, IOContext context)
    {
        var input = new MappedInput(Path.Combine(Directory.FullName, name), isGuarded);
        lock (inputs)
        {
            inputs.RemoveAll(earlier => !earlier.IsMapped);
            inputs.Add(input);
        }

        return input;
    }

    // A file of that name is one that a killed writer left. It is replaced, never written over, in case it is mapped.
    public override IndexOutput CreateOutput(string name, IOContext context)
    {
        var file = Path.Combine(Directory.FullName, name);
        File.Delete(file);
        return new FileOutput(file, Wrote);
    }

    public override void Sync(ICollection<string> names)
    {
        foreach (var name in names)
        {
            Disk.SyncFile(Path.Combine(Directory.FullName, name));
        }

        Disk.SyncFolder(Directory.FullName);
    }

    /// <returns>The files that another program is changing, and that searches no longer read.</returns>
    public List<string> LetGoOfChangingFiles()
    {
        MappedInput[] open;
        lock (inputs)
        {
            open = [.. inputs];
        }

        return [.. open.Where(input => input.LetGoIfChanging()).Select(input => Path.GetFileName(input.ToString()))];
    }

    private void Wrote(int bytes)
    {
        lock (inputs)
        {
            if ((written += bytes) > ReleaseEvery)
            {
                written = 0;
                inputs.ForEach(input => input.ReleasePages());
            }
        }
    }
}
