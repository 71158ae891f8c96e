using Catalog.Index.Files;

namespace Catalog.Index.Storage;

/// <summary>
/// Tells a store that has always lived in its file from a copy, which may be older than what harvesters and patrons have been told.
/// The store notes the identity of its file, which a new copy lacks. A copy that is written over the file itself keeps that,
/// so the store also counts its uses, and the count is left beside it in a file's name, which no copying takes back.
/// </summary>
internal static class StoreOrigin
{
    private const string FileFact = "file";
    private const string UsesFact = "uses";
    private const string Copy = "a copy";

    /// <summary>False too for a store that has noted no file yet.</summary>
    public static bool IsCopy(Connection connection, string path)
    {
        var hasOtherFile = Facts.Read(connection, FileFact) is { } noted && noted != IdentityOf(path);
        return hasOtherFile || LastWitnessed(connection, path) > Facts.Number(connection, UsesFact);
    }

    /// <summary>Takes the store for the true one from now on. Call <see cref="LeaveWitness"/> once this is committed.</summary>
    public static void Note(Connection connection, string path)
    {
        Facts.Save(connection, FileFact, IdentityOf(path));
        Facts.Save(connection, UsesFact, Math.Max(LastWitnessed(connection, path), Facts.Number(connection, UsesFact)) + 1);
    }

    public static void LeaveWitness(Connection connection, string path)
    {
        var uses = Facts.Number(connection, UsesFact);
        var earlier = Witnesses(connection, path).FindAll(witness => UsesOf(witness) < uses);
        Directory.CreateDirectory(FolderOf(path));
        File.WriteAllBytes(Path.Combine(FolderOf(path), $"{Prefix(connection)}{uses}"), []);
        earlier.ForEach(File.Delete);
    }

    /// <summary>It then counts as a copy wherever it is put.</summary>
    public static void MarkAsCopy(Connection connection) => Facts.Save(connection, FileFact, Copy);

    private static string IdentityOf(string path) => FileStatus.Of(path)?.Identity ?? "";

    private static string FolderOf(string path) => Path.Combine(Path.GetDirectoryName(path)!, "locks");

    private static string Prefix(Connection connection) => $"used-{Facts.Read(connection, "store")}-";

    private static List<string> Witnesses(Connection connection, string path) =>
        Directory.Exists(FolderOf(path)) ? [.. Directory.GetFiles(FolderOf(path), Prefix(connection) + "*")] : [];

    private static long UsesOf(string witness) => long.TryParse(witness[(witness.LastIndexOf('-') + 1)..], out var uses) ? uses : 0;

    private static long LastWitnessed(Connection connection, string path) =>
        Witnesses(connection, path).Select(UsesOf).DefaultIfEmpty().Max();
}
