using System.Data.Common;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Services;
using Serilog;
using Serilog.Events;
using Z3950.Server.Logging;

namespace Z3950.Server.Inbox;

/// <summary>
/// Loads what is put into the data folder's inbox/. It polls, because change notifications do not cross network shares.
/// No fault of one file stops the others.
/// </summary>
/// <param name="run">Carries out one load.</param>
internal sealed class InboxWatcher(
    Store store, SiteCalendar calendar, InboxSettings settings, Func<InboxLoad, CancellationToken, LoadReport> run)
    : Rounds("Loading from the inbox", TimeSpan.FromMilliseconds(500))
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan LongestUpload = TimeSpan.FromDays(1);

    private readonly InboxFolder inbox = new(Path.Combine(store.Folder, "inbox"));
    private Dictionary<string, InboxFile> waiting = [];
    private List<string> stuck = [];
    private bool isStuckSaved;

    /// <summary>Loads each file that has stopped growing.</summary>
    internal void Look(CancellationToken stopping)
    {
        var now = calendar.Now;
        try
        {
            // Two names that are not UTF-8 may read alike.
            waiting = inbox.List(now).DistinctBy(file => file.Path).Select(AsKnown).ToDictionary(file => file.Path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            NoteStuck([$"The inbox cannot be read: {fault.Message}"]);
            return;
        }

        try
        {
            foreach (var load in ReadyLoads(now))
            {
                Load(load, stopping);
            }
        }
        finally
        {
            var reasons = waiting.Values.Select(file => WhyStuck(file, now)).OfType<string>();
            NoteStuck([.. reasons.Order(StringComparer.Ordinal)]);
        }
    }

    protected override void Round(CancellationToken stopping) => Look(stopping);

    /// <summary>Null unless the file will not be loaded without somebody's help.</summary>
    private static string? WhyStuck(InboxFile file, DateTimeOffset now)
    {
        if (InboxFile.IsUnfinished(file.Path))
        {
            var isAbandoned = now - file.Since > LongestUpload;
            return isAbandoned ? $"{file.Name} is stuck: its upload has stood still for a day." : null;
        }

        var cause = file.Obstacle ?? file.LastFault;
        return cause is null ? null : $"{file.Name} is stuck: {cause.TrimEnd('.')}.";
    }

    // A store that cannot be written would fail every file alike. Any other fault may pass, or may lie in this file.
    private static bool IsWorthRetrying(Exception fault, int attempts) =>
        fault is DbException || (fault is not CatalogException && attempts < MostAttempts);

    /// <summary>The file as it was at the last look, with its age and its faults, unless it has changed.</summary>
    private InboxFile AsKnown(InboxFile file)
    {
        var known = waiting.GetValueOrDefault(file.Path);
        return known is not null && known.Length == file.Length && known.Written == file.Written ? known : file;
    }

    /// <summary>Records before tables of items, and among those the oldest first.</summary>
    private List<InboxLoad> ReadyLoads(DateTimeOffset now)
    {
        // A full export may come in parts, so the files of a replace folder wait for each other.
        var readyFolders = waiting.Values
            .GroupBy(file => Path.GetDirectoryName(file.Path))
            .Where(folder => folder.All(file => IsReady(file) || !file.Replaces));
        return
        [
            .. readyFolders
                .SelectMany(folder => InboxLoad.Of(folder.Where(IsReady)))
                .OrderBy(load => load.IsTable)
                .ThenBy(load => load.Files[0].Written)
                .ThenBy(load => load.Files[0].Path, StringComparer.Ordinal),
        ];

        bool IsReady(InboxFile file) =>
            now - file.Since >= settings.Settle && !InboxFile.IsUnfinished(file.Path) && file.Obstacle is null;
    }

    private void Load(InboxLoad load, CancellationToken stopping)
    {
        string[] lines;
        var isClean = false;
        try
        {
            var report = run(load, stopping);
            lines = [.. report.Summary(), .. report.Problems()];
            isClean = report.IsClean;
        }
        catch (Exception fault) when (!stopping.IsCancellationRequested)
        {
            var cause = Faults.Explain(fault);
            NoteFailure(load, cause);

            // Later files wait meanwhile, so that an older update never overwrites a newer one.
            if (IsWorthRetrying(fault, load.Files[0].Attempts))
            {
                throw;
            }

            lines = [cause];
        }

        var level = isClean ? LogEventLevel.Information : LogEventLevel.Warning;
        Log.Write(level, "Inbox {Files}: {Result}", load.Names, lines[0]);

        // A file that grew meanwhile stays, and is loaded again.
        if (load.Files.All(file => file.Matches(new FileInfo(file.Path))))
        {
            Array.ForEach(load.Files, file => MoveAside(file, isClean, lines));
            ForgetOldFiles();
        }
    }

    private void NoteFailure(InboxLoad load, string cause)
    {
        var file = load.Files[0];
        if (cause != file.LastFault)
        {
            LoadHistory.AddFailure(store, calendar.Now, load.Names, cause);
        }

        file.LastFault = cause;
        file.Attempts++;
    }

    private void MoveAside(InboxFile file, bool isClean, string[] report)
    {
        try
        {
            inbox.MoveAside(file, isClean, [file.Name, .. report], calendar.Local(calendar.Now));
            waiting.Remove(file.Path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            file.Obstacle = $"it has been tried, but cannot be moved out of the way: {fault.Message}";
        }
    }

    private void ForgetOldFiles()
    {
        if (settings.KeepDays > 0)
        {
            var today = DateOnly.FromDateTime(calendar.Now.UtcDateTime);
            inbox.ForgetDoneBefore(today.AddDays(-settings.KeepDays));
        }
    }

    /// <summary>Names each stuck file once in the log, and keeps the list for whoever asks how the server is.</summary>
    private void NoteStuck(List<string> lines)
    {
        foreach (var line in lines.Except(stuck))
        {
            Log.Warning("Inbox: {Line}", line);
        }

        if (!lines.SequenceEqual(stuck))
        {
            isStuckSaved = false;
        }

        stuck = lines;
        if (!isStuckSaved)
        {
            StuckFiles.Save(store.Folder, stuck);
            isStuckSaved = true;
        }
    }
}
