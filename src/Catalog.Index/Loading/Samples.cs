using Catalog.Index.Storage;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Loading;

/// <summary>Chooses a few records of a dry run, to show them as partners would get them.</summary>
internal sealed class Samples
{
    private const int Shown = 3;
    private const int MostHoldingsShown = 10;

    // Records with a copy that is away show most, and those without copies least.
    private readonly List<RecordKey> withCopyAway = [];
    private readonly List<RecordKey> withCopies = [];
    private readonly List<RecordKey> others = [];

    public void Offer(RecordKey key, PreparedRecord record)
    {
        if (record.Deleted || record.Suppressed)
        {
            return;
        }

        var copies = record.Items.Where(item => item.Hidden != true).ToList();
        if (withCopyAway.Count == 0 && copies.Exists(copy => !copy.IsAvailable))
        {
            withCopyAway.Add(key);
        }

        var list = copies.Count > 0 || record.Serials.Count > 0 ? withCopies : others;
        if (list.Count < Shown)
        {
            list.Add(key);
        }
    }

    /// <summary>Each record as lines of tagged fields.</summary>
    public List<List<string>> Read(Connection connection, HoldingsTags tags) =>
    [
        .. withCopyAway.Concat(withCopies).Concat(others)
            .Distinct()
            .Select(key => RecordTable.ReadPublic(connection, RecordTable.Find(connection, key)!.RowId))
            .OfType<StoredRecord>()
            .Take(Shown)
            .Select(stored => Lines(stored, tags)),
    ];

    private static List<string> Lines(StoredRecord stored, HoldingsTags tags)
    {
        var holdings = PackedFields.Fields(stored.Holdings);
        var description = PackedFields.Record(stored.Marc, Audience.Public);
        var record = new DeliveredRecord(description, [.. holdings.Take(MostHoldingsShown)], tags);
        var lines = TaggedView.MarcTags(record).Select(line => $"{line.Label} {line.Text}").ToList();
        if (holdings.Length > MostHoldingsShown)
        {
            lines.Add($"and {holdings.Length - MostHoldingsShown:N0} more fields of holdings");
        }

        return lines;
    }
}
