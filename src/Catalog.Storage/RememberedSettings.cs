namespace Catalog.Index.Storage;

/// <summary>The settings that shape stored data, as the server last started with them, for commands that are run without them.</summary>
public static class RememberedSettings
{
    public static Dictionary<string, string?> Read(Store store) =>
        store.Read(connection => connection.All("SELECT name, value FROM remembered_settings", row => (row.Text(0), row.TextOrNull(1))))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>Writes only when something differs, so that the server can start on a full disk.</summary>
    public static void Save(Store store, IReadOnlyDictionary<string, string?> settings)
    {
        if (Read(store).ToHashSet().SetEquals(settings))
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
