using System.Diagnostics;
using System.Text.Json.Serialization;
using Catalog.Index.Changes;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>What a load of records or items did. Its properties are what <c>--json</c> prints.</summary>
/// <param name="unit">What is counted: "record" or "row".</param>
public sealed class LoadReport(string unit)
{
    private const int MostListed = 100;

    public long Read { get; internal set; }

    public long Added { get; private set; }

    public long Updated { get; private set; }

    public long Unchanged { get; private set; }

    public long Deleted { get; internal set; }

    public long Repaired { get; private set; }

    public long Rejected { get; private set; }

    /// <summary>Records that the export marks as not for the public.</summary>
    public long Hidden { get; internal set; }

    /// <summary>Deletions of what was not there.</summary>
    public long NotFound { get; private set; }

    /// <summary>Records over the Z39.50 size limit.</summary>
    public long Oversize { get; internal set; }

    /// <summary>For each item preset that was used, the number of items that it found.</summary>
    public Dictionary<string, long> Items { get; } = [];

    public List<RepairCount> Repairs { get; } = [];

    /// <summary>The first hundred.</summary>
    public List<Rejection> Rejections { get; } = [];

    public List<string> RejectsFiles { get; } = [];

    /// <summary>Why a part of the work was not done: a file was cut short, or deletions were held back.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>Those that are not about <see cref="Repairs"/>.</summary>
    [JsonIgnore]
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public double Seconds { get; internal set; }

    /// <summary>Nothing was rejected or left undone.</summary>
    public bool IsClean => Rejected == 0 && Faults.Count == 0;

    /// <summary>Holdings records whose title is not in the catalogue.</summary>
    [JsonInclude]
    internal long Orphans { get; set; }

    [JsonInclude]
    [JsonPropertyName("warnings")]
    internal IEnumerable<string> AllWarnings => Repairs.Where(each => each.IsWarning).Select(Describe).Concat(Warnings);

    /// <summary>In a dry run, a few records as they would be served, each as its lines.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal List<List<string>>? Samples { get; set; }

    /// <summary>The counts first, then what else was done.</summary>
    public IEnumerable<string> Summary() =>
    [
        $"{Counted(Read, unit)} read in {Seconds:F1} s: {Counts()}.",
        .. Items.Select(preset => $"Items: {preset.Value:N0}, read with the preset {preset.Key}."),
        .. Repairs.Where(repair => !repair.IsWarning).Select(repair => $"Repaired in {Describe(repair)}"),
        .. Notes,
        .. RejectsFiles.Select(path => $"The rejected {unit}s are in {path}"),
        .. (Samples ?? []).SelectMany(lines => lines.Prepend("As partners would get it:").Prepend("")),
    ];

    /// <summary>What the user should look into.</summary>
    public IEnumerable<string> Problems() =>
    [
        .. RejectionLines(),
        .. Repairs.Where(repair => repair.IsWarning).Select(repair => $"Warning for {Describe(repair)}"),
        .. Warnings.Select(warning => $"Warning: {warning}"),
        .. Faults,
    ];

    /// <summary>"1 record", or "2 records".</summary>
    public static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    internal void Count(Outcome outcome)
    {
        switch (outcome)
        {
            case Outcome.Added:
                Added++;
                break;
            case Outcome.Updated:
                Updated++;
                break;
            case Outcome.Unchanged:
                Unchanged++;
                break;
            case Outcome.Deleted:
                Deleted++;
                break;
            default:
                NotFound++;
                break;
        }
    }

    /// <summary>Counts one record's repairs.</summary>
    /// <param name="place">Says where the record is. It is asked only for the first repair of a kind.</param>
    internal void Count(IReadOnlyList<Repair> repairs, Func<string> place)
    {
        Repaired++;
        foreach (var (kind, detail) in repairs)
        {
            var counted = Repairs.Find(each => each.Kind == kind.Name);
            if (counted is null)
            {
                counted = new RepairCount(kind.Name, kind.Description, kind.IsWarning, $"{place()}: {detail}");
                Repairs.Add(counted);
            }

            counted.Records++;
        }
    }

    internal void Reject(Rejection rejection)
    {
        Rejected++;
        if (Rejected <= MostListed)
        {
            Rejections.Add(rejection);
        }
    }

    /// <param name="started">A timestamp of <see cref="Stopwatch"/>.</param>
    internal void NoteTimeSince(long started) =>
        Seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, digits: 2);

    internal void NoteArrivals(RunSummary summary)
    {
        if (summary.OldStock == OldStockReason.TooMany)
        {
            Notes.Add(
                $"The {summary.Arrivals:N0} arrivals are over 1,000 and over a tenth of the database, so they count as "
                + "old stock and no alert announces them. Give --announce when so many are really new.");
        }
    }

    private string Counts()
    {
        (long Count, string Name)[] always =
        [
            (Added, "added"),
            (Updated, "updated"),
            (Unchanged, "unchanged"),
            (Deleted, "deleted"),
            (Rejected, "rejected"),
        ];
        (long Count, string Name)[] unlessZero =
        [
            (Repaired, "repaired"),
            (Hidden, "hidden as suppressed"),
            (NotFound, "to delete but not there"),
            (Orphans, "holdings without a title"),
        ];
        var shown = always.Concat(unlessZero.Where(row => row.Count > 0));
        return string.Join(", ", shown.Select(row => $"{row.Count:N0} {row.Name}"));
    }

    private IEnumerable<string> RejectionLines()
    {
        foreach (var rejection in Rejections)
        {
            var id = rejection.Id is null ? "" : $", id {rejection.Id}";
            yield return $"Rejected: {rejection.File}, {rejection.Place}{id}: {rejection.Reason.TrimEnd('.')}.";
        }

        if (Rejected > Rejections.Count)
        {
            yield return $"Rejected: {Rejected - Rejections.Count:N0} more.";
        }
    }

    private string Describe(RepairCount repair) =>
        $"{Counted(repair.Records, unit)}: {repair.Description}. Example: {repair.Example}";
}
