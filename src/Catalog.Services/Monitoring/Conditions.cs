using System.Data.Common;
using Catalog.Index.Files;
using Catalog.Index.Indexing;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Services.Mail;
using Catalog.Services.Publishing;
using Catalog.Services.Sources.Pulling;

namespace Catalog.Services.Monitoring;

/// <summary>
/// The one list of conditions that /health, the command status, the metrics and the staff page all show.
/// </summary>
internal sealed class Conditions(
    Store store, SiteCalendar calendar, PublishingClock publishingClock, ServerTroubles serverTroubles,
    Snapshots snapshots)
{
    private const long FullBytes = 16_000_000;
    private const long LowBytes = 500_000_000;
    private const double BytesInMegabyte = 1e6;

    private static readonly TimeSpan MishapsShownFor = TimeSpan.FromDays(3);
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromSeconds(5);

    /// <summary>
    /// One for each name, always in the same order. Of several findings under a name, the worst are given.
    /// </summary>
    public List<Condition> Read()
    {
        (string Name, Func<Finding> Check)[] checks =
        [
            (Condition.Store, CheckStore),
            (Condition.Index, CheckIndex),
            (Condition.Publishing, CheckPublishing),
            (Condition.Inbox, CheckInbox),
            (Condition.LastLoad, CheckLastLoad),
            (Condition.Sources, CheckSources),
            (Condition.Mail, CheckMail),
            (Condition.Disk, CheckDisk),
            (Condition.Clock, CheckClock),
        ];
        var troubles = serverTroubles.Read();
        List<Condition> conditions = [];
        foreach (var (name, check) in checks)
        {
            var findings = troubles.Where(trouble => trouble.Name == name).Append(Run(name, check)).ToList();
            var worst = findings.Max(finding => finding.Health);
            var messages = findings.Where(finding => finding.Health == worst).Select(finding => finding.Message);
            conditions.Add(new Condition(name, worst, string.Join(' ', messages)));
        }

        return conditions;
    }

    /// <summary>
    /// Changes that searches in this process do not find yet; null when that cannot be read, which the list then says.
    /// </summary>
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

    /// <summary>Runs a check. If it finds nothing wrong, a recent mishap of that name is given as a warning.</summary>
    private Condition Run(string name, Func<Finding> check)
    {
        try
        {
            var finding = check();
            if (finding.Health == Health.Ok && RecentMishap(name) is { } mishap)
            {
                return new Condition(name, Health.Warning, mishap);
            }

            return new Condition(name, finding.Health, finding.Message);
        }
        catch (Exception fault) when (IsFaultOfFolder(fault))
        {
            return new Condition(name, Health.Failing, $"It cannot be read: {fault.Message}");
        }
    }

    private string? RecentMishap(string name)
    {
        var mishap = store.Read(connection => Mishaps.Last(connection, name));
        if (mishap is null || (calendar.Now - mishap.At).Duration() >= MishapsShownFor)
        {
            return null;
        }

        return $"{Time(mishap.At)}: {mishap.Message}";
    }

    private Finding CheckStore()
    {
        if (store.Upkeep.IsReplaced)
        {
            return Failing($"{Store.FileName} has been removed or replaced under the server. Restart the server.");
        }

        if (DamageMark.Read(store.Folder) is { } damage)
        {
            return Failing($"The store is damaged ({damage}). Run \"bathserver check\", and restore a backup.");
        }

        // Asked twice, since the first read may be older than the count that a command has just left beside the store.
        bool IsCopy() => store.Read(connection => StoreOrigin.IsCopy(connection, store.FilePath));
        if (IsCopy() && IsCopy())
        {
            return store.IsServing
                ? Failing($"A copy has been written over {Store.FileName} under the server. Restart the server.")
                : Warning("The store is a copy. When it is served, everything will be published again.");
        }

        if (PrivateFiles.IsOpenToAll(store.FilePath))
        {
            return Warning($"Every user of this host can read the store. Run: chmod o-rwx {store.Folder}");
        }

        return Ok("It can be read.");
    }

    // Only the server can tell that the index has stalled, since that takes watching it for a while.
    private Finding CheckIndex() => Ok(DescribeLag(ReadIndexLag()));

    private Finding CheckPublishing()
    {
        var behind = store.Read(Journal.Behind);
        if (!behind.TryGetValue(Publisher.Follower, out var changes))
        {
            return Ok("It begins when the server starts, or with the first \"publish export\".");
        }

        var extract = store.Read(PublishedTable.ReadExtract);
        return Ok(DescribeLag(changes + extract.Left));
    }

    private Finding CheckInbox()
    {
        var stuck = StuckFiles.Read(store.Folder).ToList();
        return stuck.Count == 0 ? Ok("Nothing is stuck.") : Warning(string.Join(' ', stuck));
    }

    private Finding CheckLastLoad()
    {
        if (store.Read(LoadTable.Last) is not { } load)
        {
            return Ok("Nothing has been loaded.");
        }

        var summary = $"{Time(load.Time)}, {load.Files}: {load.Summary[0]}";
        return load.IsClean ? Ok(summary) : Warning($"{summary} {load.Problems[^1]}");
    }

    // Never failing: a balancer would take every server out because the library system is down.
    private Finding CheckSources()
    {
        var news = store.Read(connection => PullNews.Read(connection, Time));
        if (news.Count == 0)
        {
            return Ok("Nothing has been pulled.");
        }

        var message = string.Join(' ', news.OrderBy(source => source.IsWell).Select(source => source.Text));
        return news.TrueForAll(source => source.IsWell) ? Ok(message) : Warning(message);
    }

    private Finding CheckMail()
    {
        var failed = store.Read(LetterTable.CountFailed);
        if (failed > 0)
        {
            var letters = LoadReport.Counted(failed, "letter");
            return Warning($"{letters} could not be sent yet. \"bathserver sdi run\" tries again, and says why.");
        }

        var undelivered = new DirectoryInfo(Postman.UndeliveredFolder(store));
        var hasGivenUpLately = undelivered.Exists
            && calendar.Now - undelivered.LastWriteTimeUtc < MishapsShownFor
            && undelivered.EnumerateFiles().Any();
        return hasGivenUpLately
            ? Warning($"Letters that could not be delivered are in {undelivered.FullName}.")
            : Ok("No letter has failed.");
    }

    private Finding CheckDisk()
    {
        var free = new DriveInfo(store.Folder).AvailableFreeSpace;
        var amount = $"{free / BytesInMegabyte:N0} MB";
        if (free < FullBytes)
        {
            return Failing($"The disk is full ({amount} free), so changes cannot be stored.");
        }

        // A rebuilt index stands beside the old one for a while, and is about a third of the store.
        var storeFile = new FileInfo(store.FilePath);
        var roomForRebuild = storeFile.Exists ? storeFile.Length / 2 : 0;
        return free < Math.Max(LowBytes, roomForRebuild)
            ? Warning($"Only {amount} is free, which may be too little for a load or for rebuilding the index.")
            : Ok($"{amount} is free.");
    }

    private Finding CheckClock()
    {
        var lead = publishingClock.Lead;
        if (lead <= ClockTolerance)
        {
            return Ok($"It is {Time(calendar.Now)}.");
        }

        return Warning(
            $"The clock has gone back: it is {lead.TotalMinutes:N1} minutes behind the dates already given to "
            + "harvesters. Datestamps stand still until it has caught up, so that no harvest misses a record.");
    }

    private long ReadIndexLag() => Math.Max(0, store.Read(Journal.Head) - snapshots.Searchable);

    private string Time(DateTimeOffset time) => $"{calendar.Local(time):yyyy-MM-dd HH:mm}";

    private static string DescribeLag(long changes) =>
        changes <= 0 ? "It is current." : $"It is {LoadReport.Counted(changes, "change")} behind.";

    private static Finding Ok(string message) => new(Health.Ok, message);

    private static Finding Warning(string message) => new(Health.Warning, message);

    private static Finding Failing(string message) => new(Health.Failing, message);

    private readonly record struct Finding(Health Health, string Message);
}
