using Catalog.Index.Storage;
using Catalog.Index.Tables;

namespace Catalog.Services.Alerts;

/// <summary>The part of an alert that the program keeps: its number, its tokens, and how far it has come.</summary>
internal static class AlertHistory
{
    /// <summary>The wanted alert as a new one, which has never run.</summary>
    /// <exception cref="RowException">The patron has no sequence number left.</exception>
    public static Alert Begin(Connection connection, Alert wanted, SiteCalendar calendar)
    {
        // Z325: the day before, so that the arrivals of the day on which it is made are included.
        var now = calendar.Now;
        var thisMinute = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMinute));
        var yesterday = calendar.TimeOf(calendar.Local(thisMinute).AddDays(-1));
        var keepsFeed = wanted.FeedToken is not "" && AlertTable.ByFeedToken(connection, wanted.FeedToken) is null;
        return wanted with
        {
            Sequence = wanted.Sequence > 0 ? wanted.Sequence : NextSequence(connection, wanted.PatronId),
            Opened = wanted.Opened ?? calendar.DayOf(now),
            LastAction = wanted.LastAction == default ? yesterday : wanted.LastAction,
            FeedToken = keepsFeed ? wanted.FeedToken : Alert.NewToken(),
            LetterToken = Alert.NewToken(),
            Position = null,
            Waiting = "",
        };
    }

    /// <summary>The wanted alert in the place of the earlier one, going on from where that had come.</summary>
    public static Alert Continue(Alert earlier, Alert wanted)
    {
        var hasRunSince = earlier.Position is not null && earlier.LastAction > wanted.LastAction;
        return wanted with
        {
            Sequence = earlier.Sequence,
            Opened = wanted.Opened ?? earlier.Opened,
            LastAction = wanted.LastAction == default || hasRunSince ? earlier.LastAction : wanted.LastAction,
            Warned = earlier.Warned && earlier.Expires == wanted.Expires,
            FeedToken = earlier.FeedToken,
            LetterToken = earlier.LetterToken,
            Position = earlier.Position,
            Waiting = earlier.Waiting,
            Edited = earlier.Edited,
            ImportedName = earlier.ImportedName,
            ImportedRequest = earlier.ImportedRequest,
        };
    }

    // The number of an ended alert is not used again, or an old table's row would replace the new alert with it.
    private static int NextSequence(Connection connection, string patron)
    {
        var lastInUse = AlertTable.LastSequence(connection, patron);
        var last = Math.Max(lastInUse, EndedAlertTable.LastSequence(connection, patron));
        if (last >= Alert.LastSequence)
        {
            throw new RowException($"{patron} has used all {Alert.LastSequence} sequence numbers.");
        }

        return last + 1;
    }
}
