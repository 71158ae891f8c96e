using System.Security.Cryptography;
using Catalog.Marc;
using Catalog.Marc.Files;
using Serilog;

namespace Catalog.Index.Storage;

/// <summary>The file beside a backup's store, as sha256sum writes and checks it. SQLite itself sees no damage within a record.</summary>
internal static class BackupChecksum
{
    public const string FileName = Store.FileName + ".sha256";

    public static void Write(string folder, string storePath)
    {
        var path = Path.Combine(folder, FileName);
        File.WriteAllText(path, $"{Of(storePath)}  {Store.FileName}\n");
        Disk.SyncFile(path);
    }

    /// <returns>False when the folder has no checksum.</returns>
    /// <exception cref="CatalogException">The store does not match it.</exception>
    public static bool Verify(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return false;
        }

        var storePath = Path.Combine(folder, Store.FileName);
        if (!File.ReadAllText(path).StartsWith(Of(storePath), StringComparison.Ordinal))
        {
            throw new CatalogException($"The backup is damaged: {storePath} does not match {FileName}. Nothing was changed.");
        }

        return true;
    }

    /// <summary>Opening a store changes its file, so a backup is checked one last time before it becomes a data folder.</summary>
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
