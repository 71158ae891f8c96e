using System.Text;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Scanning;

/// <summary>
/// Finds how a key is written in a record. Display forms are not kept in the index, where they would double its terms
/// and could come from a record that the user may not see.
/// </summary>
internal sealed class HeadingFinder(AccessPoint point) : ITermSink
{
    private readonly RecordAnalyzer analyzer = new(point.Zones);
    private byte[] sought = [];
    private string? found;

    public string? Find(IndexedRecord record, byte[] key)
    {
        (sought, found) = (key, null);
        analyzer.Analyze(record, this);
        return found;
    }

    void ITermSink.Words(Zone zone, ReadOnlySpan<byte> words)
    {
    }

    void ITermSink.Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original)
    {
        if (found is null && list == TermList.Headings && key.SequenceEqual(sought))
        {
            found = Encoding.UTF8.GetString(original).Replace("\u0098", "").Replace("\u009C", "").Trim()
                .TrimEnd(' ', '/', ':', ';', ',', '=');
        }
    }
}
