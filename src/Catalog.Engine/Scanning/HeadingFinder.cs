using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Marc.Text;

namespace Catalog.Engine.Scanning;

/// <summary>Reads a record as it is now; null when it is no longer public.</summary>
internal delegate IndexedRecord? RecordSource(int rowId);

/// <summary>
/// Finds how a key is written in a record. Display forms are not kept in the index, where they would double its terms
/// and could come from a record that the user may not see.
/// </summary>
internal sealed class HeadingFinder(AccessPoint point, RecordSource records) : ITermSink
{
    private RecordAnalyzer? analyzer;
    private byte[] sought = [];
    private string? found;

    /// <summary>The key as catalogued in that record, or the key itself if the record has since lost it.</summary>
    public string Find(int rowId, byte[] key)
    {
        sought = key;
        found = null;
        if (records(rowId) is { } record)
        {
            analyzer ??= new RecordAnalyzer(point.Zones);
            analyzer.Analyze(record, this);
        }

        return found ?? Encoding.UTF8.GetString(key);
    }

    void ITermSink.Words(Zone zone, ReadOnlySpan<byte> words)
    {
    }

    void ITermSink.Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original)
    {
        if (found is null && list == TermList.Headings && key.SequenceEqual(sought))
        {
            var heading = NonSortingMarks.Remove(Encoding.UTF8.GetString(original));
            found = heading.Trim().TrimEnd(' ', '/', ':', ';', ',', '=');
        }
    }
}
