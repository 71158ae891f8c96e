using Catalog.Index.Queries;

namespace Catalog.Index.Searching;

/// <summary>What one request may cost.</summary>
/// <param name="Truncation">How many terms a truncated or masked word may stand for; 0 is no limit.</param>
/// <param name="Time">
/// From now, for all that is done under these limits. Past it comes <see cref="QueryFault.TimeLimit"/>. Null is 30
/// seconds.
/// </param>
public readonly record struct SearchLimits(
    int Truncation = 0, TimeSpan? Time = null, CancellationToken Cancel = default)
{
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(30);

    public TimeSpan? Time { get; } = Time;

    /// <summary>In the milliseconds of <see cref="Environment.TickCount64"/>; null when no time was given.</summary>
    internal long? Deadline { get; } = Environment.TickCount64 + (long?)Time?.TotalMilliseconds;

    /// <summary>For work that no request waits for.</summary>
    internal static SearchLimits None => new(Time: TimeSpan.FromDays(1));

    /// <summary>These limits with a deadline, which is the usual one if they had none.</summary>
    internal SearchLimits Started() => Deadline is null ? new(Truncation, UsualTime, Cancel) : this;

    /// <exception cref="QueryException">The deadline has passed.</exception>
    internal void CheckTime()
    {
        Cancel.ThrowIfCancellationRequested();
        if (Environment.TickCount64 > Deadline)
        {
            throw new QueryException(
                QueryFault.TimeLimit, "The search took too long. Try longer word stems, fewer terms or fewer records.");
        }
    }
}

/// <summary>A truncated word stood for more terms than the limit, and only the first were searched.</summary>
/// <param name="IsSubset">
/// Every hit is a true one. False when the word was to be excluded, as on the right of AND-NOT.
/// </param>
public sealed record TruncationCut(string Term, int Limit, bool IsSubset);
