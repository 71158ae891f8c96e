namespace Catalog.Index.Storage;

/// <summary>One of the catalogue's databases, which is what a Z39.50 client searches by name.</summary>
/// <param name="Records">Those not deleted, hidden ones included.</param>
public sealed record DatabaseRow(string Name, bool IsAuthority, long Records);

/// <summary>The catalogue's databases, with the count of each one's records.</summary>
internal static class DatabaseTable
{
    public static List<DatabaseRow> All(Connection connection) => connection.All(
        "SELECT name, authority, records FROM databases WHERE dropped = 0 ORDER BY name",
        row => new DatabaseRow(Name: row.Text(0), IsAuthority: row.Flag(1), Records: row.Number(2)));

    /// <summary>The database of that name. If there is none, it is made, of the given kind.</summary>
    public static DatabaseRow Ensure(Connection connection, string name, bool authority)
    {
        connection.Execute(
            """
            INSERT INTO databases (name, authority) VALUES (?, ?)
            ON CONFLICT (name) DO UPDATE SET dropped = 0, authority = ?2 WHERE databases.dropped = 1
            """,
            name, authority);
        return All(connection).First(database => database.Name == name);
    }

    /// <summary>The first load into that database has begun, and has not come to its end.</summary>
    public static bool IsBeingFilled(Connection connection, string name) =>
        Facts.Read(connection, FirstLoadFact(name)) is not null;

    public static void SetBeingFilled(Connection connection, string name, bool isBeingFilled)
    {
        if (isBeingFilled)
        {
            Facts.Save(connection, FirstLoadFact(name), true);
        }
        else
        {
            Facts.Delete(connection, FirstLoadFact(name));
        }
    }

    /// <summary>Adds to the count of a database's records. The number is negative for deletions.</summary>
    public static void Count(Connection connection, string name, long more) =>
        connection.Execute("UPDATE databases SET records = records + ? WHERE name = ?", more, name);

    /// <summary>Drops a database that has no titles left, with its holdings records and all it has noted.</summary>
    /// <returns>The number of those holdings records. Null if it has titles, and so stays.</returns>
    public static int? RemoveIfEmpty(Connection connection, string name)
    {
        if (connection.Number("SELECT records FROM databases WHERE name = ?", name) > 0)
        {
            return null;
        }

        connection.Execute("UPDATE databases SET dropped = 1 WHERE name = ?", name);
        connection.Execute("DELETE FROM hidden_barcodes WHERE database = ?", name);
        connection.Execute("DELETE FROM found_presets WHERE database = ?", name);
        SetBeingFilled(connection, name, false);
        return connection.Execute("DELETE FROM holdings WHERE database = ?", name);
    }

    private static string FirstLoadFact(string database) => $"first load {database}";
}
