using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Marc;

namespace Catalog.Index.Authorities;

/// <summary>Tells under which keys one list of headings files some fields of a record.</summary>
internal sealed class ListedKeys(AccessPoint point) : ITermSink
{
    private readonly RecordAnalyzer analyzer = new(point.Zones);
    private List<string> keys = [];

    public List<string> Of(MarcRecord record, Func<Field, bool> isWanted)
    {
        keys = [];
        var part = new MarcRecord(record.Leader, [.. record.Fields.Where(isWanted)]);
        analyzer.Analyze(new IndexedRecord(Id: "", part, Items: [], Serials: []), this);
        return keys;
    }

    void ITermSink.Words(Zone zone, ReadOnlySpan<byte> words)
    {
    }

    void ITermSink.Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original)
    {
        if (list == TermList.Headings)
        {
            keys.Add(Encoding.UTF8.GetString(key));
        }
    }
}
