using Catalog.Index.Indexing;
using Catalog.Index.Storage;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Catalog.Services.Monitoring;
using Catalog.Services.Publishing;
using Catalog.Services.Sources.Live;
using Catalog.Services.Sources.Pulling;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using Z3950.Server.Inbox;

namespace Z3950.Server.Hosting;

/// <summary>
/// Watches the server's other workers for <see cref="Conditions"/>, and logs each condition that changes.
/// </summary>
internal sealed class TroubleReporter(
    Store store,
    Snapshots snapshots,
    Conditions conditions,
    ServerTroubles troubles,
    LiveAvailability live,
    IServiceProvider services)
    : Rounds("Watching the server", TimeSpan.FromSeconds(1))
{
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(20);

    /// <summary>A load makes its changes searchable every 15 seconds, but may have to wait for a large merge.</summary>
    private static readonly TimeSpan LongestStallOfLoad = TimeSpan.FromMinutes(10);

    /// <summary>What it means when a worker's round fails. Late letters make no answer wrong.</summary>
    private static readonly Dictionary<Type, (string Condition, Health Health, string Work)> Workers = new()
    {
        [typeof(FolderKeeper)] = (Condition.Store, Health.Failing, "The data folder cannot be kept in order"),
        [typeof(IndexKeeper)] = (Condition.Index, Health.Failing, "Indexing fails"),
        [typeof(PublishingRounds)] = (Condition.Publishing, Health.Failing, "Publishing fails"),
        [typeof(InboxWatcher)] = (Condition.Inbox, Health.Failing, "Loading from the inbox fails"),
        [typeof(PullRounds)] = (Condition.Sources, Health.Warning, "Pulling fails"),
        [typeof(AlertRounds)] = (Condition.Mail, Health.Warning, "Running alerts fails"),
        [typeof(MailRounds)] = (Condition.Mail, Health.Warning, "Sending mail fails"),
    };

    private readonly Dictionary<string, Health> logged = [];
    private long searchable;
    private long lastProgress = Environment.TickCount64;

    protected override void Round(CancellationToken stopping)
    {
        var ofSources = live.Troubles.Select(trouble => new Condition(Condition.Sources, Health.Warning, trouble));
        troubles.Report([.. WorkersFaults(), .. IndexStall(), .. ofSources]);
        foreach (var condition in conditions.Read())
        {
            if (condition.Health != logged.GetValueOrDefault(condition.Name))
            {
                logged[condition.Name] = condition.Health;
                LogChange(condition);
            }
        }
    }

    private static void LogChange(Condition condition)
    {
        if (condition.Health == Health.Ok)
        {
            Log.Information("The condition {Condition} is well again", condition.Name);
        }
        else
        {
            Log.Warning("Condition {Condition}: {Message}", condition.Name, condition.Message);
        }
    }

    private IEnumerable<Condition> WorkersFaults()
    {
        foreach (var worker in services.GetServices<IHostedService>().OfType<Rounds>())
        {
            if (worker.Fault is { } fault && Workers.TryGetValue(worker.GetType(), out var meaning))
            {
                yield return new Condition(meaning.Condition, meaning.Health, $"{meaning.Work}: {fault}");
            }
        }
    }

    private Condition[] IndexStall()
    {
        var reached = snapshots.Searchable;
        if (conditions.IndexLag() is not > 0 || reached != searchable)
        {
            searchable = reached;
            lastProgress = Environment.TickCount64;
            return [];
        }

        var limit = store.NamedLock(LockNames.Running).IsHeld() ? LongestStallOfLoad : LongestStall;
        if (Environment.TickCount64 - lastProgress < limit.TotalMilliseconds)
        {
            return [];
        }

        const string Message = "Searches are stale: changes are waiting, and the index does not move on.";
        return [new Condition(Condition.Index, Health.Failing, Message)];
    }
}
