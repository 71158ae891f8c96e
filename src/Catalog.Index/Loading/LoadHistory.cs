using System.Data.Common;
using System.Diagnostics;
using Catalog.Index.Storage;
using Catalog.Marc;
using Serilog;

namespace Catalog.Index.Loading;

/// <summary>The latest loads of records and items, wherever they came from.</summary>
public static class LoadHistory
{
    /// <summary>The newest first.</summary>
    public static IReadOnlyList<PastLoad> Recent(Store store) => store.Read(LoadTable.All);

    /// <summary>Ends the report with the time taken since <paramref name="started"/>, and keeps it.</summary>
    internal static LoadReport Add(Catalogue catalogue, string files, LoadReport report, long started, bool isRoutine = false)
    {
        report.Seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 2);
        var load = new PastLoad(catalogue.Clock.GetUtcNow(), files, report.IsClean, [.. report.Summary()], [.. report.Problems()]);
        if (!isRoutine || !report.IsClean)
        {
            catalogue.Store.Write(connection => LoadTable.Add(connection, load));
        }

        return report;
    }

    /// <summary>Keeps a load that could not run, or that stopped on its way, so that a failed nightly job is seen.</summary>
    internal static void AddFailure(Catalogue catalogue, string files, string reason) =>
        AddFailure(catalogue.Store, catalogue.Clock.GetUtcNow(), files, reason);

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

public sealed record PastLoad(
    DateTimeOffset Time, string Files, bool IsClean, IReadOnlyList<string> Summary, IReadOnlyList<string> Problems);
