using Catalog.Index;
using Catalog.Index.AccessPoints;
using Catalog.Index.Loading;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Services.Alerts;

/// <summary>The stored alerts. Editing one keeps its position and its addresses.</summary>
public sealed class Subscriptions
{
    private readonly Store store;
    private readonly SiteCalendar calendar;
    private readonly DatabaseNames names;
    private readonly AccessPointTable points;
    private readonly ReadyIndex ready;
    private readonly CatalogSettings settings;
    private readonly Admission admission;
    private readonly AlertRules rules;

    public Subscriptions(Catalogue catalogue, Admission admission)
    {
        store = catalogue.Store;
        calendar = SiteCalendar.Of(catalogue);
        names = catalogue.Names;
        points = catalogue.AccessPoints;
        ready = catalogue.Ready;
        settings = catalogue.Settings;
        this.admission = admission;
        rules = new AlertRules(points, admission);
    }

    public IReadOnlyList<Alert> All() => store.Read(AlertTable.All);

    public IReadOnlyList<Alert> Of(string patronId) => store.Read(connection => AlertTable.Of(connection, patronId));

    public Alert? Find(string patronId, int sequence) =>
        store.Read(connection => AlertTable.Find(connection, patronId, sequence));

    public Alert? ByFeedToken(string token)
    {
        var alert = store.Read(connection => AlertTable.ByFeedToken(connection, token));
        return alert is { HasFeed: true } ? alert : null;
    }

    public Alert? ByLetterToken(string token) => store.Read(connection => AlertTable.ByLetterToken(connection, token));

    public bool Delete(Alert alert) => store.Write(connection => AlertTable.Delete(connection, alert));

    /// <summary>
    /// Without a sequence it gets the patron's next, unless they have one of that name, which it then updates.
    /// </summary>
    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public Alert Save(Alert alert) => Save(alert, edited: null);

    /// <summary>
    /// A column that the table lacks stays as it is, and an alert that its patron has ended stays ended.
    /// </summary>
    public LoadReport Import(TableReader table) => Import(table, resubscribe: false);

    /// <param name="resubscribe">Alerts that their patrons have ended are made anew.</param>
    internal LoadReport Import(TableReader table, bool resubscribe) =>
        new AlertImport(store, calendar, admission, rules, BeginReview(Language.English), resubscribe).Run(table);

    /// <summary>A review for one import or one page, which words its findings in that language.</summary>
    internal AlertReview BeginReview(Language words) => new(calendar, names, points, ready, settings, words);

    /// <summary>
    /// Saves what the patron has done on the web. The alert's letters of today then count towards their limit.
    /// </summary>
    internal Alert SaveForPatron(Alert alert) => Save(alert, calendar.Today);

    /// <summary>Deletes an alert at its patron's wish, which a later import respects.</summary>
    internal bool End(string patronId, int sequence) => store.Write(connection =>
    {
        if (AlertTable.Find(connection, patronId, sequence) is not { } alert)
        {
            return false;
        }

        EndedAlertTable.Add(connection, alert, calendar.Now);
        return AlertTable.Delete(connection, alert);
    });

    private Alert Save(Alert given, DateOnly? edited)
    {
        var wanted = rules.Complete(given with { LastAction = default, Warned = false });
        rules.Check(wanted);
        return store.Write(Signal.Alerts, connection =>
        {
            var earlier = FindEarlier(connection, wanted, hasOwnName: wanted.Name == given.Name);
            var alert = earlier is null
                ? AlertHistory.Begin(connection, wanted, calendar)
                : AlertHistory.Continue(earlier, wanted);
            alert = alert with { Edited = edited ?? alert.Edited };
            AlertTable.Save(connection, alert);
            return alert;
        });
    }

    private static Alert? FindEarlier(Connection connection, Alert alert, bool hasOwnName)
    {
        if (alert.Sequence > 0)
        {
            return AlertTable.Find(connection, alert.PatronId, alert.Sequence);
        }

        if (hasOwnName)
        {
            return AlertTable.FindNamed(connection, alert.PatronId, alert.Name);
        }

        var alike = AlertTable.WithRequest(connection, alert.PatronId, alert.Request, alert.Location);
        return alike.Find(alert.IsSameSearch);
    }
}
