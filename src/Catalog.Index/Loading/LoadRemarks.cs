using System.Text;
using Catalog.Index.Changes;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;
using static Catalog.Index.Loading.LoadReport;

namespace Catalog.Index.Loading;

/// <summary>Gathers what a librarian should know about the records of a load, and words it for the report.</summary>
/// <param name="recordSizeLimit">Null when records are not measured against the Z39.50 limit.</param>
internal sealed class LoadRemarks(LoadReport report, int? recordSizeLimit)
{
    // In ISO 2709: a field's directory entry, indicators and terminator; and a subfield's delimiter and code.
    private const int FieldOverhead = 12 + 2 + 1;
    private const int SubfieldOverhead = 2;

    private readonly Tally repeatedIds = new();
    private readonly Tally takenIds = new();
    private readonly Tally twins = new();
    private readonly Tally changedNumbers = new();
    private readonly Tally sharedBarcodes = new();
    private readonly Tally repeatedBarcodes = new();
    private readonly HashSet<string> barcodesOfRecord = [];
    private readonly UnimarcRemarks unimarc = new();
    private readonly Tally tooLargeWithoutHoldings = new();
    private readonly Tally filesPassedOver = new();

    /// <summary>Looks at a record that has been put.</summary>
    public void NoteRecord(MarcFile file, ReadRecord read, PreparedRecord record, PutResult result)
    {
        if (read.Repairs.Count > 0 || record.IdDerived)
        {
            NoteRepairs(file, read, record);
        }

        if (result.Repeats)
        {
            repeatedIds.Add(Place(file, read, record));
        }

        if (result.SharedBarcode is { } barcode)
        {
            sharedBarcodes.Add($"barcode {barcode}, now on {record.Id}");
        }

        if (!record.Deleted)
        {
            NoteContent(record);
        }
    }

    /// <summary>A title with a second id is named when it is added, and not each time it changes.</summary>
    /// <param name="servedId">The id under which the record has been stored.</param>
    public void NoteId(PreparedRecord record, string servedId, Outcome outcome)
    {
        if (servedId == record.Id)
        {
            return;
        }

        var example = $"{record.Id} is served as {servedId}";
        if (outcome == Outcome.Added)
        {
            var tally = record.IdDerived ? twins : takenIds;
            tally.Add(example);
        }
        else if (outcome == Outcome.Updated && !record.IsSecondId(servedId))
        {
            changedNumbers.Add(example);
        }
    }

    public void NotePassedOver(MarcFile file) => filesPassedOver.Add($"{file.Name}: {file.Refusal}");

    public void AddToReport(RunSummary summary)
    {
        unimarc.AddTo(report);
        report.NoteArrivals(summary);
        if (summary.ItemsReturned > 0)
        {
            var items = Counted(summary.ItemsReturned, "item");
            report.Notes.Add($"Back on unchanged records, since no other has the barcode: {items}.");
        }

        if (summary.StaffTags is { } staff)
        {
            report.Notes.Add(
                $"Tags {staff.Tags} are withheld from records without items, since the preset "
                + $"{string.Join(" and ", staff.Presets)} has found items in this database: "
                + $"from {staff.Records:N0} as they were read, and from {staff.EarlierRecords:N0} already stored.");
        }

        if (report.Oversize > 0)
        {
            report.Notes.Add(OversizeNote());
        }

        NoteLinks(summary.HoldingsLinks);
        Warn(takenIds, "record", "had the 001 of another title. Both are kept, and the later has an id of its own");
        Warn(twins, "record", "had no 001 and the same description as another. Both are kept, each with its copies");
        Warn(changedNumbers, "record", "had the system number of a title with another id, and updated that title");
        Warn(sharedBarcodes, "record", "had a barcode of an earlier record of this load, and took that item from it");
        Warn(repeatedBarcodes, "item", "repeated a barcode within one record. "
            + "One copy is served for the barcode, and not as available if either is not");
        Warn(repeatedIds, "record", "had the same 001 as an earlier, different record of this load, and replaced it");
        Warn(filesPassedOver, "file", "held no records and was passed over");
    }

    private static string Place(MarcFile file, ReadRecord read, PreparedRecord record) =>
        $"{Path.GetFileName(file.Name)}, {read.Place}, id {record.Id}";

