using System.Data.Common;
using Catalog.Index;
using Catalog.Index.Files;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Services.Publishing;

namespace Catalog.Services.Monitoring;

/// <summary>The one list of conditions that /health, the command status, the metrics and the staff page all show.</summary>
internal sealed class Conditions(Catalogue catalogue, ServerTroubles serverTroubles)
{
    private const long FullBytes = 16_000_000;
    private const long LowBytes = 500_000_000;

    private static readonly TimeSpan MishapsShownFor = TimeSpan.FromDays(3);
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromSeconds(5);

    private readonly Store store = catalogue.Store;

    /// <summary>One for each name, always in the same order. Of several findings under a name, the worst is given.</summary>
    public List<Condition> Read()
    {
        (string Name, Func<Finding> Check)[] checks =
        [
            (Condition.Store, CheckStore),
            (Condition.Index, CheckIndex),
            (Condition.Publishing, CheckPublishing),
            (Condition.Inbox, CheckInbox),
            (Condition.LastLoad, CheckLastLoad),
            (Condition.Mail, CheckMail),
            (Condition.Disk, CheckDisk),
            (Condition.Clock, CheckClock),
        ];
        var troubles = serverTroubles.Read();
        return [.. checks.Select(each => Worst(troubles.Where(trouble => trouble.Name == each.Name), Run(each.Name, each.Check)))];
    }

    /// <summary>Changes that searches in this process do not find yet; null when that cannot be read, which the list then says.</summary>
    public long? IndexLag()
    {
        try
        {
            return ReadIndexLag();
        }
        catch (Exception fault) when (IsFaultOfFolder(fault))
        {
            return null;
        }
    }

    private static bool IsFaultOfFolder(Exception fault) =>
        fault is DbException or IOException or UnauthorizedAccessException or CatalogException;

    private static Condition Worst(IEnumerable<Condition> troubles, Condition own) => troubles.Append(own).MaxBy(each => each.Health)!;

    private Condition Run(string name, Func<Finding> check)
    {
        try
        {
            var finding = check();
            var mishap = finding.Health == Health.Ok ? store.Read(connection => Mishaps.Last(connection, name)) : null;
            if (mishap is not null && (catalogue.Clock.GetUtcNow() - mishap.At).Duration() < MishapsShownFor)
            {
                return new Condition(name, Health.Warning, $"{Time(mishap.At)}: {mishap.Message}");
            }

            return new Condition(name, finding.Health, finding.Message);
        }
        catch (Exception fault) when (IsFaultOfFolder(fault))
        {
            return new Condition(name, Health.Failing, $"It cannot be read: {fault.Message}");
        }
    }

    private Finding CheckStore()
    {
        if (store.Upkeep.IsReplaced)
        {
            return new Finding(Health.Failing, $"{Store.FileName} has been removed or replaced under the server. Restart the server.");
        }

        if (DamageMark.Read(store.Folder) is { } damage)
        {
            return new Finding(Health.Failing, $"The store is damaged ({damage}). Run \"bathserver check\", and restore a backup.");
        }

        // Asked twice, since the first read may be older than the count that a command has just left beside the store.
        bool IsCopy() => store.Read(connection => StoreOrigin.IsCopy(connection, store.FilePath));
        if (IsCopy() && IsCopy())
        {
            return store.IsServing
                ? new Finding(Health.Failing, $"A copy has been written over {Store.FileName} under the server. Restart the server.")
                : new Finding(Health.Warning, "The store is a copy. When it is served, everything will be published again.");
        }

        if (PrivateFiles.IsOpenToAll(store.FilePath))
        {
            return new Finding(Health.Warning, $"Every user of this host can read the store. Run: chmod o-rwx {store.Folder}");
        }

        return new Finding(Health.Ok, "It can be read.");
    }

    // Only the server can tell that the index has stalled, since that takes watching it for a while.
    private Finding CheckIndex()
    {
        var lag = ReadIndexLag();
        return new Finding(Health.Ok, lag == 0 ? "It is current." : $"It is {LoadReport.Counted(lag, "change")} behind.");
    }

