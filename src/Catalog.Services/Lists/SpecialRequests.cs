using Catalog.Index.Storage;

namespace Catalog.Services.Lists;

public sealed record SpecialRequest(
    long Id, string PatronId, DateTimeOffset At, string Title, string Author, string Details);

/// <summary>Patrons' requests for titles that are not in the catalogue, until staff have dealt with them.</summary>
public sealed class SpecialRequests(Store store, TimeProvider clock)
{
    public const int LongestText = 2000;
    public const int MostPerPatron = 100;

    /// <param name="patronId">Null for everybody's.</param>
    public IReadOnlyList<SpecialRequest> Of(string? patronId) =>
        store.Read(connection => SpecialRequestTable.Of(connection, patronId));

    /// <returns>False when the patron has <see cref="MostPerPatron"/> open already.</returns>
    public bool Add(string patronId, string title, string author, string details) => store.Write(connection =>
    {
        if (SpecialRequestTable.Count(connection, patronId) >= MostPerPatron)
        {
            return false;
        }

        var request = new SpecialRequest(Id: 0, patronId, clock.GetUtcNow(), title, author, details);
        SpecialRequestTable.Add(connection, request);
        return true;
    });

    public void Close(long id) => store.Write(connection => SpecialRequestTable.Delete(connection, id));
}
