namespace Catalog.Services.Access;

/// <summary>
/// Spaces out the attempts of whoever keeps failing, further with each failure. An attempt counts as a failure until
/// its outcome is known, so attempts that are made side by side gain nothing.
/// </summary>
internal sealed class Slowdown(TimeProvider clock, int freeFailures)
{
    private const int MostKeys = 100_000;

    private static readonly TimeSpan FirstGap = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan WidestGap = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan FailuresRememberedFor = TimeSpan.FromMinutes(15);

    private readonly Lock sync = new();
    private readonly Dictionary<string, Attempts> byKey = [];

    /// <summary>Waits for a turn, which the caller must give back with <see cref="End"/>.</summary>
    /// <returns>False, with no turn, when it would come too late for this attempt to be heard.</returns>
    public async ValueTask<bool> BeginAsync(string key, CancellationToken cancel)
    {
        var deadline = clock.GetUtcNow() + LongestWait;
        while (true)
        {
            Task pause;
            lock (sync)
            {
                var now = clock.GetUtcNow();
                var attempts = AttemptsOf(key, now);
                var due = attempts.LastFailure + GapAfter(attempts.Failures);
                var isFree = attempts.Failures + attempts.InFlight < freeFailures;
                if (isFree || (attempts.InFlight == 0 && due <= now))
                {
                    attempts.InFlight++;
                    return true;
                }

                if (attempts.InFlight > 0)
                {
                    attempts.NextOutcome ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
                    pause = attempts.NextOutcome.Task;
                }
                else if (due <= deadline)
                {
                    pause = Task.Delay(due - now, clock, cancel);
                }
                else
                {
                    return false;
                }
            }

            await pause.WaitAsync(cancel);
        }
    }

    public void End(string key, bool hasFailed)
    {
        lock (sync)
        {
            var attempts = byKey[key];
            attempts.InFlight--;
            if (hasFailed)
            {
                attempts.Failures++;
                attempts.LastFailure = clock.GetUtcNow();
            }

            attempts.NextOutcome?.SetResult();
            attempts.NextOutcome = null;
            if (attempts is { InFlight: 0, Failures: 0 })
            {
                byKey.Remove(key);
            }
        }
    }

    /// <summary>Forgets the failures so far. It is called during a turn.</summary>
    public void Forgive(string key)
    {
        lock (sync)
        {
            byKey[key].Failures = 0;
        }
    }

    /// <summary>The gap doubles with each failure beyond the free ones, up to the widest.</summary>
    private TimeSpan GapAfter(int failures)
    {
        var factor = Math.Pow(2, failures - freeFailures);
        return FirstGap * Math.Min(factor, WidestGap / FirstGap);
    }

    private Attempts AttemptsOf(string key, DateTimeOffset now)
    {
        if (!byKey.TryGetValue(key, out var attempts))
        {
            MakeRoom();
            attempts = new Attempts();
            byKey.Add(key, attempts);
        }

        // A failure that lies ahead means that the clock has been put back, which must lock nobody out.
        if (attempts.LastFailure > now)
        {
            attempts.LastFailure = now;
        }

        if (now - attempts.LastFailure > FailuresRememberedFor)
        {
            attempts.Failures = 0;
        }

        return attempts;
    }

    private void MakeRoom()
    {
        if (byKey.Count < MostKeys)
        {
            return;
        }

        foreach (var idle in byKey.Where(pair => pair.Value.InFlight == 0).ToList())
        {
            byKey.Remove(idle.Key);
        }
    }

    private sealed class Attempts
    {
        public int Failures { get; set; }

        public DateTimeOffset LastFailure { get; set; }

        public int InFlight { get; set; }

        /// <summary>What those wait for who have found no turn free.</summary>
        public TaskCompletionSource? NextOutcome { get; set; }
    }
}
