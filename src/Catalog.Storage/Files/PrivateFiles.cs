namespace Catalog.Index.Files;

/// <summary>Keeps patrons' addresses and the library's private fields from the other users of the host.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode Others = UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute;

    /// <summary>
    /// Makes the folder for its owner alone. One that was prepared by hand is closed to others, and keeps its group.
    /// </summary>
    public static void CreateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return;
        }

        var folder = Directory.CreateDirectory(path, Owner);
        if (HoldsOtherThings(folder))
        {
            // It may be somebody's home, or /tmp.
            return;
        }

        try
        {
            folder.UnixFileMode &= ~Others;
        }
        catch (UnauthorizedAccessException)
        {
            // It is another user's folder. The store in it is private all the same.
        }
    }

    /// <summary>
    /// Makes an empty file, unless there is one. It is shared only with a group that may write to its folder.
    /// </summary>
    public static void CreateFile(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            if (File.GetUnixFileMode(folder).HasFlag(UnixFileMode.GroupWrite))
            {
                options.UnixCreateMode |= UnixFileMode.GroupRead | UnixFileMode.GroupWrite;
            }
        }

        File.Open(path, options).Dispose();
    }

    public static bool OthersMayEnter(string folder) =>
        !OperatingSystem.IsWindows() && File.GetUnixFileMode(folder).HasFlag(UnixFileMode.OtherExecute);

    /// <summary>Whether the file, and every folder above it, lets any user of the host read it.</summary>
    public static bool IsOpenToAll(string path)
    {
        if (OperatingSystem.IsWindows() || !File.GetUnixFileMode(path).HasFlag(UnixFileMode.OtherRead))
        {
            return false;
        }

        for (var folder = new FileInfo(path).Directory; folder is not null; folder = folder.Parent)
        {
            if (!OthersMayEnter(folder.FullName))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether it holds more than a data folder would that was prepared by hand.</summary>
    private static bool HoldsOtherThings(DirectoryInfo folder) => folder.EnumerateFileSystemInfos()
        .Any(entry => entry.Name is not ("bathserver.json" or "inbox" or "lost+found"));
}
