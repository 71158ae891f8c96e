namespace Catalog.Index.Storage;

/// <summary>
/// The settings that shape stored data, as the server last started with them, for commands that are run without them.
/// </summary>
public static class RememberedSettings
{
    public static Dictionary<string, string?> Read(Store store)
    {
        var settings = store.Read(connection => connection.All(
            "SELECT name, value FROM remembered_settings", row => (Name: row.Text(0), Value: row.TextOrNull(1))));
        return settings.ToDictionary(StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Replaces them all. It writes only if any differs, so a server can start on a full disk.</summary>
    public static void Save(Store store, IReadOnlyDictionary<string, string?> settings)
    {
        var isUnchanged = Read(store).ToHashSet().SetEquals(settings);
        if (isUnchanged)
        {
            return;
        }

        store.Write(connection =>
        {
            connection.Execute("DELETE FROM remembered_settings");
            foreach (var (name, value) in settings)
            {
                connection.Execute("INSERT INTO remembered_settings VALUES (?, ?)", name, value ?? "");
            }
        });
    }
}
