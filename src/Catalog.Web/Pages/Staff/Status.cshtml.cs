using Catalog.Index.Checking;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Services.Access;
using Catalog.Services.Mail;
using Catalog.Services.Monitoring;
using Catalog.Services.Publishing;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;

namespace Catalog.Web.Pages.Staff;

/// <summary>The staff's first page: how the catalogue is doing, and what has lately gone wrong.</summary>
[ForStaff]
internal sealed class StatusModel(
    Func<CatalogueStatus> readStatus,
    Store store,
    Conditions conditions,
    RequestStatistics statistics,
    Publisher publisher,
    Postbag mail,
    StaffPolicy policy) : CataloguePage
{
    private const int MostLoads = 20;
    private const int MostDiagnostics = 10;
    private const int MostLetters = 20;
    private const int MostLinesOfShortReport = 7;

    public bool MayOversee => policy.MayOversee(Patron);

    public List<Condition> Conditions => conditions.Read();

    public IEnumerable<PastLoad> LatestLoads => LoadHistory.Recent(store).Take(MostLoads);

    public IReadOnlyList<DiagnosticTally> CommonestDiagnostics => statistics.CommonestDiagnostics(MostDiagnostics);

    public IReadOnlyList<QueuedLetter> OldestLetters => mail.Oldest(MostLetters);

    /// <summary>Whether the load's report is short enough to be shown unfolded.</summary>
    public static bool IsShort(PastLoad load) => load.Summary.Count + load.Problems.Count <= MostLinesOfShortReport;

    public string OutcomeOf(PastLoad load) => load switch
    {
        { IsClean: false } => T["With faults"],
        { Problems.Count: > 0 } => T["With warnings"],
        _ => T["Clean"],
    };

    public (string Label, long Value)[] Figures()
    {
        var status = readStatus();
        return
        [
            .. status.Databases.Select(database => (T["Records in {0}", database.Name], database.Records)),
            (T["Copies"], status.Items),
            (T["Changes to index"], Math.Max(0, status.Behind.GetValueOrDefault("indexer"))),
            (T["Changes to publish"],
                status.Behind.GetValueOrDefault("publisher") + publisher.ExtractLeft + publisher.TitlesWaiting),
            (T["Z39.50 connections"], statistics.Connections),
            (T["Letters waiting"], mail.Count),
        ];
    }

    public MinuteChart[] Charts()
    {
        var hour = statistics.LastHour();
        var requests = hour.Select(minute => (double)minute.Requests).ToArray();
        var meanTimes = hour.Select(minute => minute.MeanTime.TotalMilliseconds).ToArray();
        return
        [
            new(T["Requests a minute in the last hour, at most {0:N0}", requests.Max()], requests),
            new(T["Mean response time of each minute, at most {0:N1} ms", meanTimes.Max()], meanTimes),
        ];
    }
}
