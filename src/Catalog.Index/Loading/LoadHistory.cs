using System.Data.Common;
using Catalog.Index.Storage;
using Catalog.Marc;
using Serilog;

namespace Catalog.Index.Loading;

/// <summary>The latest loads of records and items, wherever they came from.</summary>
public static class LoadHistory
{
    /// <summary>The newest first.</summary>
    public static IReadOnlyList<PastLoad> Recent(Store store) => store.Read(LoadTable.All);

    internal static void Add(Store store, DateTimeOffset now, string files, LoadReport report)
    {
        var load = new PastLoad(now, files, report.IsClean, [.. report.Summary()], [.. report.Problems()]);
        store.Write(connection => LoadTable.Add(connection, load));
    }

    /// <summary>
    /// Keeps a load that could not run, or that stopped on its way, so that a failed nightly job is seen.
    /// </summary>
    internal static void AddFailure(Store store, DateTimeOffset now, string files, string reason)
    {
        var load = new PastLoad(now, files, IsClean: false, ["The load failed."], [reason]);
        try
        {
            store.Write(connection => LoadTable.Add(connection, load));
        }
        catch (Exception fault) when (fault is DbException or CatalogException)
        {
            // The store may be what failed. The caller goes on to report the load's own reason.
            Log.Warning("The failed load could not be added to the history: {Cause}", fault.Message);
        }
    }
}
