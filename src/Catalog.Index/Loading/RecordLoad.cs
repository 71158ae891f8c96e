using System.Text;
using Catalog.Index.Changes;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;
using static Catalog.Index.Loading.LoadReport;

namespace Catalog.Index.Loading;

/// <summary>One load of records while it runs: puts each into the catalogue or the rejects, and keeps the report.</summary>
internal sealed class RecordLoad : IDisposable
{
    private const int LongestId = 500;

    private readonly LoadOptions options;
    private readonly RecordPreparer preparer;
    private readonly ReadLimits limits;
    private readonly ChangeRun run;
    private readonly RejectsFiles rejects;
    private readonly Tally repeats = new();
    private readonly Tally unimarc = new();
    private readonly Tally tooLarge = new();
    private readonly Tally strangers = new();
    private readonly Tally sharedBarcodes = new();
    private bool hasLastPage;
    private Outcome? lastOutcome;
    private string? reasonToDeleteNothing;

    public RecordLoad(Catalogue catalogue, LoadOptions options, RecordPreparer preparer, ReadLimits limits)
    {
        (this.options, this.preparer, this.limits) = (options, preparer, limits);
        run = catalogue.BeginChanges(options.Changes);
        rejects = new RejectsFiles(catalogue, Report);
    }

    public LoadReport Report { get; } = new("record");

    public void Take(MarcFile file, ReadRecord read)
    {
        Report.Read++;
        var prepared = (read.Record ?? read.Remains) is { } record ? preparer.Prepare(record) : null;
        var fault = read.Fault
            ?? (prepared!.Id.Length > LongestId ? $"its id is longer than {LongestId} characters"
                : Iso2709Writer.Length(prepared.Source) > limits.MaxRecordBytes ? "it is larger than Loading:MaxRecordBytes"
                : null);
        if (fault is not null)
        {
            Reject(file, read, prepared is { IdDerived: false, Id.Length: <= LongestId } ? prepared.Id : null, fault);
            return;
        }

        var result = run.Put(prepared!);
        Report.Count((lastOutcome = result.Outcome).Value);
        if (read.Repairs.Count > 0 || prepared!.IdDerived || result.Repeats)
        {
            NoteRepairs(file, read, prepared!, result.Repeats);
        }

        if (result.SharedBarcode is { } barcode)
        {
            sharedBarcodes.Add($"barcode {barcode}, now on {prepared!.Id}");
        }

        if (!prepared!.Deleted)
        {
            NoteContent(prepared);
        }
    }

    public void EndFile(MarcFile file)
    {
        hasLastPage |= !file.IsContinued;
        if (file is { Refusal: not null, IsMember: true, IsDamaged: false } && !options.Replace)
        {
            strangers.Add($"{file.Name}: {file.Refusal}");
        }
        else if ((file.Refusal ?? file.CutShort) is { } reason)
        {
            Report.Faults.Add($"{file.Name} is cut short or damaged: {reason.TrimEnd('.')}.");
            reasonToDeleteNothing ??= $"{file.Name} was not read whole";
        }

        // A last record that the catalogue already has, to the byte, was not cut.
        else if (file.EndsInMidLine && lastOutcome != Outcome.Unchanged && !options.Force)
        {
            reasonToDeleteNothing ??=
                $"the last line of {file.Name} has no line end, so the file may be cut short. If it is whole, add --force";
        }

        if (file.Remark is { } remark)
        {
            Report.Warnings.Add($"{file.Name}: {remark}.");
        }
    }

    public void Finish()
    {
        if (options.Replace)
        {
            DeleteWhatIsLacking();
        }

        var summary = run.Finish();
        Report.NoteArrivals(summary);
        if (summary.ItemsReturned > 0)
        {
            Report.Notes.Add($"Back on unchanged records, since no other has the barcode: {Counted(summary.ItemsReturned, "item")}.");
        }

        if (summary.StaffTags is { } staff)
        {
            NoteStaffTags(staff);
        }

        Warn(sharedBarcodes, "record", "had a barcode of an earlier record of this load, and took that item from it");
        Warn(repeats, "record", "had the same 001 as an earlier, different record of this load, and replaced it");
        Warn(unimarc, "record", "had a 200 and no 245, as in UNIMARC. Only MARC 21 is indexed properly");
        Warn(strangers, "file", "held no records and was passed over");
        if (Report.Oversize > 0)
        {
            var refused = tooLarge.Count == 0 ? "" : $", but that is not enough for {tooLarge.Count:N0}, such as {tooLarge.First}";
            Report.Notes.Add(
                $"Over the Z39.50 record size limit of {options.RecordSizeLimit:N0} bytes: {Counted(Report.Oversize, "record")}. "
                + $"Holdings are shortened to fit{refused}. Z3950:MaximumRecordSize lifts the limit.");
        }
    }

