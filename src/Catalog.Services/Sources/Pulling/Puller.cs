using System.Diagnostics;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>What a pull did. Its properties are what <c>--json</c> prints.</summary>
/// <param name="IsComplete">The list was read to its end. Otherwise the report's last fault says why not.</param>
internal sealed record PullResult(string Name, bool IsFull, bool IsComplete, LoadReport Report);

/// <summary>Pulls the site's sources, for the command and the server alike, and records how each pull went.</summary>
internal sealed class Puller
{
    /// <summary>After a failure, the server tries again so soon, unless the source's Every is shorter.</summary>
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMinutes(5);

    /// <summary>The most of a Retry-After that is honoured.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromDays(1);

    private readonly Catalogue catalogue;
    private readonly Store store;
    private readonly string[] sourceIds;

    /// <exception cref="CatalogException">A setting of a source is wrong.</exception>
    public Puller(Catalogue catalogue, Dictionary<string, SourceSettings> settings)
    {
        this.catalogue = catalogue;
        store = catalogue.Store;
        Sources =
        [
            .. from pair in settings
               where pair.Value.Oai is not null
               select new PulledSource(pair.Key, pair.Value, catalogue.Settings, catalogue.Names),
        ];
        sourceIds = [.. Sources.Select(source => source.Id)];
    }

    /// <summary>Those that have an OAI-PMH provider.</summary>
    public IReadOnlyList<PulledSource> Sources { get; }

    private DateTimeOffset Now => catalogue.Clock.GetUtcNow();

    /// <summary>Pulls now, once any other pull of that source has ended.</summary>
    /// <param name="beforeWaiting">Is called if there is such a pull.</param>
    public PullResult Pull(PulledSource source, PullOptions options, Action? beforeWaiting = null)
    {
        var turn = LockOf(source).TryTake();
        if (turn is null)
        {
            beforeWaiting?.Invoke();
        }

        using var held = turn ?? LockOf(source).Take();
        return Run(source, options, CancellationToken.None);
    }

    /// <returns>Null if the source is not due, or is being pulled by another.</returns>
    public PullResult? PullIfDue(PulledSource source, PullOptions options, CancellationToken cancel)
    {
        using var held = LockOf(source).TryTake();
        return held is not null && IsDue(source) ? Run(source, options, cancel) : null;
    }

    public bool IsDue(PulledSource source)
    {
        var every = source.Settings.Every;
        if (every == TimeSpan.Zero)
        {
            return false;
        }

        var saved = store.Read(connection => SourceTable.Place(connection, source.Id));
        var last = store.Read(connection => SourceTable.Outcome(connection, source.Id));
        if (last is null || last.Tried > Now)
        {
            // It has never been pulled, or our clock has gone back.
            return true;
        }

        if (last.Failure is not null)
        {
            var pause = every < PauseAfterFailure ? every : PauseAfterFailure;
            return Now >= last.Tried + pause && !(Now < last.NotBefore);
        }

        var wasStopped = saved?.List is not null;
        var hasNewSettings = source.PlaceFrom(saved) != saved;
        return wasStopped || hasNewSettings || Now >= last.Tried + every;
    }

    /// <summary>For a server that starts: stops showing the sources that are no longer in its settings.</summary>
    public void ForgetOtherSources()
    {
        var others = store.Read(SourceTable.Outcomes).Select(outcome => outcome.Source).Except(sourceIds).ToList();
        if (others.Count > 0)
        {
            store.Write(connection => others.ForEach(id => SourceTable.DeleteOutcome(connection, id)));
        }
    }

    private INamedLock LockOf(PulledSource source) => store.NamedLock($"{LockNames.Pull} {source.LockSuffix}");

    private PullResult Run(PulledSource source, PullOptions options, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var report = new LoadReport("record");
        using var connection = new ProviderConnection(source.Key, source.Address, source.Settings, catalogue.Clock);
        var provider = new OaiProvider(connection, source.Address, source.Set, cancel);
        var pull = new Pull(catalogue, source, sourceIds, provider, options, report);
        SourceException? failure = null;
        try
        {
            pull.Run(cancel);
        }
        catch (SourceException fault)
        {
            failure = fault;
            report.Faults.Add($"The pull failed: {fault.Message}.");
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            NoteOutcome(source, report, new SourceException(source.Address.WithoutSecrets(fault.Message)));
            throw;
        }

        report.NoteTimeSince(started);
        NoteOutcome(source, report, failure);

        // Hourly pulls would crowd the rest out of the history, and a failure has a condition of its own.
        if (report.Rejected > 0 || (pull.IsFull && failure is null))
        {
            LoadHistory.Add(store, Now, $"the source {source.Name}", report);
        }

        return new PullResult(source.Name, pull.IsFull, IsComplete: failure is null, report);
    }

    private void NoteOutcome(PulledSource source, LoadReport report, SourceException? failure) => store.Write(
        connection => SourceTable.Save(connection, new PullOutcome(source.Id, Now, report.Summary().First())
        {
            Succeeded = failure is null ? Now : SourceTable.Outcome(connection, source.Id)?.Succeeded,
            NotBefore = Now + (failure?.RetryAfter > LongestPause ? LongestPause : failure?.RetryAfter),
            Failure = failure?.Message,
            Rejected = report.Rejected,
        }));
}
