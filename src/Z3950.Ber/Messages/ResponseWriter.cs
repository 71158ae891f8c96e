using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Writes a response: one method for each, with its members in wire order. The numbers are the standard's tags.</summary>
internal readonly struct ResponseWriter(BerWriter writer, Response response)
{
    private const int LongestInformation = 500;

    // Wireshark waits for this many bytes before it decodes, and then loses its place. A Sort or Delete response can be shorter.
    private const int ShortestMessage = 8;

    /// <summary>All but the response's records, which are to be sent straight after it.</summary>
    public static BerWriter Write(Response response)
    {
        var writer = new BerWriter(response is ScanResponse ? 2048 : 256);
        new ResponseWriter(writer, response).Write();
        writer.Lengthen(ShortestMessage);
        return writer;
    }

    /// <param name="prefersVisible">Version 3 allows either string type.</param>
    public static void Write(BerWriter writer, Tag tag, Diagnostic diagnostic, bool isVersion2, bool prefersVisible = true)
    {
        var text = diagnostic.AdditionalInformation[..Math.Min(diagnostic.AdditionalInformation.Length, LongestInformation)];
        var isVisible = isVersion2 || (prefersVisible && !text.AsSpan().ContainsAnyExceptInRange(' ', '~'));
        using var format = writer.Open(tag);
        writer.Oid(Oid.Bib1Diagnostics);
        writer.Integer(Tag.Integer, (int)diagnostic.Condition);
        writer.Text(
            isVisible ? Tag.VisibleString : Tag.GeneralString,
            isVisible ? string.Concat(text.Select(letter => letter is >= ' ' and <= '~' ? letter : '?')) : text);
    }

    private void Write()
    {
        switch (response)
        {
            case InitResponse init: Write(init); break;
            case SearchResponse search: Write(search); break;
            case PresentResponse present: Write(present); break;
            case ScanResponse scan: Write(scan); break;
            case SortResponse sort: Write(sort); break;
            case DeleteResponse delete: Write(delete); break;
            default: Write((CloseResponse)response); break;
        }
    }

    private BerWriter.Scope Begin(int tag)
    {
        var pdu = writer.Open(tag);
        if (response.ReferenceId is { } reference)
        {
            writer.Bytes(2, reference);
        }

        return pdu;
    }

    private void Write(InitResponse init)
    {
        using var pdu = Begin(21);
        writer.Bits(3, (uint)init.Versions);
        writer.Bits(4, (uint)init.Options);
        writer.Integer(5, init.PreferredMessageSize);
        writer.Integer(6, init.MaximumRecordSize);
        writer.Boolean(12, init.Refusal is null);
        writer.Text(110, init.Implementation.Id);
        writer.Text(111, init.Implementation.Name);
        writer.Text(112, init.Implementation.Version);
        if (init.Refusal is { } refusal)
        {
            WriteInitDiagnostic(refusal);
        }
        else if (init.Agreement is { } agreement)
        {
            using var field = writer.Open(response.IsVersion2 ? 11 : 201);
            using var member = writer.Open(response.IsVersion2 ? Tag.External : Tag.Sequence);
            WriteAgreement(agreement, asOtherInformation: !response.IsVersion2);
        }
    }

    // Implementor Agreement 5.
    private void WriteInitDiagnostic(Diagnostic diagnostic)
    {
        using var userInformationField = writer.Open(11);
        using var external = writer.Open(Tag.External);
        writer.Oid(Oid.UserInformation);
        using var content = writer.Open(0);
        using var otherInformation = writer.Open(201);
        using var unit = writer.Open(Tag.Sequence);
        using var externallyDefined = writer.Open(4);
        writer.Oid(Oid.DiagnosticFormat);
        using var format = writer.Open(0);
        using var list = writer.Open(Tag.Sequence);
        using var entry = writer.Open(Tag.Sequence);
        using var choice = writer.Open(1);
        Write(1, diagnostic);
    }

    private void WriteAgreement(Agreement agreement, bool asOtherInformation)
    {
        if (asOtherInformation)
        {
            using var externallyDefined = writer.Open(4);
            WriteAgreement(agreement, asOtherInformation: false);
            return;
        }

        writer.Oid(Oid.Negotiation);
        using var content = writer.Open(0);
        using var answer = writer.Open(2);
        if (agreement.Proposal.CharacterSets is not null)
        {
            using var selected = writer.Open(1);
            Write(agreement.Selected);
        }

        writer.Text(2, agreement.Proposal.ProposesLanguages ? agreement.Language : null);
        writer.Boolean(3, agreement.Proposal.ForRecordsToo is null ? null : agreement.ForRecordsToo);
    }

    private void Write(CharacterSet? selected)
    {
        if (selected is null)
        {
            writer.Bytes(4, []);
        }
        else if (selected.IsPrivate)
        {
            using var choice = writer.Open(3);
            using var externallySpecified = writer.Open(2);
            writer.Oid(Oid.CharacterSetByName);
            writer.Text(1, selected.Name);
        }
        else
        {
            using var iso10646 = writer.Open(2);
            writer.Bytes(2, Oid.Utf8.Content);
        }
    }

    private void Write(SearchResponse search)
    {
        using var pdu = Begin(23);
        writer.Integer(23, search.Hits);
        writer.Integer(24, search.Retrieval.Failure is null || search.SetStatus is not null ? search.Retrieval.Count : 1);
        writer.Integer(25, search.Retrieval.Next);
        writer.Boolean(22, search.SetStatus is null);
        writer.Integer(26, (int?)search.SetStatus);
        writer.Integer(27, search.SetStatus is null ? (int)search.Retrieval.Status : null);
        Write(search.Retrieval);
    }

    private void Write(PresentResponse present)
    {
        using var pdu = Begin(25);
        writer.Integer(24, present.Retrieval.Failure is null ? present.Retrieval.Count : 1);
        writer.Integer(25, present.Retrieval.Next);
        writer.Integer(27, (int)present.Retrieval.Status);
        Write(present.Retrieval);
    }

    private void Write(Retrieval retrieval)
    {
        if (retrieval.Failure is { } failure)
        {
            Write(130, failure);
        }
        else if (retrieval.Records is { Count: > 0 } records)
        {
            using var list = writer.Open(28);
            writer.Trailing = records.Encoded.Count;
        }
    }

    private void Write(ScanResponse scan)
    {
        using var pdu = Begin(36);
        writer.Integer(3, scan.Failure is null ? 0 : null);
        writer.Integer(4, (int)scan.Status);
        writer.Integer(5, scan.Entries.Count);
        writer.Integer(6, scan.Position);
        if (scan.Failure is { } failure)
        {
            using var lists = writer.Open(7);
            using var diagnostics = writer.Open(2);
            Write(Tag.Sequence, failure);
        }
        else if (scan.Entries.Count > 0)
        {
            using var lists = writer.Open(7);
            using var entries = writer.Open(1);
            foreach (var entry in scan.Entries)
            {
                using var termInfo = writer.Open(1);
                writer.Bytes(45, entry.Term);
                writer.Bytes(0, entry.Display);
                writer.Integer(2, entry.Count);
            }
        }
    }

    private void Write(SortResponse sort)
    {
        using var pdu = Begin(44);
        writer.Integer(3, (int)sort.Status);
        writer.Integer(4, (int?)sort.SetStatus);
        if (sort.Failure is { } failure)
        {
            using var diagnostics = writer.Open(5);
            Write(Tag.Sequence, failure);
        }

        writer.Integer(6, sort.Count);
    }

    private void Write(DeleteResponse delete)
    {
        using var pdu = Begin(27);
        writer.Integer(0, (int)delete.Status);
        if (delete.Sets is { } sets)
        {
            using var list = writer.Open(1);
            foreach (var (name, status) in sets)
            {
                using var entry = writer.Open(Tag.Sequence);
                writer.Text(31, name);
                writer.Integer(33, (int)status);
            }
        }
    }

    private void Write(CloseResponse close)
    {
        using var pdu = Begin(48);
        writer.Integer(211, (int)close.Reason);
        writer.Text(3, close.Explanation);
    }

    // xbib's client reads only the older string type on Search, and only the newer on Sort.
    private void Write(Tag tag, Diagnostic diagnostic) =>
        Write(writer, tag, diagnostic, response.IsVersion2, prefersVisible: response is not SortResponse);
}
