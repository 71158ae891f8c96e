using Catalog.Index.Files;

namespace Catalog.Index.Storage;

/// <summary>
/// Tells a store that has always lived in its file from a copy. The store notes the identity of that file, which no copy shares.
/// A copy may be older than what harvesters and patrons have already been told.
/// </summary>
internal static class StoreOrigin
{
    private const string FileFact = "file";
    private const string Copy = "a copy";

    /// <summary>False too for a store that has noted no file yet.</summary>
    public static bool IsCopy(Connection connection, string path) =>
        Facts.Read(connection, FileFact) is { } noted && noted != IdentityOf(path);

    public static bool IsNoted(Connection connection, string path) => Facts.Read(connection, FileFact) == IdentityOf(path);

    public static void Note(Connection connection, string path) => Facts.Save(connection, FileFact, IdentityOf(path));

    /// <summary>It then counts as a copy even if it is written over the very file that it came from.</summary>
    public static void MarkAsCopy(Connection connection) => Facts.Save(connection, FileFact, Copy);

    private static string IdentityOf(string path) => FileStatus.Of(path)?.Identity ?? "";
}
