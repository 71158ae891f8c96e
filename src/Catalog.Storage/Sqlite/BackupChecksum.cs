using System.Security.Cryptography;
using Catalog.Marc;
using Catalog.Marc.Files;
using Serilog;

namespace Catalog.Index.Storage;

/// <summary>
/// The checksum beside a backup's store, as sha256sum writes and checks it. SQLite sees no damage within a record.
/// </summary>
internal static class BackupChecksum
{
    public const string FileName = StoreFolder.StoreFileName + ".sha256";

    /// <param name="storePath">The file that is to become the folder's store. It may have another name yet.</param>
    public static void Write(string folder, string storePath)
    {
        var path = Path.Combine(folder, FileName);
        File.WriteAllText(path, $"{Of(storePath)}  {StoreFolder.StoreFileName}\n");
        Disk.SyncFile(path);
    }

    /// <summary>Checks the folder's store against its checksum.</summary>
    /// <returns>False when the folder has no checksum.</returns>
    /// <exception cref="CatalogException">The store does not match it.</exception>
    public static bool Verify(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return false;
        }

        var storePath = new StoreFolder(folder).StoreFile;
        if (!File.ReadAllText(path).StartsWith(Of(storePath), StringComparison.Ordinal))
        {
            throw new CatalogException(
                $"The backup is damaged: {storePath} does not match {FileName}. Nothing was changed.");
        }

        return true;
    }

    /// <summary>Checks a backup one last time before it becomes a data folder, since opening it changes it.</summary>
    public static void VerifyAndRemove(string folder)
    {
        if (Verify(folder))
        {
            File.Delete(Path.Combine(folder, FileName));
            Log.Warning("{Folder} is a sound backup. Opening it changes it, so its checksum has been removed", folder);
        }
    }

    private static string Of(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
