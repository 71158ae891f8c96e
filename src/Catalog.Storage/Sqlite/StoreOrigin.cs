using Catalog.Index.Files;

namespace Catalog.Index.Storage;

/// <summary>
/// Tells a store that has always lived in its file from a copy, which may be older than what harvesters and patrons
/// have been told. There are two signs. The store notes the identity of its file, which a new copy lacks. A copy that
/// is written over the file itself keeps that identity, so the store also counts its uses, and leaves the count in the
/// name of an empty file, the witness. No copying takes that name back.
/// </summary>
internal static class StoreOrigin
{
    private const string FileFact = "file";
    private const string UsesFact = "uses";

    /// <summary>An identity that no file has.</summary>
    private const string Copy = "a copy";

    /// <summary>Whether either sign shows a copy. A store that has noted no file yet passes the first.</summary>
    public static bool IsCopy(Connection connection, string path)
    {
        var notedIdentity = Facts.Read(connection, FileFact);
        var hasOtherFile = notedIdentity is not null && notedIdentity != IdentityOf(path);
        return hasOtherFile || WitnessedUses(connection, path) > Facts.Number(connection, UsesFact);
    }

    /// <summary>
    /// Takes the store for the true one from now on. Call <see cref="LeaveWitness"/> once this is committed.
    /// </summary>
    public static void Note(Connection connection, string path)
    {
        Facts.Save(connection, FileFact, IdentityOf(path));
        var uses = Math.Max(WitnessedUses(connection, path), Facts.Number(connection, UsesFact));
        Facts.Save(connection, UsesFact, uses + 1);
    }

    /// <summary>Makes the witness of the store's present count of uses, and removes those of lower counts.</summary>
    public static void LeaveWitness(Connection connection, string path)
    {
        var uses = Facts.Number(connection, UsesFact);
        var earlier = Witnesses(connection, path).FindAll(witness => UsesOf(witness) < uses);
        var folder = WitnessFolder(path);
        Directory.CreateDirectory(folder);
        File.WriteAllBytes(Path.Combine(folder, $"{WitnessPrefix(connection)}{uses}"), []);
        earlier.ForEach(File.Delete);
    }

    /// <summary>Makes the store count as a copy wherever it is put.</summary>
    public static void MarkAsCopy(Connection connection) => Facts.Save(connection, FileFact, Copy);

    private static string IdentityOf(string path) => FileStatus.Of(path)?.Identity ?? "";

    private static string WitnessFolder(string path) => new StoreFolder(Path.GetDirectoryName(path)!).Locks;

    private static string WitnessPrefix(Connection connection) => $"used-{Facts.StoreId(connection)}-";

    private static List<string> Witnesses(Connection connection, string path)
    {
        var folder = WitnessFolder(path);
        return Directory.Exists(folder) ? [.. Directory.GetFiles(folder, WitnessPrefix(connection) + "*")] : [];
    }

    private static long UsesOf(string witness)
    {
        var count = witness[(witness.LastIndexOf('-') + 1)..];
        return long.TryParse(count, out var uses) ? uses : 0;
    }

    /// <summary>The highest count of uses that a witness has; 0 when there is none.</summary>
    private static long WitnessedUses(Connection connection, string path) =>
        Witnesses(connection, path).Select(UsesOf).DefaultIfEmpty().Max();
}
