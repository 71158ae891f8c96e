using System.Data.Common;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Services;
using Serilog;
using Serilog.Events;
using Z3950.Server.Logging;
using Z3950.Server.Protocol;

namespace Z3950.Server.Inbox;

/// <summary>
/// Loads what is put into the data folder's inbox/. It polls, because change notifications do not cross network shares.
/// No fault of one file stops the others.
/// </summary>
internal sealed class InboxWatcher(Catalogue catalogue, InboxSettings settings, Z3950Settings z3950)
    : Rounds("Loading from the inbox", TimeSpan.FromMilliseconds(500))
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan LongestUpload = TimeSpan.FromDays(1);

    private readonly InboxFolder inbox = new(Path.Combine(catalogue.Store.Folder, "inbox"));
    private Dictionary<string, Arrival> arrivals = [];
    private List<string> stuck = [];
    private bool isStuckSaved;

    /// <summary>Loads each file that has stopped growing.</summary>
    internal void Look(CancellationToken stopping)
    {
        var now = catalogue.Clock.GetUtcNow();
        try
        {
            // Two names that are not UTF-8 may read alike.
            arrivals = inbox.List(now).DistinctBy(file => file.Path).Select(AsKnown).ToDictionary(file => file.Path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            NoteStuck([$"The inbox cannot be read: {fault.Message}"]);
            return;
        }

        try
        {
            foreach (var (files, isTable) in ReadyLoads(now))
            {
                Load(files, isTable, stopping);
            }
        }
        finally
        {
            var reasons = arrivals.Values.Select(file => WhyStuck(file, now)).OfType<string>();
            NoteStuck([.. reasons.Order(StringComparer.Ordinal)]);
        }
    }

    protected override void Round(CancellationToken stopping) => Look(stopping);

    private static string? WhyStuck(Arrival file, DateTimeOffset now)
    {
        if (Arrival.IsUnfinished(file.Path))
        {
            return now - file.Since > LongestUpload
                ? $"{file.Name} is stuck: its upload has stood still for a day." : null;
        }

        return (file.Obstacle ?? file.LastFault) is { } cause ? $"{file.Name} is stuck: {cause.TrimEnd('.')}." : null;
    }

    private static bool IsTable(Arrival file)
    {
        try
        {
            return file.Length > 0 && ItemLoader.IsTable(file.Path);
        }
        catch (Exception)
        {
            // Its load will meet the same fault, and report it.
            return false;
        }
    }

    private static IEnumerable<(Arrival[] Files, bool IsTable)> Loads(IEnumerable<Arrival> folder)
    {
        var isTable = folder.OrderBy(file => file.Path, StringComparer.Ordinal).ToLookup(IsTable);
        var together = isTable[false].Any(file => file.Replaces);
        return
        [
            .. isTable[false].Chunk(together ? int.MaxValue : 1).Select(files => (files, false)),
            .. isTable[true].Chunk(1).Select(files => (files, true)),
        ];
    }

    private Arrival AsKnown(Arrival file) =>
        arrivals.GetValueOrDefault(file.Path) is { } known
            && known.Length == file.Length && known.Written == file.Written
            ? known
            : file;

    private List<(Arrival[] Files, bool IsTable)> ReadyLoads(DateTimeOffset now)
    {
        // A full export may come in parts, so the files of a replace folder wait for each other.
        return
        [
            .. arrivals.Values.GroupBy(file => Path.GetDirectoryName(file.Path))
                .Where(folder => folder.All(file => IsReady(file) || !file.Replaces))
                .SelectMany(folder => Loads(folder.Where(IsReady)))
                .OrderBy(load => (load.IsTable, load.Files[0].Written))
                .ThenBy(load => load.Files[0].Path, StringComparer.Ordinal),
        ];

        bool IsReady(Arrival file) =>
            now - file.Since >= settings.Settle && !Arrival.IsUnfinished(file.Path) && file.Obstacle is null;
    }

    private void Load(Arrival[] files, bool isTable, CancellationToken stopping)
    {
        var names = string.Join(", ", files.Select(file => file.Name));
        string[] lines;
        var isClean = false;
        try
        {
            var report = Run(files, isTable, stopping);
            lines = [.. report.Summary(), .. report.Problems()];
            isClean = report.IsClean;
        }
        catch (Exception fault) when (!stopping.IsCancellationRequested)
        {
            var cause = Faults.Explain(fault);
            if (cause != files[0].LastFault)
            {
                LoadHistory.AddFailure(catalogue.Store, catalogue.Clock.GetUtcNow(), names, cause);
            }

            files[0].LastFault = cause;
            files[0].Attempts++;

            // Later files wait meanwhile, so that an older update never overwrites a newer one.
            if (IsWorthRetrying(fault, files[0].Attempts))
            {
                throw;
            }

            lines = [cause];
        }

        Log.Write(isClean ? LogEventLevel.Information : LogEventLevel.Warning, "Inbox {Files}: {Result}", names, lines[0]);

        // A file that grew meanwhile stays, and is loaded again.
        if (files.All(file => file.Matches(new FileInfo(file.Path))))
        {
            Array.ForEach(files, file => MoveAside(file, isClean, lines));
            ForgetOldFiles();
        }
    }

    // A store that cannot be written would fail every file alike. Any other fault may pass, or may lie in this file.
    private static bool IsWorthRetrying(Exception fault, int attempts) =>
        fault is DbException || (fault is not CatalogException && attempts < MostAttempts);

    private LoadReport Run(Arrival[] files, bool isTable, CancellationToken stopping)
    {
        var options = FolderOptions.Of(files[0].Folders, catalogue.Names) with { RecordSizeLimit = z3950.MaximumRecordSize };
        if (files.FirstOrDefault(file => file.Length == 0) is { } empty)
        {
            // Not opened, since a named pipe looks the same and would never answer.
            throw new CatalogException($"{empty.Name} cannot be loaded: it is empty. Nothing was changed.");
        }

        if (isTable)
        {
            using var table = ItemLoader.Open(files[0].Path, options, catalogue.Settings);
            return table.Run(catalogue, cancel: stopping);
        }

        List<MarcSource> sources = [.. files.Select(file => MarcSource.Open(file.Path, file.Name))];
        return new RecordLoader(sources, options, catalogue.Settings).Run(catalogue, cancel: stopping);
    }

    private void MoveAside(Arrival file, bool isClean, string[] report)
    {
        try
        {
            var localTime = TimeZoneInfo.ConvertTime(catalogue.Clock.GetUtcNow(), catalogue.TimeZone);
            inbox.MoveAside(file, isClean, [file.Name, .. report], localTime);
            arrivals.Remove(file.Path);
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
            inbox.ForgetDoneBefore(
                DateOnly.FromDateTime(catalogue.Clock.GetUtcNow().UtcDateTime).AddDays(-settings.KeepDays));
        }
    }

    /// <summary>Names each stuck file once in the log, and keeps the list for whoever asks how the server is.</summary>
    private void NoteStuck(List<string> lines)
    {
        foreach (var line in lines.Except(stuck))
        {
            Log.Warning("Inbox: {Line}", line);
        }

        isStuckSaved &= lines.SequenceEqual(stuck);
        stuck = lines;
        if (!isStuckSaved)
        {
            StuckFiles.Save(catalogue.Store.Folder, stuck);
            isStuckSaved = true;
        }
    }
}
