using Catalog.Marc;
using Microsoft.Data.Sqlite;

namespace Catalog.Index.Storage;

/// <summary>Brings a store to this program's format, by the numbered scripts in the Schema folder.</summary>
internal static class Migrations
{
    // "Bath" in ASCII, which SQLite keeps in the file's header.
    private const long ApplicationId = 0x42617468;

    private static readonly (int Version, string Name)[] Scripts =
    [
        .. typeof(Migrations).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".sql", StringComparison.Ordinal))
            .Select(name => (Version: int.Parse(name.Split('.')[0]), Name: name))
            .OrderBy(script => script.Version).ThenBy(script => script.Name, StringComparer.Ordinal),
    ];

    public static int Format => Scripts[^1].Version;

    /// <summary>Only reads, so that a file which is not ours to change stays as it is.</summary>
    public static void RefuseIfForeign(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        try
        {
            using var connection = new Connection(path);
            connection.Execute("BEGIN");
            var format = connection.Number("PRAGMA user_version");
            if (connection.Number("PRAGMA application_id") != ApplicationId && connection.Number("SELECT count(*) FROM sqlite_schema") > 0)
            {
                throw new CatalogException($"{path} is another program's database, not a BathServer store.");
            }

            if (format > Format)
            {
                throw new CatalogException(
                    $"{path} has store format {format}, but this BathServer knows only formats up to {Format}. Use a newer BathServer.");
            }
        }
        catch (SqliteException fault)
        {
            throw new CatalogException($"{path} cannot be read as a BathServer store: {fault.Message}", fault);
        }
    }

    public static void Apply(string path, FileLock turnstile)
    {
        using var connection = new Connection(path, create: true);
        if (connection.Number("PRAGMA user_version") == Format && connection.First("PRAGMA journal_mode", row => row.Text(0)) == "wal")
        {
            return;
        }

        // Records average 2 KB, which would leave much of a smaller page empty.
        using var turn = turnstile.Take();
        connection.RunScript("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");
        var format = connection.Number("PRAGMA user_version");
        foreach (var (_, name) in Scripts.Where(script => script.Version > format))
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
            connection.RunScript(script.ReadToEnd());
        }

        connection.RunScript($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format}; COMMIT");
    }
}
