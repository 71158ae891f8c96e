using System.Runtime.InteropServices;
using Catalog.Marc;

namespace Catalog.Index.Files;

/// <summary>
/// Has a command that root runs act as the data folder's owner, since files that root made there would shut the
/// service out. It keeps root's right to read and write anywhere, since its input and output may be in root's places.
/// </summary>
internal static partial class FolderOwner
{
    private const uint Root = 0;
    private const uint CapabilityVersion = 0x20080522; // _LINUX_CAPABILITY_VERSION_3

    /// <summary>
    /// Takes the owner's user and group if this is root. Call it on the main thread, before others start: each thread
    /// inherits the rights of the one that starts it.
    /// </summary>
    /// <param name="storeFile">
    /// Its owner counts when the folder is root's, and shared with the service through a group.
    /// </param>
    /// <exception cref="CatalogException">This user cannot work there. The message has the right command.</exception>
    public static void ActAsOwner(string folder, string storeFile)
    {
        if (FileStatus.Of(folder) is not { } owner)
        {
            return;
        }

        if (EffectiveUser() != Root)
        {
            RefuseIfShutOut(folder, owner);
            return;
        }

        if (owner.Owner == Root)
        {
            owner = FileStatus.Of(storeFile) ?? owner;
        }

        if (owner.Owner == Root)
        {
            return;
        }

        if (!TryBecome(owner))
        {
            throw Refusal(folder, owner);
        }

        KeepRootsRights();
    }

    // The group comes first, since only root may change it.
    private static bool TryBecome(FileStatus owner) =>
        SetEffectiveGroup(owner.Group) == 0 && SetEffectiveUser(owner.Owner) == 0;

    /// <summary>Refuses a folder that this user may not list, which would otherwise seem to be empty.</summary>
    private static void RefuseIfShutOut(string folder, FileStatus owner)
    {
        try
        {
            _ = Directory.EnumerateFileSystemEntries(folder).Any();
        }
        catch (UnauthorizedAccessException)
        {
            throw Refusal(folder, owner);
        }
    }

    private static CatalogException Refusal(string folder, FileStatus owner) => new(
        $"{folder} belongs to another user. Run the command as its owner: sudo -u '#{owner.Owner}' bathserver ...");

    /// <summary>
    /// Switches root's capabilities on again. The change of user has switched them off, but they are still permitted.
    /// Linux gives the 64 bits of each set in two halves. See capabilities(7).
    /// </summary>
    private static void KeepRootsRights()
    {
        var header = new CapabilityHeader { Version = CapabilityVersion };
        Span<CapabilitySets> halves = stackalloc CapabilitySets[2];
        if (GetCapabilities(ref header, halves) == 0)
        {
            halves[0].Effective = halves[0].Permitted;
            halves[1].Effective = halves[1].Permitted;
            _ = SetCapabilities(ref header, halves);
        }
    }

    [LibraryImport("libc", EntryPoint = "geteuid")]
    private static partial uint EffectiveUser();

    [LibraryImport("libc", EntryPoint = "seteuid")]
    private static partial int SetEffectiveUser(uint user);

    [LibraryImport("libc", EntryPoint = "setegid")]
    private static partial int SetEffectiveGroup(uint group);

    [LibraryImport("libc", EntryPoint = "capget")]
    private static partial int GetCapabilities(ref CapabilityHeader header, Span<CapabilitySets> halves);

    [LibraryImport("libc", EntryPoint = "capset")]
    private static partial int SetCapabilities(ref CapabilityHeader header, Span<CapabilitySets> halves);

    [StructLayout(LayoutKind.Sequential)]
    private struct CapabilityHeader
    {
        public uint Version;
        public int Thread;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct CapabilitySets
    {
        public uint Effective;
        public uint Permitted;
        public uint Inheritable;
    }
}
