using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>
/// The records of a response. Each is encoded as it is added, into the pooled array that is then sent.
/// </summary>
/// <param name="expectedBytes">A good guess saves growing the array.</param>
public sealed class RecordList(int expectedBytes, bool isVersion2) : IDisposable
{
    private readonly BerWriter writer = new(expectedBytes);

    public int Count { get; private set; }

    internal ArraySegment<byte> Encoded => writer.Written;

    public void Add(string database, Oid syntax, ReadOnlySpan<byte> record)
    {
        using var entry = OpenEntry(database, record.Length);
        using var choice = writer.Open(Tags.NamePlusRecord.Record, record.Length);
        using var retrievalRecord = writer.Open(Tags.NamePlusRecord.RetrievalRecord, record.Length);
        using var external = writer.Open(Tag.External, record.Length);
        writer.Oid(syntax);
        if (syntax == Oid.Sutrs)
        {
            using var content = writer.Open(Tags.External.SingleAsn1Type, record.Length);
            writer.Bytes(Tag.GeneralString, record);
        }
        else if (syntax == Oid.Opac || syntax == Oid.Explain)
        {
            using var content = writer.Open(Tags.External.SingleAsn1Type, record.Length);
            writer.Encoded(record);
        }
        else
        {
            writer.Bytes(Tags.External.OctetAligned, record);
        }
    }

    /// <summary>Adds a diagnostic in the place of a record.</summary>
    public void Add(string database, Diagnostic surrogate)
    {
        using var entry = OpenEntry(database, expectedLength: 0);
        using var choice = writer.Open(Tags.NamePlusRecord.Record);
        using var surrogateDiagnostic = writer.Open(Tags.NamePlusRecord.SurrogateDiagnostic);
        DiagnosticWriter.Write(writer, Tag.Sequence, surrogate, isVersion2);
    }

    public void Dispose() => writer.Dispose();

    private BerWriter.Scope OpenEntry(string database, int expectedLength)
    {
        Count++;
        var entry = writer.Open(Tag.Sequence, expectedLength);
        writer.Text(Tags.NamePlusRecord.Name, database);
        return entry;
    }
}
