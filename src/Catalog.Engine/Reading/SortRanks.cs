using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Reading;

/// <summary>
/// One sort key in one segment: each document's place among the segment's values, and the values themselves.
/// </summary>
internal sealed class SortRanks(SortedDocValues values, int docs)
{
    /// <summary>The rank of a document that has no value.</summary>
    public const int Missing = -1;

    private readonly BytesRef scratch = new();

    /// <summary>By the document's number within the segment.</summary>
    public int[] OfDoc { get; } = [.. Enumerable.Range(0, docs).Select(values.GetOrd)];

    /// <summary>Null when the document has none.</summary>
    public byte[]? Value(int doc)
    {
        if (OfDoc[doc] == Missing)
        {
            return null;
        }

        lock (scratch)
        {
            values.LookupOrd(OfDoc[doc], scratch);
            return scratch.Bytes[scratch.Offset..(scratch.Offset + scratch.Length)];
        }
    }
}
