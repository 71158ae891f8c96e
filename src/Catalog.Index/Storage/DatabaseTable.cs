namespace Catalog.Index.Storage;

/// <param name="Records">Those not deleted, hidden ones included.</param>
public sealed record DatabaseRow(string Name, bool IsAuthority, long Records);

internal static class DatabaseTable
{
    public static List<DatabaseRow> All(Connection connection) =>
        connection.All("SELECT name, authority, records FROM databases ORDER BY name",
            row => new DatabaseRow(row.Text(0), row.Flag(1), row.Number(2)));

    /// <summary>The database of that name, which is made, of that kind, if it is new.</summary>
    public static DatabaseRow Ensure(Connection connection, string name, bool authority)
    {
        connection.Execute("INSERT OR IGNORE INTO databases (name, authority) VALUES (?, ?)", name, authority);
        return All(connection).First(database => database.Name == name);
    }

    public static void Count(Connection connection, string name, long more) =>
        connection.Execute("UPDATE databases SET records = records + ? WHERE name = ?", more, name);
}
