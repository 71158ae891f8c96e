using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>The records of a response, encoded as they are added into the pooled array from which they are sent.</summary>
/// <param name="expectedBytes">A good guess saves growing the array.</param>
public sealed class RecordList(int expectedBytes, bool isVersion2) : IDisposable
{
    private readonly BerWriter writer = new(expectedBytes);

    public int Count { get; private set; }

    internal ArraySegment<byte> Encoded => writer.Written;

    public void Add(string database, Oid syntax, ReadOnlySpan<byte> record)
    {
        using var entry = Begin(database, record.Length);
        using var choice = writer.Open(1, record.Length);
        using var retrievalRecord = writer.Open(1, record.Length);
        using var external = writer.Open(Tag.External, record.Length);
        writer.Oid(syntax);
        if (syntax == Oid.Sutrs)
        {
            using var singleType = writer.Open(0, record.Length);
            writer.Bytes(Tag.GeneralString, record);
        }
        else if (syntax == Oid.Opac)
        {
            using var singleType = writer.Open(0, record.Length);
            writer.Encoded(record);
        }
        else
        {
            writer.Bytes(1, record);
        }
    }

    public void Add(string database, Diagnostic surrogate)
    {
        using var entry = Begin(database, 0);
        using var choice = writer.Open(1);
        using var surrogateDiagnostic = writer.Open(2);
        ResponseWriter.Write(writer, Tag.Sequence, surrogate, isVersion2);
    }

    public void Dispose() => writer.Dispose();

    private BerWriter.Scope Begin(string database, int length)
    {
        Count++;
        var entry = writer.Open(Tag.Sequence, length);
        writer.Text(0, database);
        return entry;
    }
}
