using Catalog.Index.Storage;

namespace Catalog.Services.Publishing;

/// <summary>
/// The time as harvesters know it. They ask for what is new since the last date that we gave them, so it must never go back,
/// whatever the host's clock does. After a small step back it stands still until the host's clock has caught up.
/// After a large one it is set back too, and harvesters that come with a date of the wrong time get all that they may lack.
/// </summary>
internal sealed class PublishingClock(Store store, TimeProvider host)
{
    /// <summary>The latest date that had been given when the clock was set back.</summary>
    private const string AheadUntil = "clock was ahead until";

    /// <summary>The stamp after which everything lies that was published while the clock was wrong, or since.</summary>
    private const string SetBackTo = "clock was set back to";

    /// <summary>Enough for a clock that was in the wrong time zone.</summary>
    private static readonly TimeSpan LongestStandstill = TimeSpan.FromHours(26);

    private readonly INamedLock stamping = store.NamedLock("stamping");

    /// <summary>How far the host's clock is behind the dates that have been given.</summary>
    public TimeSpan Lead => store.Read(Latest).Time - host.GetUtcNow();

    private Stamp HostTime => new(Stamp.Before(host.GetUtcNow()).Microseconds + 1);

    /// <summary>A time such that whatever is not yet published will have that datestamp or a later one.</summary>
    public DateTimeOffset Now()
    {
        Recover();
        using var noCommitUnderWay = stamping.Take(shared: true);
        return new Stamp(store.Signals.RaiseLatestDate(HostTime.Microseconds)).Time;
    }

    /// <summary>Runs a write that stamps rows. No date is given out until it is committed.</summary>
    /// <param name="stamp">Gets the first stamp that is free. It has to save the last one that it uses.</param>
    public void Commit(Action<Connection, Stamp> stamp)
    {
        using var transaction = store.BeginWrite();
        using var untilCommitted = stamping.Take();
        var connection = transaction.Connection;
        stamp(connection, new Stamp(Math.Max(Latest(connection).Microseconds, HostTime.Microseconds)));
        var next = PublishedTable.LastStamp(connection).Microseconds + 1;
        transaction.Commit();
        store.Signals.RaiseLatestDate(next);
    }

    /// <summary>The place from which a harvest goes on, which is earlier than asked if the date came from a wrong clock.</summary>
    public Stamp Corrected(Stamp after)
    {
        return store.Read(connection =>
        {
            var isOfWrongTime = after.Microseconds <= Facts.Number(connection, AheadUntil)
                && after.Microseconds > Math.Max(Latest(connection).Microseconds, HostTime.Microseconds);
            return isOfWrongTime ? new Stamp(Facts.Number(connection, SetBackTo)) : after;
        });
    }

    /// <summary>Mends the stamps if the host's clock has made a large step.</summary>
    public void Recover()
    {
        if (!store.Read(connection => IsFarAhead(connection) || HasPassedWrongDates(connection)))
        {
            return;
        }

        Commit((connection, next) =>
        {
            if (IsFarAhead(connection))
            {
                SetBack(connection);
            }
            else if (HasPassedWrongDates(connection))
            {
                ForgetWrongDates(connection, next);
            }
        });
    }

    private Stamp Latest(Connection connection) =>
        new(Math.Max(PublishedTable.LastStamp(connection).Microseconds + 1, store.Signals.LatestDate));

    private bool IsFarAhead(Connection connection) => Latest(connection).Time > host.GetUtcNow() + LongestStandstill;

    // From here on, a harvester's date of the wrong time cannot be told from a true one.
    private bool HasPassedWrongDates(Connection connection)
    {
        var aheadUntil = Facts.Number(connection, AheadUntil);
        return aheadUntil > 0 && aheadUntil <= HostTime.Microseconds;
    }

    private void SetBack(Connection connection)
    {
        var latest = Latest(connection);
        var now = HostTime;
        var before = new Stamp(now.Microseconds - 1);
        var count = PublishedTable.Restamp(connection, before, now);
        PublishedTable.MoveRecipientsBack(connection, before);

        // An earlier mishap of this kind may still be remembered, and its harvesters must be served too.
        var earlierUntil = Facts.Number(connection, AheadUntil);
        var earliest = earlierUntil > 0 ? Math.Min(Facts.Number(connection, SetBackTo), before.Microseconds) : before.Microseconds;
        Facts.Save(connection, AheadUntil, Math.Max(earlierUntil, latest.Microseconds));
        Facts.Save(connection, SetBackTo, earliest);
        store.Signals.LatestDate = now.Microseconds;
        Mishaps.Note(
            connection,
            Mishaps.Clock,
            now.Time,
            $"The clock has gone back from {latest.Time:u} to {now.Time:u}. {count:N0} published records had datestamps "
            + "in the future, and now have today's. Harvesters get them again. If the clock is wrong now, set it.");
    }

    // It may be the earlier time that was true, and then all that was stamped since is too old for harvesters to ask for.
    private static void ForgetWrongDates(Connection connection, Stamp next)
    {
        PublishedTable.Restamp(connection, new Stamp(Facts.Number(connection, SetBackTo)), next);
        Facts.Delete(connection, AheadUntil);
        Facts.Delete(connection, SetBackTo);
    }
}
