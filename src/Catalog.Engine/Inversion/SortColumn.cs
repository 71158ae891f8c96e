using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>One sort key of each document of a segment in the making.</summary>
internal sealed class SortColumn : SortedDocValues
{
    private readonly TermTable values = new();
    private readonly List<int> numbers = [];
    private int[] ranks = [];

    public override int ValueCount => values.Count;

    public void Add(ReadOnlySpan<byte> value) => numbers.Add(value.IsEmpty ? -1 : values.Add(value));

    public void Seal()
    {
        values.Sort();
        Growth.Ensure(ref ranks, values.Count);
        for (var rank = 0; rank < values.Count; rank++)
        {
            ranks[values.Order[rank]] = rank;
        }
    }

    public void Clear()
    {
        values.Clear();
        numbers.Clear();
    }

    public override int GetOrd(int docID) => numbers[docID] < 0 ? -1 : ranks[numbers[docID]];

    public override void LookupOrd(int ord, BytesRef result) => values.Show(ord, result);
}