    /// <summary>The bytes that its 926s and 927s add to a delivered record.</summary>
    private static int HoldingsLength(PreparedRecord record)
    {
        var length = 0;
        for (var i = 0; i < record.Items.Count; i++)
        {
            length += DeliveredLength(record.Items[i]);
        }

        for (var i = 0; i < record.Serials.Count; i++)
        {
            length += Iso2709Writer.Length(record.Serials[i]);
        }

        return length;
    }

    /// <summary>The bytes of an item's 926, with its $a to $f.</summary>
    private static int DeliveredLength(Item item)
    {
        if (item.Hidden == true)
        {
            return 0;
        }

        var length = FieldOverhead;
        ReadOnlySpan<string?> subfields =
            [item.Library, item.CurrentLocation, item.CallNumber, item.Type, item.DueDate, item.Copy];
        foreach (var text in subfields)
        {
            if (!string.IsNullOrEmpty(text))
            {
                length += SubfieldOverhead + Encoding.UTF8.GetByteCount(text);
            }
        }

        return length;
    }

    private void NoteLinks(HoldingsLinks links)
    {
        if (links.ByControlNumber is [var first, ..])
        {
            report.Warnings.Add(
                $"{Counted(links.ByControlNumber.Count, "holdings record")} had a 004 that names no title, and went "
                + $"to the title with the same 001. Example: id {first.Key.Id}, whose 004 is {first.TitleId}");
        }

        report.Orphans = links.Orphans.Count;
        if (links.Orphans is [var orphan, ..])
        {
            report.Warnings.Add(
                $"{Counted(links.Orphans.Count, "holdings record")} had no title in the catalogue, and will be served "
                + $"once it is loaded. Example: id {orphan.Key.Id}, for the title {orphan.TitleId}");
        }
    }

    private void NoteRepairs(MarcFile file, ReadRecord read, PreparedRecord record)
    {
        var repairs = read.Repairs;
        if (record.IdDerived)
        {
            repairs = [.. repairs, new Repair(RepairKind.NoId, "it is the same on the next load")];
        }

        report.Count(repairs, () => Place(file, read, record));
    }

    private void NoteContent(PreparedRecord record)
    {
        if (record.Suppressed)
        {
            report.Hidden++;
        }

        if (record is { Preset: { } preset, Items.Count: > 0 })
        {
            var copies = record.Items.Count - NoteRepeatedBarcodes(record);
            report.Items[preset] = report.Items.GetValueOrDefault(preset) + copies;
        }

        if (record.PublicUnimarc is { } served)
        {
            unimarc.Note(served);
        }

        if (recordSizeLimit is { } limit && record.Source.Kind != RecordKind.Holdings)
        {
            NoteSize(record, limit);
        }
    }

    /// <returns>How many items have the barcode of an earlier item of the record.</returns>
    private int NoteRepeatedBarcodes(PreparedRecord record)
    {
        if (record.Items.Count < 2)
        {
            return 0;
        }

        var repeats = 0;
        barcodesOfRecord.Clear();
        for (var i = 0; i < record.Items.Count; i++)
        {
            if (record.Items[i].Barcode is { Length: > 0 } barcode && !barcodesOfRecord.Add(barcode))
            {
                repeatedBarcodes.Add($"barcode {barcode} in record {record.Id}");
                repeats++;
            }
        }

        return repeats;
    }

    private void NoteSize(PreparedRecord record, int limit)
    {
        var descriptionLength = Iso2709Writer.Length(record.Public);
        if (descriptionLength + HoldingsLength(record) > limit)
        {
            report.Oversize++;
        }

        if (descriptionLength > limit)
        {
            tooLargeWithoutHoldings.Add(record.Id);
        }
    }

    private string OversizeNote()
    {
        var refused = tooLargeWithoutHoldings.Count == 0
            ? ""
            : $", but that is not enough for {tooLargeWithoutHoldings.Count:N0}, "
                + $"such as {tooLargeWithoutHoldings.FirstExample}";
        return $"Over the Z39.50 record size limit of {recordSizeLimit:N0} bytes: "
            + $"{Counted(report.Oversize, "record")}. "
            + $"Holdings are shortened to fit{refused}. Z3950:MaximumRecordSize lifts the limit.";
    }

    private void Warn(Tally tally, string noun, string what)
    {
        if (tally.Count > 0)
        {
            report.Warnings.Add($"{Counted(tally.Count, noun)} {what}. Example: {tally.FirstExample}");
        }
    }

    private sealed class Tally
    {
        public long Count { get; private set; }

        public string? FirstExample { get; private set; }

        public void Add(string example)
        {
            Count++;
            FirstExample ??= example;
        }
    }
}
