using Catalog.Marc.Files;
using Lucene.Net.Store;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Reads index files through a pointer into mapped memory, with no lock and no system call. Lucene's own MMapDirectory
/// is slow under parallel search. A file is unmapped when its reader closes, so all reading has to be done under a
/// counted reference to that reader, which is what a snapshot is. Whoever writes holds the index lock, not Lucene's.
/// </summary>
/// <param name="isGuarded">See <see cref="MappingGuard"/>.</param>
internal sealed class MappedDirectory(string path, bool isGuarded = false)
    : SimpleFSDirectory(new DirectoryInfo(path), NoLockFactory.GetNoLockFactory())
{
    /// <summary>
    /// After so many bytes are written, the pages read so far are released. A merge reads each page once, so it need
    /// not keep a whole index resident.
    /// </summary>
    private const long ReleaseEvery = 48 << 20;

    private readonly List<MappedInput> inputs = [];
    private long writtenSinceRelease;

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

    public override IndexOutput CreateOutput(string name, IOContext context)
    {
        // A killed writer may have left a file of that name. It is replaced, not written over, in case it is mapped.
        var file = Path.Combine(Directory.FullName, name);
        File.Delete(file);
        return new FileOutput(file, CountWritten);
    }

    public override void Sync(ICollection<string> names)
    {
        foreach (var name in names)
        {
            Disk.SyncFile(Path.Combine(Directory.FullName, name));
        }

        Disk.SyncFolder(Directory.FullName);
    }

    /// <summary>Stops reading the guarded files that another program is changing.</summary>
    /// <returns>Their names.</returns>
    public List<string> LetGoOfChangingFiles()
    {
        MappedInput[] open;
        lock (inputs)
        {
            open = [.. inputs];
        }

        List<string> names = [];
        foreach (var input in open)
        {
            if (input.LetGoIfChanging())
            {
                names.Add(input.FileName);
            }
        }

        return names;
    }

    private void CountWritten(int bytes)
    {
        lock (inputs)
        {
            writtenSinceRelease += bytes;
            if (writtenSinceRelease > ReleaseEvery)
            {
                writtenSinceRelease = 0;
                inputs.ForEach(input => input.ReleasePages());
            }
        }
    }
}
