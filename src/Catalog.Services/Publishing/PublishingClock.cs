using Catalog.Index.Storage;

namespace Catalog.Services.Publishing;

/// <summary>
/// The time as harvesters know it. They ask for what is new since the last date that we gave them, so it must never go
/// back, whatever the host's clock does. After a small step back it stands still until the host's clock has caught up.
/// After a large one it is set back too, and harvesters that come with a date of the wrong time get all they may lack.
/// </summary>
internal sealed class PublishingClock(Store store, TimeProvider host)
{
    /// <summary>The latest date that had been given when the clock was set back.</summary>
    private const string AheadUntil = "clock was ahead until";

    /// <summary>The stamp after which everything lies that was published while the clock was wrong, or since.</summary>
    private const string SetBackTo = "clock was set back to";

    /// <summary>Enough for a clock that was in the wrong time zone.</summary>
    private static readonly TimeSpan LongestStandstill = TimeSpan.FromHours(26);

    private readonly INamedLock stamping = store.NamedLock(LockNames.Stamping);

    /// <summary>How far the host's clock is behind the dates that have been given.</summary>
    public TimeSpan Lead => store.Read(Latest).Time - host.GetUtcNow();

    private Stamp HostTime => Stamp.At(host.GetUtcNow());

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
        stamp(connection, FirstFreeStamp(connection));
        var next = PublishedTable.LastStamp(connection).Next;
        transaction.Commit();
        store.Signals.RaiseLatestDate(next.Microseconds);
    }

    /// <summary>
    /// The place from which a harvest goes on, which is earlier than asked if the date came from a wrong clock.
    /// </summary>
    public Stamp Corrected(Stamp after) => store.Read(connection =>
    {
        var isOfWrongTime =
            after.Microseconds <= Facts.Number(connection, AheadUntil) && after.IsAfter(FirstFreeStamp(connection));
        return isOfWrongTime ? new Stamp(Facts.Number(connection, SetBackTo)) : after;
    });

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

    /// <summary>
    /// The latest date that has been given out, or the stamp after the last one used if that is later.
    /// </summary>
    private Stamp Latest(Connection connection) =>
        Stamp.Later(PublishedTable.LastStamp(connection).Next, new Stamp(store.Signals.LatestDate));

    private Stamp FirstFreeStamp(Connection connection) => Stamp.Later(Latest(connection), HostTime);

    private bool IsFarAhead(Connection connection) => Latest(connection).Time > host.GetUtcNow() + LongestStandstill;

    /// <summary>
    /// Whether the host's clock has reached the dates that were given while it was ahead. From then on, a harvester's
    /// date of the wrong time cannot be told from a true one.
    /// </summary>
    private bool HasPassedWrongDates(Connection connection)
    {
        var aheadUntil = Facts.Number(connection, AheadUntil);
        return aheadUntil > 0 && aheadUntil <= HostTime.Microseconds;
    }

    /// <summary>Brings the stamps that lie in the future back to the present, and remembers the wrong dates.</summary>
    private void SetBack(Connection connection)
    {
        var latest = Latest(connection);
        var now = HostTime;
        var before = now.Previous;
        var count = PublishedTable.Restamp(connection, before, now);
        PublishedTable.MoveRecipientsBack(connection, before);

        // An earlier mishap of this kind may still be remembered, and its harvesters must be served too.
        var earlierUntil = Facts.Number(connection, AheadUntil);
        var earliest = before.Microseconds;
        if (earlierUntil > 0)
        {
            earliest = Math.Min(Facts.Number(connection, SetBackTo), earliest);
        }

        Facts.Save(connection, AheadUntil, Math.Max(earlierUntil, latest.Microseconds));
        Facts.Save(connection, SetBackTo, earliest);
        store.Signals.LatestDate = now.Microseconds;
        Mishaps.Note(
            connection,
            Mishaps.Clock,
            now.Time,
            $"The clock has gone back from {latest.Time:u} to {now.Time:u}. {count:N0} published records had "
            + "datestamps in the future, and now have today's. Harvesters get them again. "
            + "If the clock is wrong now, set it.");
    }

    /// <summary>
    /// Stamps anew all that was published since the clock was set back. It may be the earlier time that was true, and
    /// then those stamps are too old for harvesters to ask for.
    /// </summary>
    private static void ForgetWrongDates(Connection connection, Stamp next)
    {
        PublishedTable.Restamp(connection, new Stamp(Facts.Number(connection, SetBackTo)), next);
        Facts.Delete(connection, AheadUntil);
        Facts.Delete(connection, SetBackTo);
    }
}
