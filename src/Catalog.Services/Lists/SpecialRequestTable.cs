using Catalog.Index.Storage;

namespace Catalog.Services.Lists;

/// <summary>The special requests that are open.</summary>
internal static class SpecialRequestTable
{
    /// <param name="patronId">Null for everybody's.</param>
    public static List<SpecialRequest> Of(Connection connection, string? patronId) =>
        connection.All("SELECT * FROM special_requests WHERE ?1 IS NULL OR patron = ?1 ORDER BY id", Read, patronId);

    public static SpecialRequest? Find(Connection connection, long id) =>
        connection.First("SELECT * FROM special_requests WHERE id = ?", Read, id);

    public static long Count(Connection connection, string patronId) =>
        connection.Number("SELECT count(*) FROM special_requests WHERE patron = ?", patronId);

    /// <summary>Stores the request under a new id.</summary>
    public static void Add(Connection connection, SpecialRequest request) => connection.Execute(
        "INSERT INTO special_requests VALUES (NULL, ?, ?, ?, ?, ?)",
        request.PatronId, request.At.ToUnixTimeSeconds(), request.Title, request.Author, request.Details);

    public static void Delete(Connection connection, long id) =>
        connection.Execute("DELETE FROM special_requests WHERE id = ?", id);

    private static SpecialRequest Read(Row row) => new(
        Id: row.Number(0),
        PatronId: row.Text(1),
        At: DateTimeOffset.FromUnixTimeSeconds(row.Number(2)),
        Title: row.Text(3),
        Author: row.Text(4),
        Details: row.Text(5));
}
