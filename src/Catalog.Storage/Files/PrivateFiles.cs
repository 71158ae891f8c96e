namespace Catalog.Index.Files;

/// <summary>Keeps patrons' addresses and the library's private fields from the other users of the host.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode Others = UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute;

    /// <summary>Makes the folder for its owner alone. One that was prepared by hand is closed to others, and keeps its group.</summary>
    public static void CreateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return;
        }

        // A folder with other things in it may be somebody's home, or /tmp.
        var folder = Directory.CreateDirectory(path, Owner);
        if (folder.EnumerateFileSystemInfos().All(entry => entry.Name is "bathserver.json" or "inbox" or "lost+found"))
        {
            try
            {
                folder.UnixFileMode &= ~Others;
            }
            catch (UnauthorizedAccessException)
            {
                // It is another user's folder. The store in it is private all the same.
            }
        }
    }

    /// <summary>Makes an empty file, unless there is one. It is shared only with a group that may write to its folder.</summary>
    public static void CreateFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.ReadWrite };
        if (!OperatingSystem.IsWindows())
        {
            var folderMode = File.GetUnixFileMode(Path.GetDirectoryName(Path.GetFullPath(path))!);
            var group = folderMode.HasFlag(UnixFileMode.GroupWrite) ? UnixFileMode.GroupRead | UnixFileMode.GroupWrite : 0;
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | group;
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
}
