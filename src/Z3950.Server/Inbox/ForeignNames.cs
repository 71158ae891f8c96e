using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Serilog;

namespace Z3950.Server.Inbox;

/// <summary>
/// Renames files whose names are not UTF-8, as an older Windows share or FTP client leaves them. .NET can list such a
/// file but never open it, so this asks the C library.
/// </summary>
internal static class ForeignNames
{
    // Of d_name in struct dirent, on 64-bit Linux.
    private const int NameOffset = 19;

    /// <summary>Gives each such name in the folder its reading in Latin-1. One that cannot be changed stays.</summary>
    /// <param name="isLeftAlone">For a file that its sender will still want to find under its name.</param>
    public static void Mend(string folder, Func<string, bool> isLeftAlone)
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return;
        }

        foreach (var bytes in Names(folder).Where(name => !Utf8.IsValid(name)))
        {
            var name = Encoding.Latin1.GetString(bytes);
            var target = Path.Combine(folder, name);
            byte[] source = [.. Encoding.UTF8.GetBytes($"{folder}/"), .. bytes, 0];
            if (!isLeftAlone(name) && !Path.Exists(target) && Rename(source, Terminated(target)) == 0)
            {
                Log.Warning("Inbox: a name was not UTF-8, and is now {Name}", name);
            }
        }
    }

    private static List<byte[]> Names(string folder)
    {
        List<byte[]> names = [];
        var listing = OpenDirectory(Terminated(folder));
        if (listing == 0)
        {
            return names;
        }

        for (var entry = ReadDirectory(listing); entry != 0; entry = ReadDirectory(listing))
        {
            var name = new byte[Length(entry + NameOffset)];
            Marshal.Copy(entry + NameOffset, name, 0, name.Length);
            names.Add(name);
        }

        _ = CloseDirectory(listing);
        return names;
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes($"{path}\0");

    [DllImport("libc", EntryPoint = "opendir")]
    private static extern nint OpenDirectory(byte[] path);

    [DllImport("libc", EntryPoint = "readdir")]
    private static extern nint ReadDirectory(nint listing);

    [DllImport("libc", EntryPoint = "closedir")]
    private static extern int CloseDirectory(nint listing);

    [DllImport("libc", EntryPoint = "strlen")]
    private static extern nint Length(nint text);

    [DllImport("libc", EntryPoint = "rename")]
    private static extern int Rename(byte[] from, byte[] to);
}
