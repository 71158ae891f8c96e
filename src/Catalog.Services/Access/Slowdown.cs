namespace Catalog.Services.Access;

/// <summary>Spaces out the attempts of whoever keeps failing, further with each failure. Attempts made side by side queue up too.</summary>
internal sealed class Slowdown(TimeProvider clock, int freeFailures)
{
    private const int MostKeys = 100_000;

    private static readonly TimeSpan FirstGap = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan WidestGap = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(15);

    private readonly Lock gate = new();
    private readonly Dictionary<string, (int Count, DateTimeOffset LastTurn)> failures = [];

    /// <returns>False when so many are waiting that this attempt is not heard.</returns>
    public async ValueTask<bool> WaitAsync(string key, CancellationToken cancel)
    {
        var wait = TakeTurn(key);
        await Task.Delay(wait ?? TimeSpan.Zero, clock, cancel);
        return wait is not null;
    }

    public void Fail(string key)
    {
        lock (gate)
        {
            if (failures.Count >= MostKeys)
            {
                failures.Clear();
            }

            var (now, (count, lastTurn)) = (clock.GetUtcNow(), failures.GetValueOrDefault(key));
            failures[key] = (now - lastTurn > Memory ? 1 : count + 1, lastTurn > now ? lastTurn : now);
        }
    }

    public void Forgive(string key)
    {
        lock (gate)
        {
            failures.Remove(key);
        }
    }

    private TimeSpan? TakeTurn(string key)
    {
        lock (gate)
        {
            var (now, (count, lastTurn)) = (clock.GetUtcNow(), failures.GetValueOrDefault(key));
            if (count < freeFailures || now - lastTurn > Memory)
            {
                return TimeSpan.Zero;
            }

            var gap = FirstGap * Math.Min(Math.Pow(2, count - freeFailures), WidestGap / FirstGap);
            var wait = TimeSpan.FromTicks(Math.Max(0, (lastTurn + gap - now).Ticks));
            failures[key] = (count, wait > LongestWait ? lastTurn : now + wait);
            return wait > LongestWait ? null : wait;
        }
    }
}