    private Finding CheckPublishing()
    {
        var behind = store.Read(Journal.Behind);
        if (!behind.TryGetValue(Publisher.Follower, out var changes))
        {
            return new Finding(Health.Ok, "It begins when the server starts, or with the first \"publish export\".");
        }

        var extract = store.Read(PublishedTable.ReadExtract);
        var waiting = changes + extract.End - extract.Done;
        return new Finding(Health.Ok, waiting <= 0 ? "It is current." : $"It is {LoadReport.Counted(waiting, "change")} behind.");
    }

    private Finding CheckInbox()
    {
        var stuck = StuckFiles.Read(store.Folder).ToList();
        return stuck.Count == 0 ? new Finding(Health.Ok, "Nothing is stuck.") : new Finding(Health.Warning, string.Join(' ', stuck));
    }

    private Finding CheckLastLoad()
    {
        if (store.Read(LoadTable.Last) is not { } load)
        {
            return new Finding(Health.Ok, "Nothing has been loaded.");
        }

        var heading = $"{Time(load.Time)}, {load.Files}:";
        return load.IsClean
            ? new Finding(Health.Ok, $"{heading} {load.Summary[0]}")
            : new Finding(Health.Warning, $"{heading} {load.Summary[0]} {load.Problems[^1]}");
    }

    private Finding CheckMail()
    {
        var failed = store.Read(connection => connection.Number("SELECT count(*) FROM letters WHERE next_attempt > 0 AND attempts > 0"));
        if (failed > 0)
        {
            var letters = LoadReport.Counted(failed, "letter");
            return new Finding(Health.Warning, $"{letters} could not be sent yet. \"bathserver sdi run\" tries again, and says why.");
        }

        var undelivered = new DirectoryInfo(Path.Combine(store.Folder, "outbox", "undelivered"));
        var hasGivenUpLately = undelivered.Exists
            && catalogue.Clock.GetUtcNow() - undelivered.LastWriteTimeUtc < MishapsShownFor
            && undelivered.EnumerateFiles().Any();
        return hasGivenUpLately
            ? new Finding(Health.Warning, $"Letters that could not be delivered are in {undelivered.FullName}.")
            : new Finding(Health.Ok, "No letter has failed.");
    }

    private Finding CheckDisk()
    {
        var free = new DriveInfo(store.Folder).AvailableFreeSpace;
        var amount = $"{free / 1e6:N0} MB";
        if (free < FullBytes)
        {
            return new Finding(Health.Failing, $"The disk is full ({amount} free), so changes cannot be stored.");
        }

        // A rebuilt index stands beside the old one for a while, and is about a third of the store.
        var isLow = free < Math.Max(LowBytes, new FileInfo(store.FilePath) is { Exists: true } file ? file.Length / 2 : 0);
        return isLow
            ? new Finding(Health.Warning, $"Only {amount} is free, which may be too little for a load or for rebuilding the index.")
            : new Finding(Health.Ok, $"{amount} is free.");
    }

    private Finding CheckClock()
    {
        var lead = new PublishingClock(store, catalogue.Clock).Lead;
        if (lead <= ClockTolerance)
        {
            return new Finding(Health.Ok, $"It is {Time(catalogue.Clock.GetUtcNow())}.");
        }

        return new Finding(
            Health.Warning,
            $"The clock has gone back: it is {lead.TotalMinutes:N1} minutes behind the dates already given to harvesters. "
            + "Datestamps stand still until it has caught up, so that no harvest misses a record.");
    }

    private long ReadIndexLag() => Math.Max(0, store.Read(Journal.Head) - catalogue.Searchable);

    private string Time(DateTimeOffset time) => $"{catalogue.Local(time):yyyy-MM-dd HH:mm}";

    private readonly record struct Finding(Health Health, string Message);
}
