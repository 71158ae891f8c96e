namespace Catalog.Index.Storage;

/// <summary>
/// What the database said when a read met a damaged page. It is kept beside the store until a check or a restore
/// clears it, since after a restart it may be days before that page is read again.
/// </summary>
internal static class DamageMark
{
    /// <summary>The cause that was noted; null when there is no mark.</summary>
    public static string? Read(string dataFolder)
    {
        var path = PathIn(dataFolder);
        return File.Exists(path) ? File.ReadAllText(path) : null;
    }

    public static void Set(string dataFolder, string cause)
    {
        try
        {
            File.WriteAllText(PathIn(dataFolder), cause);
        }
        catch (IOException)
        {
            // Another reader is writing the same, or the disk is full, which fails /health too.
        }
    }

    public static void Clear(string dataFolder) => File.Delete(PathIn(dataFolder));

    private static string PathIn(string dataFolder) => Path.Combine(new StoreFolder(dataFolder).Locks, "damaged");
}
