using Catalog.Index.Storage;

namespace Catalog.Services.Lists;

/// <summary>The special requests that are open.</summary>
internal static class SpecialRequestTable
{
    private const string Columns = "id, patron, at, title, author, details";
    private const string Select = $"SELECT {Columns} FROM special_requests";

    /// <param name="patronId">Null for everybody's.</param>
    public static List<SpecialRequest> Of(Connection connection, string? patronId) =>
        connection.All($"{Select} WHERE ?1 IS NULL OR patron = ?1 ORDER BY id", Read, patronId);

    public static SpecialRequest? Find(Connection connection, long id) =>
        connection.First($"{Select} WHERE id = ?", Read, id);

    public static long Count(Connection connection, string patronId) =>
        connection.Number("SELECT count(*) FROM special_requests WHERE patron = ?", patronId);

    /// <summary>Stores the request under a new id.</summary>
    public static void Add(Connection connection, SpecialRequest request) => connection.Execute(
        "INSERT INTO special_requests (patron, at, title, author, details) VALUES (?, ?, ?, ?, ?)",
        request.PatronId, request.At.ToUnixTimeSeconds(), request.Title, request.Author, request.Details);

    public static void Delete(Connection connection, long id) =>
        connection.Execute("DELETE FROM special_requests WHERE id = ?", id);

    private static SpecialRequest Read(Row row) => new(
        Id: row.Number(Column.Id),
        PatronId: row.Text(Column.Patron),
        At: DateTimeOffset.FromUnixTimeSeconds(row.Number(Column.At)),
        Title: row.Text(Column.Title),
        Author: row.Text(Column.Author),
        Details: row.Text(Column.Details));

    /// <summary>The places of the columns in <see cref="Columns"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int Patron = 1;
        public const int At = 2;
        public const int Title = 3;
        public const int Author = 4;
        public const int Details = 5;
    }
}
