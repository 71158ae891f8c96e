using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Writes a response. Each kind has one method, with its members in wire order.</summary>
internal readonly struct ResponseWriter(BerWriter writer, Response response)
{
    private const int UsualScanSize = 2048;

    /// <summary>
    /// Wireshark waits for this many bytes before it decodes, and loses its place after a shorter message.
    /// A Sort or Delete response can be shorter.
    /// </summary>
    private const int ShortestMessage = 8;

    /// <summary>Whether nothing follows the response's records, so that they can be sent without a copy.</summary>
    public static bool EndsWithRecords(Response response) => response is not SearchResponse { Facets: not null };

    /// <summary>Writes all but the records that end the response, which are to be sent straight after it.</summary>
    public static BerWriter Write(Response response)
    {
        var writer = new BerWriter(response is ScanResponse ? UsualScanSize : BerWriter.UsualCapacity);
        new ResponseWriter(writer, response).WritePdu();
        writer.PadTo(ShortestMessage);
        return writer;
    }

    private void WritePdu()
    {
        switch (response)
        {
            case InitResponse init:
                WriteInit(init);
                break;
            case SearchResponse search:
                WriteSearch(search);
                break;
            case PresentResponse present:
                WritePresent(present.Retrieval);
                break;
            case ScanResponse scan:
                WriteScan(scan);
                break;
            case SortResponse sort:
                WriteSort(sort);
                break;
            case DeleteResponse delete:
                WriteDelete(delete);
                break;
            case TaskResponse task:
                WriteTask(task);
                break;
            default:
                WriteClose((CloseResponse)response);
                break;
        }
    }

    private BerWriter.Scope OpenPdu(int tag)
    {
        var pdu = writer.Open(tag);
        if (response.ReferenceId is not null)
        {
            writer.Bytes(Tags.ReferenceId, response.ReferenceId);
        }

        return pdu;
    }

    private void WriteInit(InitResponse init)
    {
        using var pdu = OpenPdu(Tags.Pdu.InitResponse);
        InitWriter.WriteMembers(writer, init);
    }

    private void WriteSearch(SearchResponse search)
    {
        var retrieval = search.Retrieval;
        var hasSucceeded = search.SetStatus is null;
        using var pdu = OpenPdu(Tags.Pdu.SearchResponse);
        writer.Integer(Tags.SearchResponse.ResultCount, search.Hits);
        writer.Integer(Tags.Retrieval.NumberOfRecordsReturned, hasSucceeded ? Returned(retrieval) : retrieval.Count);
        writer.Integer(Tags.Retrieval.NextResultSetPosition, retrieval.Next);
        writer.Boolean(Tags.SearchResponse.SearchStatus, hasSucceeded);
        if (hasSucceeded)
        {
            writer.Integer(Tags.Retrieval.PresentStatus, (int)retrieval.Status);
        }
        else
        {
            writer.Integer(Tags.SearchResponse.ResultSetStatus, (int?)search.SetStatus);
        }

        WriteRecords(retrieval);
        if (search.Facets is not null)
        {
            FacetCoding.Write(writer, search.Facets);
        }
    }

    private void WritePresent(Retrieval retrieval)
    {
        using var pdu = OpenPdu(Tags.Pdu.PresentResponse);
        writer.Integer(Tags.Retrieval.NumberOfRecordsReturned, Returned(retrieval));
        writer.Integer(Tags.Retrieval.NextResultSetPosition, retrieval.Next);
        writer.Integer(Tags.Retrieval.PresentStatus, (int)retrieval.Status);
        WriteRecords(retrieval);
    }

    /// <summary>The number of records returned. A diagnostic that stands for them all counts as one.</summary>
    private static int Returned(Retrieval retrieval) => retrieval.Failure is null ? retrieval.Count : 1;

    private void WriteRecords(Retrieval retrieval)
    {
        if (retrieval.Failure is not null)
        {
            WriteDiagnostic(Tags.Retrieval.NonSurrogateDiagnostic, retrieval.Failure);
        }
        else if (retrieval.Records is { Count: > 0 } records)
        {
            using var list = writer.Open(Tags.Retrieval.ResponseRecords);
            if (EndsWithRecords(response))
            {
                writer.TrailingBytes = records.Encoded.Count;
            }
            else
            {
                writer.Encoded(records.Encoded);
            }
        }
    }

    private void WriteScan(ScanResponse scan)
    {
        using var pdu = OpenPdu(Tags.Pdu.ScanResponse);
        if (scan.Failure is null)
        {
            writer.Integer(Tags.ScanResponse.StepSize, 0);
        }

        writer.Integer(Tags.ScanResponse.ScanStatus, (int)scan.Status);
        writer.Integer(Tags.ScanResponse.NumberOfEntriesReturned, scan.Entries.Count);
        writer.Integer(Tags.ScanResponse.PositionOfTerm, scan.Position);
        if (scan.Failure is not null)
        {
            using var lists = writer.Open(Tags.ScanResponse.ListEntries);
            using var diagnostics = writer.Open(Tags.ScanResponse.NonSurrogateDiagnostics);
            WriteDiagnostic(Tag.Sequence, scan.Failure);
        }
        else if (scan.Entries.Count > 0)
        {
            using var lists = writer.Open(Tags.ScanResponse.ListEntries);
            using var entries = writer.Open(Tags.ScanResponse.Entries);
            foreach (var entry in scan.Entries)
            {
                using var termInfo = writer.Open(Tags.ScanEntry.TermInfo);
                writer.Bytes(Tags.Term.General, entry.Term);
                writer.Bytes(Tags.ScanEntry.DisplayTerm, entry.Display);
                writer.Integer(Tags.ScanEntry.GlobalOccurrences, entry.Count);
            }
        }
    }

    private void WriteSort(SortResponse sort)
    {
        using var pdu = OpenPdu(Tags.Pdu.SortResponse);
        writer.Integer(Tags.SortResponse.SortStatus, (int)sort.Status);
        writer.Integer(Tags.SortResponse.ResultSetStatus, (int?)sort.SetStatus);
        if (sort.Failure is not null)
        {
            using var diagnostics = writer.Open(Tags.SortResponse.Diagnostics);
            WriteDiagnostic(Tag.Sequence, sort.Failure);
        }

        writer.Integer(Tags.SortResponse.ResultCount, sort.Count);
    }

    private void WriteDelete(DeleteResponse delete)
    {
        using var pdu = OpenPdu(Tags.Pdu.DeleteResponse);
        writer.Integer(Tags.DeleteResponse.OperationStatus, (int)delete.Status);
        if (delete.Sets is not null)
        {
            using var list = writer.Open(Tags.DeleteResponse.ListStatuses);
            foreach (var (name, status) in delete.Sets)
            {
                using var entry = writer.Open(Tag.Sequence);
                writer.Text(Tags.ResultSetId, name);
                writer.Integer(Tags.DeleteResponse.SetStatus, (int)status);
            }
        }
    }

    private void WriteTask(TaskResponse task)
    {
        using var pdu = OpenPdu(Tags.Pdu.ExtendedServicesResponse);
        new TaskWriter(writer, task).WriteMembers();
    }

    private void WriteClose(CloseResponse close)
    {
        using var pdu = OpenPdu(Tags.Pdu.Close);
        writer.Integer(Tags.Close.Reason, (int)close.Reason);
        writer.Text(Tags.Close.DiagnosticInformation, close.Explanation);
    }

    private void WriteDiagnostic(Tag tag, Diagnostic diagnostic)
    {
        // xbib's client reads only a VisibleString on Search, and only a GeneralString on Sort.
        var prefersVisible = response is not SortResponse;
        DiagnosticWriter.Write(writer, tag, diagnostic, response.IsVersion2, prefersVisible);
    }
}
