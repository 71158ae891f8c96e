using Catalog.Index.Changes;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <param name="IsWarning">The text may be wrong even so.</param>
public sealed record RepairCount(string Kind, string Description, bool IsWarning, string Example)
{
    public long Records { get; internal set; }
}

public sealed record Rejection(string File, string Place, string? Id, string Reason);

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

    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public double Seconds { get; internal set; }

    /// <summary>Nothing was rejected or left undone.</summary>
    public bool IsClean => Rejected == 0 && Faults.Count == 0;

    /// <summary>The counts first, then what else was done.</summary>
    public IEnumerable<string> Summary()
    {
        (long Count, string Name)[] usual =
            [(Added, "added"), (Updated, "updated"), (Unchanged, "unchanged"), (Deleted, "deleted"), (Rejected, "rejected")];
        (long Count, string Name)[] rare =
            [(Repaired, "repaired"), (Hidden, "hidden as suppressed"), (NotFound, "to delete but not there")];
        var counts = usual.Concat(rare.Where(row => row.Count > 0)).Select(row => $"{row.Count:N0} {row.Name}");
        return
        [
            $"{Counted(Read, unit)} read in {Seconds:F1} s: {string.Join(", ", counts)}.",
            .. Items.Select(preset => $"Items: {preset.Value:N0}, read with the preset {preset.Key}."),
            .. Repairs.Where(repair => !repair.IsWarning).Select(repair => $"Repaired in {Line(repair)}"),
            .. Notes,
            .. RejectsFiles.Select(path => $"The rejected {unit}s are in {path}"),
        ];
    }

    /// <summary>What the user should look into.</summary>
    public IEnumerable<string> Problems() =>
    [
        .. Rejections.Select(
            bad => $"Rejected: {bad.File}, {bad.Place}{(bad.Id is null ? "" : $", id {bad.Id}")}: {bad.Reason.TrimEnd('.')}."),
        .. Rejected > Rejections.Count ? [$"Rejected: {Rejected - Rejections.Count:N0} more."] : Array.Empty<string>(),
        .. Repairs.Where(repair => repair.IsWarning).Select(repair => $"Warning for {Line(repair)}"),
        .. Warnings.Select(warning => $"Warning: {warning}"),
        .. Faults,
    ];

    public static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    internal void Count(Outcome outcome) => _ = outcome switch
    {
        Outcome.Added => Added++,
        Outcome.Updated => Updated++,
        Outcome.Unchanged => Unchanged++,
        Outcome.Deleted => Deleted++,
        _ => NotFound++,
    };

    /// <param name="place">Asked only for the first of a kind.</param>
    internal void Count(IReadOnlyList<Repair> repairs, Func<string> place)
    {
        Repaired++;
        foreach (var (kind, detail) in repairs)
        {
            if (Repairs.Find(counted => counted.Kind == kind.Name) is not { } counted)
            {
                Repairs.Add(counted = new RepairCount(kind.Name, kind.Description, kind.IsWarning, $"{place()}: {detail}"));
            }

            counted.Records++;
        }
    }

    internal void Reject(Rejection rejection)
    {
        if (Rejected++ < MostListed)
        {
            Rejections.Add(rejection);
        }
    }

    internal void NoteArrivals(RunSummary summary)
    {
        if (summary.OldStock == OldStockReason.TooMany)
        {
            Notes.Add($"The {summary.Arrivals:N0} arrivals are over 1,000 and over a tenth of the database, so they count as old stock "
                + "and no alert announces them. Give --announce when so many are really new.");
        }
    }

    private string Line(RepairCount repair) => $"{Counted(repair.Records, unit)}: {repair.Description}. Example: {repair.Example}";
}
