using Catalog.Index;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Services.Access;

namespace Catalog.Services.Alerts;

/// <summary>What an alert's latest runs found, as its patron may see it now.</summary>
public sealed class Announcements
{
    private readonly Store store;
    private readonly Admission admission;

    public Announcements(Catalogue catalogue, Admission admission)
    {
        store = catalogue.Store;
        this.admission = admission;
    }

    /// <summary>The latest first; none once the patron has lost the permission.</summary>
    public IReadOnlyList<Announcement> Of(Alert alert) =>
        Patron(alert).Profile.Allows(Permissions.Alerts)
            ? store.Read(connection => AnnouncementTable.Of(connection, alert))
            : [];

    public Visitor Patron(Alert alert) => admission.For(alert.PatronId, null);

    /// <summary>
    /// Each title once, the latest first, without those that have since been hidden, deleted or denied.
    /// </summary>
    public IEnumerable<(FoundRecord Title, Announcement Run)> Latest(Alert alert) => Latest(alert, SearchLimits.None);

    internal IEnumerable<(FoundRecord Title, Announcement Run)> Latest(Alert alert, SearchLimits limits)
    {
        var entries = Of(alert)
            .SelectMany(run => run.RowIds.Reverse().Select(rowId => (RowId: rowId, Run: run)))
            .DistinctBy(entry => entry.RowId)
            .ToList();
        var titles = Patron(alert).View.Fetch(entries.Select(entry => entry.RowId), scope: null, limits);
        return titles
            .Zip(entries, (title, entry) => (Title: title, entry.Run))
            .Where(pair => pair.Title is not null)!;
    }
}
