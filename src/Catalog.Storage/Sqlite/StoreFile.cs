namespace Catalog.Index.Storage;

/// <summary>
/// Work on a store's file that no <c>Store</c> has open: a backup, or a store that is being restored or replaced.
/// </summary>
internal static class StoreFile
{
    public static Connection Open(string path) => new(new SqliteSession(path));

    /// <summary>The files that may lie beside a store and belong to it. They move, or go, with it.</summary>
    public static string[] CompanionsOf(string path) => [WriteAheadLog.LogOf(path), WriteAheadLog.TableOf(path)];

    /// <summary>Writes a consistent copy, which needs no companions, to a file that is missing or empty.</summary>
    public static void Copy(string path, string copyPath)
    {
        using var connection = Open(path);
        connection.Execute("VACUUM INTO ?", copyPath);
    }

    /// <summary>Checks the file's structure, and returns what is wrong with it, a line each.</summary>
    public static List<string> FindDamage(Connection connection, int most)
    {
        var findings = connection.All($"PRAGMA integrity_check({most})", row => row.Text(0));
        findings.Remove("ok");
        return findings;
    }

    /// <summary>Lets SQL name another store's tables as <c>alias.table</c>, and its own as <c>main.table</c>.</summary>
    public static void Attach(Connection connection, string path, string alias) =>
        connection.Execute("ATTACH ? AS ?", path, alias);

    public static void Detach(Connection connection, string alias) => connection.Execute("DETACH ?", alias);

    /// <summary>Has a table's new rows take their ids from where that table of an attached store left off.</summary>
    public static void ContinueRowIds(Connection connection, string table, string alias)
    {
        connection.Execute("DELETE FROM main.sqlite_sequence WHERE name = ?", table);
        connection.Execute(
            $"INSERT INTO main.sqlite_sequence SELECT * FROM {alias}.sqlite_sequence WHERE name = ?", table);
    }
}
