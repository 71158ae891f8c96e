using Serilog;

namespace Z3950.Server.Inbox;

/// <summary>The folder inbox/: what waits in it, and where files go once they have been tried.</summary>
internal sealed class InboxFolder(string path)
{
    private const string Done = "done";
    private const string Failed = "failed";
    private const string IsLinkToFolder = "it is a link to a folder, which is not followed";
    private const int LongestName = 70;

    /// <summary>Everything that waits, with the obstacle if it cannot be opened.</summary>
    public List<InboxFile> List(DateTimeOffset now)
    {
        if (!Directory.Exists(path))
        {
            Directory.CreateDirectory(Path.Combine(path, InboxFile.Replace));
        }

        return List(new DirectoryInfo(path), [], now);
    }

    /// <param name="localTime">It begins the file's new name.</param>
    public void MoveAside(InboxFile file, bool isClean, string[] report, DateTime localTime)
    {
        var folder = Directory.CreateDirectory(Path.Combine(path, isClean ? Done : Failed)).FullName;
        var name = string.Concat(Path.GetFileName(file.Path).TakeLast(LongestName));
        var target = Path.Combine(folder, $"{localTime:yyyyMMdd-HHmmss}-{name}");
        for (var attempt = 2; File.Exists(target); attempt++)
        {
            target = Path.Combine(folder, $"{localTime:yyyyMMdd-HHmmss}-{attempt}-{name}");
        }

        File.WriteAllLines($"{target}.report.txt", report);
        File.Move(file.Path, target);
    }

    // The age is in the name, since a file's own dates are those of its export.
    public void ForgetDoneBefore(DateOnly oldest)
    {
        var done = new DirectoryInfo(Path.Combine(path, Done));
        try
        {
            foreach (var file in done.Exists ? done.GetFiles() : [])
            {
                if (DateOnly.TryParseExact(file.Name.Split('-')[0], "yyyyMMdd", out var day) && day < oldest)
                {
                    file.Delete();
                }
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            Log.Warning("Inbox: old files could not be removed from done/: {Cause}", fault.Message);
        }
    }

    private static bool IsIgnored(string name) => name[0] is '.' or '~';

    // .NET reads each bad byte of a name as U+FFFD, and then finds no file of that name.
    private static bool HasForeignName(FileSystemInfo entry) =>
        entry.Name.Contains('\uFFFD') && !Path.Exists(entry.FullName);

    private static List<InboxFile> List(DirectoryInfo folder, string[] folders, DateTimeOffset now)
    {
        var entries = folder.GetFileSystemInfos();
        if (entries.Any(HasForeignName))
        {
            ForeignNames.Mend(folder.FullName, name => IsIgnored(name) || InboxFile.IsUnfinished(name));
            entries = folder.GetFileSystemInfos();
        }

        var waiting = entries.Where(entry => !IsIgnored(entry.Name) && !IsForTriedFiles(entry));
        return [.. waiting.SelectMany(entry => Examine(entry, folders, now))];

        bool IsForTriedFiles(FileSystemInfo entry) =>
            folders.Length == 0 && entry is DirectoryInfo { Name: Done or Failed };
    }

    private static List<InboxFile> Examine(FileSystemInfo entry, string[] folders, DateTimeOffset now)
    {
        try
        {
            return entry switch
            {
                _ when HasForeignName(entry) => Stuck("its name is not UTF-8, and could not be changed. Rename it"),
                FileInfo file => [Waiting(file)],
                DirectoryInfo { LinkTarget: null } inner => List(inner, [.. folders, inner.Name], now),
                _ => [new InboxFile(entry.FullName, []) { Obstacle = IsLinkToFolder }],
            };
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            // It has gone since the folder was listed.
            return [];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return Stuck($"it cannot be read: {fault.Message}");
        }

        InboxFile Waiting(FileInfo file) =>
            new(file.FullName, folders) { Length = file.Length, Written = file.LastWriteTimeUtc, Since = now };

        List<InboxFile> Stuck(string obstacle) =>
            [new InboxFile(entry.FullName, folders) { Since = now, Obstacle = obstacle }];
    }
}
