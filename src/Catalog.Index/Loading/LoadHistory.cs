using System.Diagnostics;
using Catalog.Index.Storage;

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
}

public sealed record PastLoad(
    DateTimeOffset Time, string Files, bool IsClean, IReadOnlyList<string> Summary, IReadOnlyList<string> Problems);
