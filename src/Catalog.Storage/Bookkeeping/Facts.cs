namespace Catalog.Index.Storage;

/// <summary>Single values that the store keeps about itself, by name.</summary>
internal static class Facts
{
    /// <summary>The random id that the store got when it was made. Its copies have it too.</summary>
    public static string? StoreId(Connection connection) => Read(connection, "store");

    /// <summary>Null when there is no such fact.</summary>
    public static string? Read(Connection connection, string name) =>
        connection.First("SELECT value FROM facts WHERE name = ?", row => row.Text(0), name);

    /// <summary>0 when there is no such fact.</summary>
    public static long Number(Connection connection, string name) =>
        connection.Number("SELECT value FROM facts WHERE name = ?", name);

    public static void Save(Connection connection, string name, SqlValue value) => connection.Execute(
        "INSERT INTO facts (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = ?2", name, value);

    public static void Delete(Connection connection, string name) =>
        connection.Execute("DELETE FROM facts WHERE name = ?", name);
}
