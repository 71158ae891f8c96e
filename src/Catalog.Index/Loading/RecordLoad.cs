using System.Text;
using Catalog.Index.Books;
using Catalog.Index.Changes;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Loading;

/// <summary>One load of records while it runs: puts each into the catalogue or the rejects.</summary>
internal sealed class RecordLoad(
    ChangeRun run,
    RejectsFiles rejects,
    LoadReport report,
    LoadOptions options,
    RecordPreparer preparer,
    ReadLimits limits)
{
    private const int LongestId = 500;

    private readonly LoadRemarks remarks = new(report, options.RecordSizeLimit);
    private readonly FullExport fullExport = new(options.Force);
    private readonly RemovedCopies removedCopies = new(run);
    private bool lastRecordWasUnchanged;
    private bool hasList;

    public JoinedLists Lists { get; init; } = new();

    public CopyRemarks Copies { get; } = new(report);

    /// <summary>Null unless the load is a dry run.</summary>
    public Samples? Samples { get; } = options.Changes.IsTrial ? new() : null;

    /// <returns>Null for a rejected record whose id cannot be read.</returns>
    public TakenRecord? Take(MarcFile file, ReadRecord read, TitleClaims? claims = null)
    {
        report.Read++;

        // What remains of a broken record may still give its id.
        var record = read.Record ?? read.Remains;
        var isBook = ReferenceEquals(file.Format, BookList.Format);
        if (isBook && record is not null)
        {
            record = Lists.Whole(record);
        }

        var prepared = record is null ? null : preparer.Prepare(record);

        // A read without a fault always has its record.
        var fault = read.Fault ?? FaultOf(prepared!);
        if (fault is not null)
        {
            var id = OwnId(prepared);
            Reject(file, read, id, fault);
            if (options.Replace && id is not null)
            {
                run.KeepOthersInReach(prepared!);
            }

            return id is null ? null : new TakenRecord(prepared!.Source.Kind, id, Outcome: null);
        }

        if (isBook)
        {
            hasList = true;
            removedCopies.NoteBook(prepared!);
        }

        var (title, result) = run.PutAndLocate(prepared!, claims);
        lastRecordWasUnchanged = result.Outcome == Outcome.Unchanged;
        report.Count(result.Outcome);
        remarks.NoteRecord(file, read, prepared!, result);
        if (!prepared!.Deleted)
        {
            Copies.NoteRecord(prepared);
        }

        if (title is { } key)
        {
            remarks.NoteId(prepared, key.Id, result.Outcome);
            Samples?.Offer(key, prepared);
        }

        return new TakenRecord(prepared.Source.Kind, title?.Id ?? prepared.Id, result.Outcome);
    }

    public void EndFile(MarcFile file)
    {
        fullExport.NoteFile(file);
        if (options.PassesOver(file))
        {
            remarks.NotePassedOver(file);
        }
        else if ((file.Refusal ?? file.CutShort) is { } reason)
        {
            report.Faults.Add($"{file.Name} is cut short or damaged: {reason.TrimEnd('.')}.");
            fullExport.NoteNotReadWhole(file);
        }
        else if (file.EndsInMidLine && !lastRecordWasUnchanged)
        {
            // The last record may have been cut short. Only one that the catalogue already had is known to be whole.
            fullExport.NoteNoLineEnd(file);
        }

        report.Notes.AddRange(file.Notes);
        report.Warnings.AddRange(file.Warnings);
        if (file.Remark is { } remark)
        {
            report.Warnings.Add($"{file.Name}: {remark}.");
        }
    }

    public void Finish()
    {
        if (options.Replace)
        {
            if (hasList)
            {
                removedCopies.NoteLacking();
            }

            fullExport.DeleteWhatIsLacking(run, report);
        }

        Lists.AddTo(report);
        removedCopies.AddTo(report);
        remarks.AddToReport(run.Finish());
    }

    /// <summary>The id that a rejected record gives itself, if it is one that a stored record could have.</summary>
    private static string? OwnId(PreparedRecord? record) =>
        record is { IdDerived: false, Id.Length: <= LongestId } ? record.Id : null;

    /// <summary>Why a record that was read whole cannot be stored; null if it can.</summary>
    private string? FaultOf(PreparedRecord record)
    {
        if (record.Id.Length > LongestId)
        {
            return $"its id is longer than {LongestId} characters";
        }

        if (Iso2709Writer.Length(record.Source) > limits.MaxRecordBytes)
        {
            return "it is larger than Loading:MaxRecordBytes";
        }

        return null;
    }

    private void Reject(MarcFile file, ReadRecord read, string? id, string fault)
    {
        lastRecordWasUnchanged = false;
        report.Reject(new Rejection(file.Name, read.Place, id, fault));
        if (read.Header is null)
        {
            rejects.AddRecord(file.Format!, read.Bytes.Span);
        }
        else
        {
            rejects.AddRow(read.Header, Encoding.UTF8.GetString(read.Bytes.Span));
            fullExport.NoteRejectedRow(file);
        }

        if (id is not null && options.Replace)
        {
            run.Keep(id);
        }
    }
}
