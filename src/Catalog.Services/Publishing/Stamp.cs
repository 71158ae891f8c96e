namespace Catalog.Services.Publishing;

/// <summary>
/// When a record was published, to the microsecond. Stamps are unique, so one is also a place in a harvest.
/// </summary>
public readonly record struct Stamp(long Microseconds)
{
    public static Stamp Last { get; } = new(long.MaxValue);

    public DateTimeOffset Time => DateTimeOffset.UnixEpoch.AddTicks(Microseconds * TimeSpan.TicksPerMicrosecond);

    internal Stamp Next => new(Microseconds + 1);

    internal Stamp Previous => new(Microseconds - 1);

    /// <summary>The last stamp before that time.</summary>
    public static Stamp Before(DateTimeOffset time) => At(time).Previous;

    internal static Stamp At(DateTimeOffset time) =>
        new((time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);

    internal static Stamp Later(Stamp first, Stamp second) => first.IsAfter(second) ? first : second;

    internal bool IsAfter(Stamp other) => Microseconds > other.Microseconds;
}
