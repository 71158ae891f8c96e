namespace Catalog.Index.Readiness;

/// <summary>When a ready row became news.</summary>
/// <param name="UnixSeconds">The time.</param>
/// <param name="Change">The journal number.</param>
internal readonly record struct ReadyMoment(long UnixSeconds, long Change)
{
    /// <summary>The row has never been news.</summary>
    public static ReadyMoment OldStock => default;

    /// <summary>Null for old stock.</summary>
    public DateTimeOffset? Time => this == OldStock ? null : DateTimeOffset.FromUnixTimeSeconds(UnixSeconds);
}

/// <summary>A record's ready row at one location. Unless it is given a date, it is old stock.</summary>
/// <param name="Enumeration">The highest that has arrived there.</param>
internal sealed record ReadyRow(string Location, Enumeration Enumeration)
{
    public ReadyMoment Since { get; init; } = ReadyMoment.OldStock;

    /// <summary>The run that dated it, by the journal number of that run's first news.</summary>
    public long Run { get; init; }

    /// <summary>The date that it gets back if that run turns out to be old stock.</summary>
    public ReadyMoment SinceBeforeRun { get; init; } = ReadyMoment.OldStock;
}

/// <summary>One record's ready rows, by location.</summary>
internal sealed class ReadyRows : Dictionary<string, ReadyRow>
{
    /// <summary>There is no row at that row's location, or one with a lower enumeration.</summary>
    public bool AreSurpassedBy(ReadyRow row) =>
        !TryGetValue(row.Location, out var there) || row.Enumeration.IsAfter(there.Enumeration);
}
