using System.Runtime.InteropServices;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>
/// Runs a load on a throw-away copy of the store. The report is therefore the real load's, and nobody who uses the
/// store meanwhile has to wait.
/// </summary>
internal static class DryRun
{
    public static LoadReport Load(Site site, Func<Catalogue, LoadReport> load)
    {
        // Only its owner can read this folder, which matters since the store holds the patrons too.
        var folder = Directory.CreateTempSubdirectory("bathserver-dry-run-");
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Remove(folder));
        using var onTermination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Remove(folder));
        try
        {
            site.ExistingStore?.Upkeep.CopyTo(Path.Combine(folder.FullName, Store.FileName));
            using var copy = new Catalogue(new Store(folder.FullName), site.Settings);
            var report = load(copy);
            report.RejectsFiles.Clear();
            report.Notes.Add("This was a dry run: nothing was changed.");
            return report;
        }
        finally
        {
            Remove(folder);
        }
    }

    private static void Remove(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (IOException) when (!Directory.Exists(folder.FullName))
        {
            // A signal and the end of the load have both come to remove it.
        }
    }
}
