using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Services.Access;

namespace Catalog.Services.Alerts;

/// <summary>The stored alerts. Editing one keeps its position and its addresses.</summary>
public sealed class Subscriptions(Catalogue catalogue, Admission admission)
{
    internal const int LastSequence = 9999;

    private readonly AlertRules rules = new(catalogue, admission);

    public IReadOnlyList<Alert> All() => catalogue.Store.Read(AlertTable.All);

    public IReadOnlyList<Alert> Of(string patronId) => catalogue.Store.Read(connection => AlertTable.Of(connection, patronId));

    public Alert? Find(string patronId, int sequence) =>
        catalogue.Store.Read(connection => AlertTable.Find(connection, patronId, sequence));

    public Alert? ByFeedToken(string token) =>
        catalogue.Store.Read(connection => AlertTable.ByFeedToken(connection, token)) is { HasFeed: true } alert ? alert : null;

    public Alert? ByLetterToken(string token) => catalogue.Store.Read(connection => AlertTable.ByLetterToken(connection, token));

    public bool Delete(Alert alert) => catalogue.Store.Write(connection => AlertTable.Delete(connection, alert));

    /// <summary>Without a sequence it gets the patron's next, unless they have one of that name, which it then updates.</summary>
    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public Alert Save(Alert alert) => Save(alert, edited: null);

    /// <summary>
    /// A column that the table lacks stays as it is, and an alert that its patron has ended stays ended.
    /// </summary>
    public LoadReport Import(TableReader table) => Import(table, resubscribe: false);

    /// <param name="resubscribe">Alerts that their patrons have ended are made anew.</param>
    internal LoadReport Import(TableReader table, bool resubscribe) =>
        new AlertImport(catalogue, admission, resubscribe).Run(table);

    /// <summary>
    /// Saves what the patron has done on the web. The alert's letters of today then count towards their limit.
    /// </summary>
    internal Alert SaveForPatron(Alert alert) => Save(alert, catalogue.Today());

    /// <summary>Deletes an alert at its patron's wish, which a later import respects.</summary>
    internal bool End(string patronId, int sequence) => catalogue.Store.Write(connection =>
    {
        if (AlertTable.Find(connection, patronId, sequence) is not { } alert)
        {
            return false;
        }

        EndedAlerts.Add(connection, alert, catalogue.Clock.GetUtcNow());
        return AlertTable.Delete(connection, alert);
    });

    private Alert Save(Alert given, DateOnly? edited)
    {
        var wanted = rules.Complete(given with { LastAction = default, Warned = false });
        rules.Check(wanted);
        return catalogue.Store.Write(Signal.Alerts, connection =>
        {
            var earlier = Earlier(connection, wanted, hasOwnName: wanted.Name == given.Name);
            var alert = earlier is null
                ? AlertHistory.Begin(connection, wanted, catalogue)
                : AlertHistory.Continue(earlier, wanted);
            alert = alert with { Edited = edited ?? alert.Edited };
            AlertTable.Save(connection, alert);
            return alert;
        });
    }

    private static Alert? Earlier(Connection connection, Alert alert, bool hasOwnName)
    {
        if (alert.Sequence > 0)
        {
            return AlertTable.Find(connection, alert.PatronId, alert.Sequence);
        }

        return hasOwnName
            ? AlertTable.FindNamed(connection, alert.PatronId, alert.Name)
            : AlertTable.Asking(connection, alert.PatronId, alert.Request, alert.Location).Find(alert.IsSameSearch);
    }
}
