using System.Reflection;
using Catalog.Marc;
using Microsoft.Data.Sqlite;

namespace Catalog.Index.Storage;

/// <summary>Brings a store's file to this program's format, by the numbered scripts in the Schema folder.</summary>
internal static class Migrations
{
    // "Bath" in ASCII, which SQLite keeps in the file's header.
    private const long ApplicationId = 0x42617468;

    // Records average 2 KB, which would leave much of a smaller page empty.
    private const int PageSize = 16384;

    private static readonly Script[] Scripts = Script.AllInOrder();

    /// <summary>The format that this program writes: the number of its last script.</summary>
    public static int Format => Scripts[^1].Format;

    /// <summary>
    /// Refuses a file that is another program's, of a newer format, or unreadable. It only reads, so that a file which
    /// is not ours to change stays as it is.
    /// </summary>
    /// <exception cref="CatalogException">The file is refused.</exception>
    public static void RefuseIfForeign(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        try
        {
            using var connection = StoreFile.Open(path);
            connection.Execute("BEGIN");
            var format = FormatOf(connection);
            if (IsAnotherPrograms(connection))
            {
                throw new CatalogException($"{path} is another program's database, not a BathServer store.");
            }

            if (format > Format)
            {
                throw new CatalogException(
                    $"{path} has store format {format}, but this BathServer knows only formats up to {Format}. "
                    + "Use a newer BathServer.");
            }
        }
        catch (SqliteException fault)
        {
            throw new CatalogException($"{path} cannot be read as a BathServer store: {fault.Message}", fault);
        }
    }

    /// <summary>Gives the file a write-ahead log, and runs the scripts that it lacks in one transaction.</summary>
    /// <param name="nextWriter">The lock <see cref="LockNames.NextWriter"/>.</param>
    public static void Apply(string path, INamedLock nextWriter)
    {
        using var connection = new Connection(new SqliteSession(path, create: true));
        if (FormatOf(connection) == Format && HasWriteAheadLog(connection))
        {
            return;
        }

        using var turn = nextWriter.Take();
        connection.RunScript($"PRAGMA page_size = {PageSize}; PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");

        // The format is read again, since another process may have migrated the file meanwhile.
        var format = FormatOf(connection);
        foreach (var script in Scripts.Where(script => script.Format > format))
        {
            connection.RunScript(script.ReadSql());
        }

        connection.RunScript($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format}; COMMIT");
    }

    private static long FormatOf(Connection connection) => connection.Number("PRAGMA user_version");

    private static bool HasWriteAheadLog(Connection connection) =>
        connection.First("PRAGMA journal_mode", row => row.Text(0)) == "wal";

    // A file with no tables is nobody's yet.
    private static bool IsAnotherPrograms(Connection connection) =>
        connection.Number("PRAGMA application_id") != ApplicationId
        && connection.Number("SELECT count(*) FROM sqlite_schema") > 0;

    /// <summary>An embedded script, whose name is FORMAT.feature.sql.</summary>
    private sealed record Script(string Name)
    {
        public int Format { get; } = int.Parse(Name.Split('.')[0]);

        private static Assembly Resources => typeof(Script).Assembly;

        public static Script[] AllInOrder() =>
        [
            .. Resources.GetManifestResourceNames()
                .Where(name => name.EndsWith(".sql", StringComparison.Ordinal))
                .Select(name => new Script(name))
                .OrderBy(script => script.Format)
                .ThenBy(script => script.Name, StringComparer.Ordinal),
        ];

        public string ReadSql()
        {
            using var reader = new StreamReader(Resources.GetManifestResourceStream(Name)!);
            return reader.ReadToEnd();
        }
    }
}
