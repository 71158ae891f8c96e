using Catalog.Index.Storage;

namespace Catalog.Index.Loading;

/// <summary>The stored history of loads, which keeps the latest hundred.</summary>
internal static class LoadTable
{
    private const int MostKept = 100;
    private const string NewestFirst = "SELECT time, files, clean, summary, problems FROM loads ORDER BY id DESC";

    public static List<PastLoad> All(Connection connection) => connection.All(NewestFirst, Read);

    public static PastLoad? Last(Connection connection) => connection.First(NewestFirst, Read);

    public static void Add(Connection connection, PastLoad load)
    {
        connection.Execute(
            "INSERT INTO loads (time, files, clean, summary, problems) VALUES (?, ?, ?, ?, ?)",
            load.Time.ToUnixTimeSeconds(), load.Files, load.IsClean,
            string.Join('\n', load.Summary), string.Join('\n', load.Problems));
        connection.Execute("DELETE FROM loads WHERE id <= (SELECT max(id) FROM loads) - ?", MostKept);
    }

    private static PastLoad Read(Row row) => new(
        Time: DateTimeOffset.FromUnixTimeSeconds(row.Number(Column.Time)),
        Files: row.Text(Column.Files),
        IsClean: row.Flag(Column.Clean),
        Summary: Lines(row.Text(Column.Summary)),
        Problems: Lines(row.Text(Column.Problems)));

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The places of the columns in <see cref="NewestFirst"/>.</summary>
    private static class Column
    {
        public const int Time = 0;
        public const int Files = 1;
        public const int Clean = 2;
        public const int Summary = 3;
        public const int Problems = 4;
    }
}
