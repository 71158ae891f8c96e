using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Services;
using Serilog;
using Serilog.Events;
using Z3950.Server.Protocol;

namespace Z3950.Server.Inbox;

/// <summary>Loads what is put into the data folder's inbox/. It polls, because change notifications do not cross network shares.</summary>
internal sealed class InboxWatcher(Catalogue catalogue, InboxSettings settings, Z3950Settings z3950)
    : Rounds("Loading from the inbox", TimeSpan.FromMilliseconds(500))
{
    private const string Done = "done";
    private const string Replace = "replace";
    private const string Failed = "failed";

    private static readonly string[] UnfinishedEndings = [".part", ".partial", ".filepart", ".tmp", ".crdownload"];

    private readonly string inbox = Path.Combine(catalogue.Store.Folder, "inbox");
    private Dictionary<string, Arrival> arrivals = [];

    /// <summary>Loads each file that has stopped growing.</summary>
    internal void Look(CancellationToken stopping)
    {
        var now = catalogue.Clock.GetUtcNow();
        var isNew = !Directory.Exists(inbox);
        Directory.CreateDirectory(isNew ? Path.Combine(inbox, Replace) : inbox);
        arrivals = Waiting(new DirectoryInfo(inbox), []).Select(file => Seen(file.Info, file.Folders, now)).ToDictionary(file => file.Path);

        // A full export may come in parts, so the files of a replace folder wait for each other.
        bool IsReady(Arrival file) => now - file.Since >= settings.Settle && !file.IsUnfinished && !file.IsHandled;
        var ready = arrivals.Values.GroupBy(file => Path.GetDirectoryName(file.Path))
            .Where(folder => folder.All(file => IsReady(file) || !file.Replaces))
            .SelectMany(folder => Loads(folder.Where(IsReady)))
            .OrderBy(load => (load.IsTable, load.Files[0].Written)).ThenBy(load => load.Files[0].Path, StringComparer.Ordinal);
        foreach (var (files, isTable) in ready.ToList())
        {
            Load(files, isTable, stopping);
        }
    }

    protected override void Round(CancellationToken stopping) => Look(stopping);

    private static IEnumerable<(FileInfo Info, string[] Folders)> Waiting(DirectoryInfo folder, string[] folders) =>
        folder.GetFileSystemInfos("*", new EnumerationOptions()).Where(entry => entry.Name[0] is not ('.' or '~'))
            .SelectMany(entry => entry switch
        {
            FileInfo file => [(file, folders)],
            DirectoryInfo { LinkTarget: null } inner when folders.Length > 0 || inner.Name is not (Done or Failed) =>
                Waiting(inner, [.. folders, inner.Name]),
            _ => [],
        });

    private static IEnumerable<(Arrival[] Files, bool IsTable)> Loads(IEnumerable<Arrival> folder)
    {
        var isTable = folder.OrderBy(file => file.Path, StringComparer.Ordinal)
            .ToLookup(file => file.Length > 0 && ItemLoader.IsTable(file.Path));
        var together = isTable[false].Any(file => file.Replaces);
        return
        [
            .. isTable[false].Chunk(together ? int.MaxValue : 1).Select(files => (files, false)),
            .. isTable[true].Chunk(1).Select(files => (files, true)),
        ];
    }

    private Arrival Seen(FileInfo file, string[] folders, DateTimeOffset now) =>
        arrivals.GetValueOrDefault(file.FullName) is { } known && known.Matches(file)
            ? known
            : new Arrival(file.FullName, folders, file.Length, file.LastWriteTimeUtc, now);

    private void Load(Arrival[] files, bool isTable, CancellationToken stopping)
    {
        var names = string.Join(", ", files.Select(Name));
        string[] lines;
        var isClean = false;
        try
        {
            var report = Run(files, isTable, stopping);
            (lines, isClean) = ([.. report.Summary(), .. report.Problems()], report.IsClean);
        }
        catch (CatalogException fault)
        {
            lines = [fault.Message];
        }

        Log.Write(isClean ? LogEventLevel.Information : LogEventLevel.Warning, "Inbox {Files}: {Result}", names, lines[0]);

        // A file that grew meanwhile stays, and is loaded again. One that cannot be moved is not.
        if (files.All(file => file.Matches(new FileInfo(file.Path))))
        {
            Array.ForEach(files, file => file.IsHandled = true);
            Array.ForEach(files, file => MoveAside(file, isClean ? Done : Failed, [Name(file), .. lines]));
            ForgetOldFiles();
        }
    }

    private LoadReport Run(Arrival[] files, bool isTable, CancellationToken stopping)
    {
        var options = FolderOptions.Of(files[0].Folders, catalogue.Names) with { RecordSizeLimit = z3950.MaximumRecordSize };
        if (files.FirstOrDefault(file => file.Length == 0) is { } empty)
        {
            // Not opened, since a named pipe looks the same and would never answer.
            throw new CatalogException($"{Name(empty)} cannot be loaded: it is empty. Nothing was changed.");
        }

        if (isTable)
        {
            using var table = ItemLoader.Open(files[0].Path, options, catalogue.Settings);
            return table.Run(catalogue, cancel: stopping);
        }

        return new RecordLoader([.. files.Select(file => MarcSource.Open(file.Path, Name(file)))], options, catalogue.Settings)
            .Run(catalogue, cancel: stopping);
    }

    private string Name(Arrival file) => Path.GetRelativePath(inbox, file.Path);

    private void MoveAside(Arrival file, string folderName, string[] report)
    {
        var folder = Directory.CreateDirectory(Path.Combine(inbox, folderName)).FullName;
        var now = TimeZoneInfo.ConvertTime(catalogue.Clock.GetUtcNow(), catalogue.TimeZone);
        var name = Path.GetFileName(file.Path);
        var target = Enumerable.Range(1, int.MaxValue)
            .Select(attempt =>
                Path.Combine(folder, $"{now:yyyyMMdd-HHmmss}{(attempt > 1 ? $"-{attempt}" : "")}-{name[Math.Max(0, name.Length - 70)..]}"))
            .First(path => !File.Exists(path));
        File.WriteAllLines($"{target}.report.txt", report);
        File.Move(file.Path, target);
        arrivals.Remove(file.Path);
    }

    // The age is in the name, since a file's own dates are those of its export.
    private void ForgetOldFiles()
    {
        var done = new DirectoryInfo(Path.Combine(inbox, Done));
        var oldest = DateOnly.FromDateTime(catalogue.Clock.GetUtcNow().UtcDateTime).AddDays(-settings.KeepDays);
        foreach (var file in settings.KeepDays > 0 && done.Exists ? done.GetFiles() : [])
        {
            if (DateOnly.TryParseExact(file.Name.Split('-')[0], "yyyyMMdd", out var day) && day < oldest)
            {
                file.Delete();
            }
        }
    }

    /// <param name="Since">When it was first seen with this length and date.</param>
    private sealed record Arrival(string Path, string[] Folders, long Length, DateTime Written, DateTimeOffset Since)
    {
        public bool IsHandled { get; set; }

        public bool Replaces => Folders.Contains(Replace, StringComparer.OrdinalIgnoreCase);

        public bool IsUnfinished => UnfinishedEndings.Contains(System.IO.Path.GetExtension(Path), StringComparer.OrdinalIgnoreCase);

        public bool Matches(FileInfo file) => file.Exists && file.Length == Length && file.LastWriteTimeUtc == Written;
    }
}
