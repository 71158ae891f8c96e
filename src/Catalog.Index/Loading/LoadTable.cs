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
        connection.Execute("DELETE FROM loads WHERE id <= last_insert_rowid() - ?", MostKept);
    }

    private static PastLoad Read(Row row) => new(
        Time: DateTimeOffset.FromUnixTimeSeconds(row.Number(0)),
        Files: row.Text(1),
        IsClean: row.Flag(2),
        Summary: Lines(row.Text(3)),
        Problems: Lines(row.Text(4)));

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
