using Catalog.Engine.Schema;
using Lucene.Net.Index;

namespace Catalog.Engine.Inversion;

/// <summary>
/// One Lucene field of a segment in the making. Its texts are only collected at first, and inverted when the segment
/// is sealed. Going field by field keeps one table of terms in the processor's cache; going record by record would
/// need a hundred tables there.
/// </summary>
internal sealed class FieldPostings(FieldKind kind) : CatalogueTerms(kind != FieldKind.Keys)
{
    private readonly TextLog texts = new();
    private ushort[] docs = [];
    private int[] positions = [];

    /// <summary>By each term's rank: where its occurrences end, and in how many documents they are.</summary>
    private (int End, int Docs)[] ranges = [];

    public TermTable Table { get; } = new();

    public bool IsEmpty => texts.End == 0;

    /// <summary>Once sealed, the document of each occurrence, in term order.</summary>
    public ushort[] Docs => docs;

    /// <summary>The position of each of those occurrences, if the field keeps positions.</summary>
    public int[] Positions => positions;

    public override long Count => Table.Count;

    /// <summary>Adds the words of one MARC field, or one key.</summary>
    /// <param name="weight">Of each word, if the field keeps weights.</param>
    public void Add(ReadOnlySpan<byte> text, int doc, int weight = 0) => texts.Add(text, doc, weight);

    /// <summary>
    /// Inverts the texts by a counting sort, which leaves a term's occurrences in the order of document and position.
    /// </summary>
    public void Seal(OccurrenceList occurrences)
    {
        occurrences.Fill(texts, kind, Table);
        Table.Sort();
        AllotRanges(occurrences.Tallies);
        PlaceOccurrences(occurrences);
    }

    /// <summary>Where the occurrences of the term with that place in the order lie.</summary>
    public (int Start, int End) RangeOf(int rank) => (rank == 0 ? 0 : ranges[rank - 1].End, ranges[rank].End);

    public int DocFrequency(int rank) => ranges[rank].Docs;

    public void Clear()
    {
        Table.Clear();
        texts.Clear();
    }

    public override TermsEnum GetEnumerator() => new BuiltTermsEnum(this);

    private void AllotRanges(Span<OccurrenceList.TermTally> tallies)
    {
        Growth.Ensure(ref ranges, Table.Count);
        var order = Table.Order;
        var end = 0;
        for (var rank = 0; rank < order.Length; rank++)
        {
            ref var tally = ref tallies[order[rank]];
            tally.NextPlace = end;
            end += tally.Occurrences;
            ranges[rank] = (end, tally.Docs);
        }
    }

    private void PlaceOccurrences(OccurrenceList occurrences)
    {
        Growth.Ensure(ref docs, occurrences.All.Length);
        if (HasPositions)
        {
            Growth.Ensure(ref positions, occurrences.All.Length);
        }

        var tallies = occurrences.Tallies;
        foreach (var occurrence in occurrences.All)
        {
            ref var tally = ref tallies[occurrence.Term];
            docs[tally.NextPlace] = (ushort)occurrence.Doc;
            if (HasPositions)
            {
                positions[tally.NextPlace] = occurrence.Position;
            }

            tally.NextPlace++;
        }
    }
}
