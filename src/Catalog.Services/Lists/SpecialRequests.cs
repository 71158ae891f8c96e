using Catalog.Index.Storage;

namespace Catalog.Services.Lists;

public sealed record SpecialRequest(long Id, string PatronId, DateTimeOffset At, string Title, string Author, string Details);

/// <summary>Patrons' requests for titles that are not in the catalogue, until staff have dealt with them.</summary>
public sealed class SpecialRequests(Store store, TimeProvider clock)
{
    public const int LongestText = 2000;
    public const int MostPerPatron = 100;

    /// <param name="patronId">Null for everybody's.</param>
    public IReadOnlyList<SpecialRequest> Of(string? patronId) => store.Read(connection => connection.All(
        "SELECT * FROM special_requests WHERE ?1 IS NULL OR patron = ?1 ORDER BY id", Read, patronId));

    /// <returns>False when the patron has <see cref="MostPerPatron"/> open already.</returns>
    public bool Add(string patronId, string title, string author, string details) => store.Write(connection => connection.Execute(
        "INSERT INTO special_requests SELECT NULL, ?1, ?2, ?3, ?4, ?5 WHERE (SELECT count(*) FROM special_requests WHERE patron = ?1) < ?6",
        patronId, clock.GetUtcNow().ToUnixTimeSeconds(), title, author, details, MostPerPatron) > 0);

    public void Close(long id) => store.Write(connection => Delete(connection, id));

    internal static SpecialRequest? Find(Connection connection, long id) =>
        connection.First("SELECT * FROM special_requests WHERE id = ?", Read, id);

    internal static void Delete(Connection connection, long id) =>
        connection.Execute("DELETE FROM special_requests WHERE id = ?", id);

    private static SpecialRequest Read(Row row) => new(
        row.Number(0), row.Text(1), DateTimeOffset.FromUnixTimeSeconds(row.Number(2)),
        row.Text(3), row.Text(4), row.Text(5));
}
