namespace Z3950.Server.Inbox;

/// <summary>Something that lies in the inbox.</summary>
/// <param name="folders">Those between the inbox and it.</param>
internal sealed class InboxFile(string path, string[] folders)
{
    public const string Replace = "replace";

    private static readonly string[] UnfinishedEndings = [".part", ".partial", ".filepart", ".tmp", ".crdownload"];

    public string Path => path;

    public string[] Folders => folders;

    /// <summary>Its path within the inbox.</summary>
    public string Name => System.IO.Path.Combine([.. folders, System.IO.Path.GetFileName(path)]);

    public long Length { get; init; }

    public DateTime Written { get; init; }

    /// <summary>When it was first seen with this length and date.</summary>
    public DateTimeOffset Since { get; init; }

    /// <summary>Why nothing more can be done with it.</summary>
    public string? Obstacle { get; set; }

    /// <summary>Why its last load broke off. It will be tried again.</summary>
    public string? LastFault { get; set; }

    public int Attempts { get; set; }

    public bool Replaces => folders.Contains(Replace, StringComparer.OrdinalIgnoreCase);

    public static bool IsUnfinished(string name) =>
        UnfinishedEndings.Contains(System.IO.Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    public bool Matches(FileInfo file) => file.Exists && file.Length == Length && file.LastWriteTimeUtc == Written;
}
