using Catalog.Index.Storage;

namespace Catalog.Services.Publishing;

/// <summary>An authority record has given see-references to the published titles that have that key.</summary>
internal readonly record struct PublishedLink(int Authority, string Key);

/// <summary>A title that is to be published again, and when the authority record changed.</summary>
internal readonly record struct WaitingTitle(int RowId, DateTimeOffset At);

/// <summary>The links that published titles rest on, and the titles that wait because one has changed.</summary>
internal static class AuthorityTriggerTable
{
    public static List<string> KeysOf(Connection connection, int authority) =>
        connection.All("SELECT heading_key FROM published_links WHERE authority = ?", row => row.Text(0), authority);

    public static void SaveLinks(Connection connection, IEnumerable<PublishedLink> links)
    {
        foreach (var (authority, key) in links)
        {
            connection.Execute("INSERT INTO published_links VALUES (?, ?) ON CONFLICT DO NOTHING", authority, key);
        }
    }

    public static void DeleteLinks(Connection connection, int authority) =>
        connection.Execute("DELETE FROM published_links WHERE authority = ?", authority);

    public static List<WaitingTitle> Waiting(Connection connection, int limit) => connection.All(
        "SELECT record, at FROM authority_triggers ORDER BY record LIMIT ?",
        row => new WaitingTitle((int)row.Number(0), DateTimeOffset.FromUnixTimeMilliseconds(row.Number(1))),
        limit);

    public static long CountWaiting(Connection connection) =>
        connection.Number("SELECT count(*) FROM authority_triggers");

    public static void Add(Connection connection, WaitingTitle title) => connection.Execute(
        "INSERT INTO authority_triggers VALUES (?1, ?2) ON CONFLICT (record) DO UPDATE SET at = ?2",
        title.RowId, title.At.ToUnixTimeMilliseconds());

    public static void Delete(Connection connection, int rowId) =>
        connection.Execute("DELETE FROM authority_triggers WHERE record = ?", rowId);
}
