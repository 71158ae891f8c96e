using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>One sort key of each document of a segment in the making.</summary>
internal sealed class SortColumn : SortedDocValues
{
    /// <summary>The number and the rank of a value that a document lacks.</summary>
    private const int Missing = -1;

    private readonly TermTable values = new();
    private readonly List<int> numberOfDoc = [];
    private int[] rankOfNumber = [];

    public override int ValueCount => values.Count;

    /// <summary>Adds the next document's value, which is empty if it has none.</summary>
    public void Add(ReadOnlySpan<byte> value) => numberOfDoc.Add(value.IsEmpty ? Missing : values.Add(value));

    public void Seal()
    {
        values.Sort();
        Growth.Ensure(ref rankOfNumber, values.Count);
        for (var rank = 0; rank < values.Count; rank++)
        {
            rankOfNumber[values.Order[rank]] = rank;
        }
    }

    public void Clear()
    {
        values.Clear();
        numberOfDoc.Clear();
    }

    public override int GetOrd(int docID)
    {
        var number = numberOfDoc[docID];
        return number == Missing ? Missing : rankOfNumber[number];
    }

    public override void LookupOrd(int ord, BytesRef result) => values.GetByRank(ord, result);
}
