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

    /// <summary>The first load into that database has begun, and has not come to its end.</summary>
    public static bool IsBeingFilled(Connection connection, string name) =>
        connection.Number("SELECT count(*) FROM facts WHERE name = 'first load ' || ?", name) > 0;

    public static void SetBeingFilled(Connection connection, string name, bool isBeingFilled) => connection.Execute(
        isBeingFilled ? "INSERT OR IGNORE INTO facts VALUES ('first load ' || ?, 1)" : "DELETE FROM facts WHERE name = 'first load ' || ?",
        name);

    public static void Count(Connection connection, string name, long more) =>
        connection.Execute("UPDATE databases SET records = records + ? WHERE name = ?", more, name);
}
