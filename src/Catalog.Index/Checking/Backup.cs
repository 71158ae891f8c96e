using Catalog.Index.Files;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Files;

namespace Catalog.Index.Checking;

/// <summary>Makes backups. A backup is a data folder of its own.</summary>
public static class Backup
{
    /// <summary>
    /// Copies a catalogue that may be in use into a new data folder, with its index so that it serves at once.
    /// </summary>
    /// <param name="besides">Other files of the data folder to copy, where they exist.</param>
    public static void Write(
        Catalogue catalogue, string folder, IEnumerable<string> besides, CancellationToken cancel = default)
    {
        var hasContent = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
        if (hasContent || File.Exists(folder))
        {
            throw new CatalogException(
                $"{folder} is not an empty folder. A backup never writes over anything: name a new one.");
        }

        catalogue.Indexer.CatchUp(cancel);
        PrivateFiles.CreateFolder(folder);
        var unfinished = Path.Combine(folder, Store.FileName + ".unfinished");
        PrivateFiles.CreateFile(unfinished);

        // While the index lock is held the journal is not trimmed, so the copied journal reaches the copied index.
        using (catalogue.Indexer.TakeLock(cancel))
        {
            CopyFiles(Directory.GetFiles(catalogue.Indexer.Folder), Path.Combine(folder, "index"));
            catalogue.Store.Upkeep.CopyTo(unfinished);
        }

        using (var copy = StoreFile.Open(unfinished))
        {
            StoreOrigin.MarkAsCopy(copy);
        }

        CopyFiles(besides.Select(name => Path.Combine(catalogue.Store.Folder, name)).Where(File.Exists), folder);
        BackupChecksum.Write(folder, unfinished);
        Disk.SyncFile(unfinished);

        // The store takes its name last, so that a backup that was stopped does not pass for one.
        File.Move(unfinished, Path.Combine(folder, Store.FileName));
        Disk.SyncFolder(folder);
        Disk.SyncFolderOf(Path.TrimEndingDirectorySeparator(folder));
    }

    /// <summary>Returns once the copies are on disk.</summary>
    internal static void CopyFiles(IEnumerable<string> files, string folder)
    {
        PrivateFiles.CreateFolder(folder);
        foreach (var file in files)
        {
            var copy = Path.Combine(folder, Path.GetFileName(file));
            File.Copy(file, copy);
            Disk.SyncFile(copy);
        }

        Disk.SyncFolder(folder);
    }
}
