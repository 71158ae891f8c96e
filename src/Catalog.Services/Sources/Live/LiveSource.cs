using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Internal;
using Polly;
using Polly.CircuitBreaker;
using Serilog;

namespace Catalog.Services.Sources.Live;

/// <summary>
/// One library system that is asked for copies, with what protects it and us: a short cache, a deadline, and a breaker
/// that leaves it alone for a while when it fails.
/// </summary>
internal sealed class LiveSource : IDisposable
{
    private const int MostCached = 10_000;

    /// <summary>A question that has missed its deadline goes on for this many more, to open the connection.</summary>
    private const int DeadlinesOfGrace = 4;

    /// <summary>So many titles in a row with copies here and none there are a sign of a wrong setting.</summary>
    private const int SuspiciousMisses = 5;

    private const int FailuresBeforePause = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(15);

    private readonly string key;
    private readonly SourceSettings settings;
    private readonly ICopySource source;
    private readonly TimeProvider clock;
    private readonly ResiliencePipeline breaker;
    private readonly MemoryCache answers;

    /// <summary>The questions under way, so that users who want the same title share one.</summary>
    private readonly Dictionary<string, Task<ReportedCopies?>> open = [];

    private volatile string? failure;
    private int missesInRow;

    public LiveSource(string name, SourceSettings settings, RecordKey place, ICopySource source, TimeProvider clock)
    {
        key = $"Sources:{name}:Z3950";
        Place = place;
        this.settings = settings;
        this.source = source;
        this.clock = clock;
        answers = new MemoryCache(new MemoryCacheOptions { SizeLimit = MostCached, Clock = new CacheClock(clock) });
        breaker = new ResiliencePipelineBuilder { TimeProvider = clock }
            .AddCircuitBreaker(new CircuitBreakerStrategyOptions
            {
                MinimumThroughput = FailuresBeforePause,
                FailureRatio = 0.5,
                BreakDuration = Pause,
            })
            .Build();
    }

    /// <summary>The database and location that it serves, as a key without an id.</summary>
    public RecordKey Place { get; }

    /// <summary>What is wrong with it, in a sentence; null if nothing is known to be.</summary>
    public string? Trouble
    {
        get
        {
            if (failure is { } reason)
            {
                return $"{key}: The stored copies are shown, since {reason}.";
            }

            return Volatile.Read(ref missesInRow) < SuspiciousMisses
                ? null
                : $"{key}: The stored copies are shown, since it has had none for the last {SuspiciousMisses} titles. "
                    + $"Check {key}Use, and that the server sends items.";
        }
    }

    /// <summary>Answers within the deadline, and holds no thread while it waits.</summary>
    /// <returns>Null when the stored copies will have to do.</returns>
    public async Task<ReportedCopies?> AskAsync(FoundRecord found)
    {
        if (answers.TryGetValue(found.Key.Id, out ReportedCopies? known))
        {
            return known;
        }

        try
        {
            var copies = await breaker.ExecuteAsync(
                async cancel => await Question(found).WaitAsync(settings.Z3950Timeout, clock, cancel));
            NoteAnswer(copies, found);
            return copies;
        }
        catch (BrokenCircuitException)
        {
            // The failure that began the pause has been noted.
        }
        catch (Exception fault) when (fault is TimeoutException or OperationCanceledException)
        {
            failure = $"it does not answer within {settings.Z3950Timeout.TotalSeconds:0.##} s ({key}Timeout)";
        }
        catch (SourceException fault)
        {
            failure = fault.Message;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Whatever another server has sent, the user must still get the record.
            Log.Error(fault, "{Source:l}: The copies of {Id} could not be read", key, found.Key.Id);
            failure = "its answer could not be read. The log has the cause";
        }

        return null;
    }

    public void Dispose()
    {
        source.Dispose();
        answers.Dispose();
    }

    private Task<ReportedCopies?> Question(FoundRecord found)
    {
        var id = found.Key.Id;
        lock (open)
        {
            if (!open.TryGetValue(id, out var question))
            {
                question = Task.Run(() => FindAndRememberAsync(id, found.AsGiven()));
                open[id] = question;
            }

            return question;
        }
    }

    private async Task<ReportedCopies?> FindAndRememberAsync(string id, MarcRecord given)
    {
        try
        {
            using var limit = new CancellationTokenSource(settings.Z3950Timeout * (1 + DeadlinesOfGrace), clock);
            var copies = await source.FindAsync(id, given, limit.Token);
            if (settings.Z3950Cache > TimeSpan.Zero)
            {
                var keeping = new MemoryCacheEntryOptions { AbsoluteExpirationRelativeToNow = settings.Z3950Cache };
                answers.Set(id, copies, keeping.SetSize(1));
            }

            return copies;
        }
        finally
        {
            lock (open)
            {
                open.Remove(id);
            }
        }
    }

    private void NoteAnswer(ReportedCopies? copies, FoundRecord found)
    {
        failure = null;
        if (copies is not null)
        {
            Volatile.Write(ref missesInRow, 0);
        }
        else if (found.Record.Copies.Count > 0)
        {
            Interlocked.Increment(ref missesInRow);
        }
    }

    private sealed class CacheClock(TimeProvider clock) : ISystemClock
    {
        public DateTimeOffset UtcNow => clock.GetUtcNow();
    }
}
