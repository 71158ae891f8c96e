using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Checking;

public static class Backup
{
    /// <summary>Copies a catalogue that may be in use into a new data folder, with its index so that it serves at once.</summary>
    /// <param name="besides">Other files of the data folder to copy, where they exist.</param>
    public static void Write(Catalogue catalogue, string folder, IEnumerable<string> besides, CancellationToken cancel = default)
    {
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new CatalogException($"{folder} is not an empty folder. A backup never writes over anything: name a new one.");
        }

        catalogue.Indexer.CatchUp(cancel);
        var index = Directory.CreateDirectory(Path.Combine(folder, "index")).FullName;
        var unfinished = Path.Combine(folder, Store.FileName + ".unfinished");

        // While the lock is held the journal is not trimmed, so the copy's reaches back to the copied index.
        using (catalogue.Indexer.WaitForLock(() => true, cancel))
        {
            Array.ForEach(Directory.GetFiles(catalogue.Indexer.Folder), file => Copy(file, index));
            catalogue.Store.CopyTo(unfinished);
        }

        foreach (var file in besides.Select(name => Path.Combine(catalogue.Store.Folder, name)).Where(File.Exists))
        {
            Copy(file, folder);
        }

        Flush(unfinished);
        File.Move(unfinished, Path.Combine(folder, Store.FileName));
    }

    private static void Copy(string file, string folder)
    {
        var copy = Path.Combine(folder, Path.GetFileName(file));
        File.Copy(file, copy);
        Flush(copy);
    }

    private static void Flush(string file)
    {
        using var handle = File.OpenHandle(file, FileMode.Open, FileAccess.Write);
        RandomAccess.FlushToDisk(handle);
    }
}
