using Catalog.Index.Queries;

namespace Catalog.Index.Searching;

/// <summary>What one search, scan or sort may cost.</summary>
/// <param name="Truncation">How many terms a truncated or masked word may stand for; 0 is no limit.</param>
/// <param name="Time">
/// From now, for all that is done under these limits. Past it comes <see cref="QueryFault.TimeLimit"/>. Null is 30 seconds.
/// </param>
public readonly record struct SearchLimits(int Truncation = 0, TimeSpan? Time = null, CancellationToken Cancel = default)
{
    public TimeSpan? Time { get; } = Time;

    internal long? Deadline { get; } = Environment.TickCount64 + (long?)Time?.TotalMilliseconds;

    /// <summary>For bases and denials, which nothing may cut short.</summary>
    internal static SearchLimits None => new(Time: TimeSpan.FromDays(1));
}

/// <summary>A truncated word stood for more terms than the limit, and only the first were searched.</summary>
/// <param name="IsSubset">Every hit is a true one. False when the word was to be excluded, as on the right of AND-NOT.</param>
public sealed record TruncationCut(string Term, int Limit, bool IsSubset);

/// <summary>One operation's hold on a snapshot: what it sees, and until when it may run.</summary>
internal sealed class Search(Snapshot snapshot, Visibility visible, SearchLimits limits)
{
    private readonly long deadline = limits.Deadline ?? Environment.TickCount64 + 30_000;

    public Snapshot Snapshot => snapshot;

    public Visibility Visible => visible;

    public int TruncationLimit => limits.Truncation;

    public void CheckTime()
    {
        limits.Cancel.ThrowIfCancellationRequested();
        if (Environment.TickCount64 > deadline)
        {
            throw new QueryException(QueryFault.TimeLimit, "The search took too long. Try longer word stems or fewer terms.");
        }
    }
}
