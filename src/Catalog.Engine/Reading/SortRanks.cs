using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Reading;

/// <summary>One sort key in one segment: each document's place among the segment's values, and the values themselves.</summary>
internal sealed class SortRanks(SortedDocValues values, int docs)
{
    public const int Missing = -1;

    private readonly BytesRef scratch = new();

    public int[] OfDoc { get; } = [.. Enumerable.Range(0, docs).Select(values.GetOrd)];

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