    public void Dispose()
    {
        run.Dispose();
        rejects.Dispose();
    }

    // The directory entry, indicators and terminator of a 926, and its $a to $f.
    private static int DeliveredLength(Item item)
    {
        var length = 15;
        ReadOnlySpan<string?> shown = [item.Library, item.CurrentLocation, item.CallNumber, item.Type, item.DueDate, item.Copy];
        foreach (var text in shown)
        {
            length += string.IsNullOrEmpty(text) ? 0 : 2 + Encoding.UTF8.GetByteCount(text);
        }

        return item.Hidden == true ? 0 : length;
    }

    private void Reject(MarcFile file, ReadRecord read, string? id, string fault)
    {
        lastOutcome = null;
        Report.Reject(new Rejection(file.Name, read.Place, id, fault));
        rejects.Add(file.Format!, read.Bytes.Span);
        if (id is not null && options.Replace)
        {
            run.Keep(id);
        }
    }

    private void NoteRepairs(MarcFile file, ReadRecord read, PreparedRecord prepared, bool repeatsId)
    {
        string Place() => $"{Path.GetFileName(file.Name)}, {read.Place}, id {prepared.Id}";
        var repairs = prepared.IdDerived ? [.. read.Repairs, new Repair(RepairKind.NoId, "it is the same on the next load")] : read.Repairs;
        if (repairs.Count > 0)
        {
            Report.Count(repairs, Place);
        }

        if (repeatsId)
        {
            repeats.Add(Place());
        }
    }

    private void NoteContent(PreparedRecord prepared)
    {
        Report.Hidden += prepared.Suppressed ? 1 : 0;
        if (prepared is { Preset: { } preset, Items.Count: > 0 })
        {
            Report.Items[preset] = Report.Items.GetValueOrDefault(preset) + prepared.Items.Count;
        }

        if (prepared.Source.Kind == RecordKind.Bibliographic && prepared.Source.First("245") is null
            && prepared.Source.First("200") is not null)
        {
            unimarc.Add($"id {prepared.Id}");
        }

        if (options.RecordSizeLimit is { } limit && prepared.Source.Kind != RecordKind.Holdings)
        {
            var description = Iso2709Writer.Length(prepared.Public);
            var holdings = prepared.Items.Sum(DeliveredLength) + prepared.Serials.Sum(Iso2709Writer.Length);
            Report.Oversize += description + holdings > limit ? 1 : 0;
            if (description > limit)
            {
                tooLarge.Add(prepared.Id);
            }
        }
    }

    private void NoteStaffTags(StaffTagsWithheld staff)
    {
        Report.Notes.Add(
            $"Tags {staff.Tags} are withheld from records without items, since the preset "
            + $"{string.Join(" and ", staff.Presets)} has found items in this database: "
            + $"from {staff.Records:N0} as they were read, and from {staff.EarlierRecords:N0} already stored.");
    }

    private void DeleteWhatIsLacking()
    {
        if (!hasLastPage && !options.Force)
        {
            reasonToDeleteNothing ??= "each file is a page of a reply that goes on. Load the last page with them, or add --force";
        }

        var lacking = run.FindLacking().Where(kind => kind.RowIds.Count > 0).ToList();
        if (!options.Force && lacking.Find(kind => kind.RowIds.Count * 2L > kind.Before) is { } most)
        {
            reasonToDeleteNothing ??=
                $"the files lack {most.RowIds.Count:N0} of the {most.Before:N0} {most.Kind.ToString().ToLowerInvariant()} "
                + $"records of {most.Database}. To delete more than half, add --force";
        }

        if (lacking.Count > 0 && reasonToDeleteNothing is not null)
        {
            Report.Faults.Add($"--replace deleted nothing: {reasonToDeleteNothing}.");
            return;
        }

        foreach (var kind in lacking)
        {
            run.Delete(kind);
            Report.Deleted += kind.RowIds.Count;
        }
    }

    private void Warn(Tally tally, string noun, string what)
    {
        if (tally.Count > 0)
        {
            Report.Warnings.Add($"{Counted(tally.Count, noun)} {what}. Example: {tally.First}");
        }
    }

    private sealed class Tally
    {
        public long Count { get; private set; }

        public string? First { get; private set; }

        public void Add(string example) => (Count, First) = (Count + 1, First ?? example);
    }
}
