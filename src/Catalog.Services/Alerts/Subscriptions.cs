using System.Text.Unicode;
using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Access;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

/// <summary>The stored alerts. Editing one keeps its position and its addresses.</summary>
public sealed class Subscriptions(Catalogue catalogue, Admission admission)
{
    internal const int LastSequence = 9999;
    private const int LongestText = 2000;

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
    public Alert Save(Alert alert) =>
        catalogue.Store.Write(Signal.Alerts, connection => Save(connection, alert with { LastAction = default, Warned = false }).Saved);

    public LoadReport Import(TableReader table) => catalogue.Store.Write(
        Signal.Alerts, connection => table.Import(row => Save(connection, AlertLayout.Read(row, catalogue)).Outcome));

    // As much of the request as Aleph's column of 50 bytes holds.
    private static string DefaultName(string request)
    {
        Utf8.FromUtf16(request, stackalloc byte[50], out var fitting, out _);
        return request[..fitting].TrimEnd();
    }

    // An alert without a name is known again by what it asks for.
    private static (string, string, bool, string, string) Search(Alert alert) =>
        (alert.Name, alert.Request, alert.Adjacency, alert.BaseList, alert.Location);

    private (Alert Saved, Outcome Outcome) Save(Connection connection, Alert given)
    {
        var alert = Checked(given);
        var earlier = alert.Sequence > 0 ? AlertTable.Find(connection, alert.PatronId, alert.Sequence)
            : alert.Name == given.Name ? AlertTable.FindNamed(connection, alert.PatronId, alert.Name)
            : AlertTable.Of(connection, alert.PatronId).Find(other => Search(other) == Search(alert));
        var now = catalogue.Clock.GetUtcNow();
        alert = alert with
        {
            Sequence = earlier?.Sequence ?? (alert.Sequence > 0 ? alert.Sequence : AlertTable.LastSequence(connection, alert.PatronId) + 1),
            Opened = alert.Opened ?? earlier?.Opened ?? catalogue.DayOf(now),

            // Z325: the day before, so that the arrivals of the day on which it is made are included.
            LastAction = alert.LastAction != default && !(earlier is { Position: not null } && earlier.LastAction > alert.LastAction)
                ? alert.LastAction
                : earlier?.LastAction
                    ?? catalogue.TimeOf(catalogue.Local(now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMinute))).AddDays(-1)),
            Warned = earlier is null ? alert.Warned : earlier.Expires == alert.Expires && earlier.Warned,
            FeedToken = earlier?.FeedToken ?? (alert.FeedToken is "" || AlertTable.ByFeedToken(connection, alert.FeedToken) is not null
                ? Alert.NewToken()
                : alert.FeedToken),
            LetterToken = earlier?.LetterToken ?? Alert.NewToken(),
            Position = earlier?.Position,
            Waiting = earlier?.Waiting ?? "",
        };
        if (alert.Sequence > LastSequence)
        {
            throw new RowException($"{alert.PatronId} has used all {LastSequence} sequence numbers.");
        }

        AlertTable.Save(connection, alert);
        return (alert, earlier is null ? Outcome.Added : earlier == alert ? Outcome.Unchanged : Outcome.Updated);
    }

    private Alert Checked(Alert given)
    {
        var visitor = admission.For(given.PatronId, null);
        var alert = given with
        {
            PatronId = visitor.Patron?.Id ?? throw new RowException($"There is no patron {given.PatronId}. Import the patrons first."),
            Name = string.IsNullOrWhiteSpace(given.Name) ? DefaultName(given.Request) : given.Name,
            BaseList = given.Bases is [] ? visitor.DefaultBase : given.BaseList,
            IntervalType = given.IntervalType.ToUpperInvariant(),
            Encoding = given.Encoding.ToUpperInvariant(),
            Location = string.IsNullOrWhiteSpace(given.Location) ? ReadyIndex.Everywhere : given.Location.Trim().ToUpperInvariant(),
            Delivery = given.Delivery.ToUpperInvariant(),
        };
        string[] texts = [alert.Name, alert.Note, alert.Request, alert.BaseList, alert.Address, alert.Subject, alert.Location];
        var fault = alert switch
        {
            _ when !visitor.Profile.Allows(Permissions.Alerts) =>
                $"{alert.PatronId} has no SDI permission in the profile {visitor.Profile.Id}.",
            _ when texts.Any(text => text.Length > LongestText) => $"No field may have more than {LongestText} characters.",
            _ when string.IsNullOrWhiteSpace(alert.Request) => "request is empty.",
            _ when PrintFormat.Find(alert.Format)?.Code != alert.Format =>
                $"print_format is {alert.Format}, but must be one of {string.Join(", ", PrintFormat.All.Select(format => format.Code))}.",
            { IntervalCount: < 1 or > 999 } => "interval_count must be from 1 to 999.",
            { IntervalType: not ("D" or "W" or "M") } => $"interval_type is \"{given.IntervalType}\", but must be D, W or M.",
            { Delivery: not ("M" or "R" or "B") } => $"delivery_mode is \"{given.Delivery}\", but must be M, R or B.",
            { Encoding: not ("" or "NONE" or Alert.Ascii or Alert.Latin1) } =>
                $"encoding is \"{given.Encoding}\", but must be {Alert.Ascii}, {Alert.Latin1} or None.",
            _ when alert.SuspendedFrom > alert.SuspendedUntil => "suspend_date_end is before suspend_date_start.",
            _ => null,
        };
        MailAddresses.Check("destination_mail_address", alert.Address);
        return (fault ?? SearchFault(alert, visitor)) is { } reason ? throw new RowException(reason) : alert;
    }

    private string? SearchFault(Alert alert, Visitor visitor)
    {
        try
        {
            visitor.View.Check(visitor.Scope(alert.Bases), FindParser.Parse(alert.Request, catalogue.AccessPoints, alert.Adjacency));
            return null;
        }
        catch (QueryException fault)
        {
            return $"{(fault.Fault is QueryFault.UnknownDatabase or QueryFault.DeniedDatabase ? "base_list" : "request")}: {fault.Message}";
        }
    }
}
