using System.Security.Cryptography;
using Catalog.Index.Readiness;
using Catalog.Marc.Delivery.Printing;

namespace Catalog.Services.Alerts;

/// <summary>
/// Aleph's Z325: a search that is run for a patron at intervals. As constructed, it has the defaults.
/// </summary>
/// <param name="Sequence">From 1 for each patron; 0 for one that is not stored yet.</param>
public sealed record Alert(string PatronId, int Sequence)
{
    public const string Ascii = "UTF_TO_WEB_MAIL_ASCII";
    public const string Latin1 = "UTF_TO_WEB_MAIL";
    internal const int TokenLength = 32;
    internal const int LastSequence = 9999;

    private const int DaysInWeek = 7;

    public DateOnly? Opened { get; init; }

    /// <summary>The last day on which it runs.</summary>
    public DateOnly? Expires { get; init; }

    public DateTimeOffset LastAction { get; init; }

    public string Name { get; init; } = "";

    public string Format { get; init; } = PrintFormat.Full.Code;

    public int IntervalCount { get; init; } = 1;

    /// <summary>D, W or M.</summary>
    public string IntervalType { get; init; } = "W";

    public string Note { get; init; } = "";

    /// <summary>A FIND command.</summary>
    public string Request { get; init; } = "";

    /// <summary>Several words in the request are a phrase.</summary>
    public bool Adjacency { get; init; }

    /// <summary>Names apart by semicolons, commas or spaces.</summary>
    public string BaseList { get; init; } = "";

    /// <summary>Mailed as well as the patron's own address.</summary>
    public string Address { get; init; } = "";

    public string Subject { get; init; } = "";

    public bool MailsZeroResults { get; init; }

    public DateOnly? SuspendedFrom { get; init; }

    public DateOnly? SuspendedUntil { get; init; }

    /// <summary><see cref="Ascii"/>, <see cref="Latin1"/>, or for UTF-8 either NONE or nothing.</summary>
    public string Encoding { get; init; } = "";

    public string Location { get; init; } = ReadyIndex.Everywhere;

    /// <summary>The warning about the present expiry date has been sent.</summary>
    public bool Warned { get; init; }

    /// <summary>M for mail, R for RSS, B for both.</summary>
    public string Delivery { get; init; } = "M";

    public string FeedToken { get; init; } = "";

    /// <summary>Stands for the alert in a letter's links. It is not the feed's, which a patron may pass on.</summary>
    public string LetterToken { get; init; } = "";

    public string[] Bases => BaseList.Split([';', ',', ' '], StringSplitOptions.RemoveEmptyEntries);

    public bool HasMail => Delivery is not "R";

    public bool HasFeed => Delivery is not "M";

    /// <summary>The journal number up to which news has been sent; null before the first run.</summary>
    internal long? Position { get; init; }

    /// <summary>
    /// Row ids, apart by spaces, of news that was hidden or deleted when its turn came. It is searched once it is back.
    /// </summary>
    internal string Waiting { get; init; } = "";

    /// <summary>The day on which its patron last made or changed it on the web.</summary>
    internal DateOnly? Edited { get; init; }

    /// <summary>Its name when it was last imported; empty if it never was.</summary>
    internal string ImportedName { get; init; } = "";

    /// <summary>Its request when it was last imported; empty if it never was.</summary>
    internal string ImportedRequest { get; init; } = "";

    public bool IsExpired(DateOnly today) => today > Expires;

    /// <summary>Both days count, and a missing one leaves that end open.</summary>
    public bool IsSuspended(DateOnly today)
    {
        if (SuspendedFrom is null && SuspendedUntil is null)
        {
            return false;
        }

        return today >= (SuspendedFrom ?? DateOnly.MinValue) && today <= (SuspendedUntil ?? DateOnly.MaxValue);
    }

    /// <summary>The day on which its interval is over. Days count, not hours, so a run never slips later.</summary>
    public DateOnly DueOn(DateOnly lastRun) => IntervalType switch
    {
        "M" => lastRun.AddMonths(IntervalCount),
        "W" => lastRun.AddDays(IntervalCount * DaysInWeek),
        _ => lastRun.AddDays(IntervalCount),
    };

    public string FeedAddress(HttpSettings site) => HasFeed ? $"{site.Address()}/rss/{FeedToken}" : "";

    public override string ToString() => $"{PatronId}/{Sequence} \"{Name}\"";

    /// <summary>An alert without a name of its own is known again by what it asks for.</summary>
    internal bool IsSameSearch(Alert other)
    {
        var asksTheSame = Request == other.Request && Adjacency == other.Adjacency;
        var looksInTheSamePlaces = BaseList == other.BaseList && Location == other.Location;
        return Name == other.Name && asksTheSame && looksInTheSamePlaces;
    }

    /// <summary>
    /// The clock was ahead at its last run, or is behind now. A day is allowed for tables from other time zones.
    /// </summary>
    internal bool RanInFuture(DateTimeOffset now) => LastAction > now.AddDays(1);

    /// <summary>
    /// The day on which it is next due, leaving suspension aside: when its interval is over, or on its last day.
    /// </summary>
    internal DateOnly NextRun(SiteCalendar calendar, DateTimeOffset now)
    {
        var today = calendar.DayOf(now);
        var due = RanInFuture(now) ? today : DueOn(calendar.DayOf(LastAction));
        if (Expires is { } lastDay && lastDay < due)
        {
            due = lastDay;
        }

        return due > today ? due : today;
    }

    internal static string NewToken() => RandomNumberGenerator.GetHexString(TokenLength, lowercase: true);
}
