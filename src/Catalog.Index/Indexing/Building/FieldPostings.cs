using Lucene.Net.Index;

namespace Catalog.Index.Indexing.Building;

/// <summary>One Lucene field of a segment in the making: occurrences are listed as they come, and then sorted by term.</summary>
internal sealed class FieldPostings(bool hasPositions) : CatalogueTerms(hasPositions)
{
    private Occurrence[] occurrences = new Occurrence[16];
    private TermState[] states = new TermState[16];
    private int[] ends = [];
    private int lastDoc = -1;
    private int position;

    public TermTable Table { get; } = new();

    /// <summary>The number of occurrences.</summary>
    public int Length { get; private set; }

    /// <summary>After <see cref="Seal"/>, the document of each occurrence, in term order.</summary>
    public ushort[] Docs { get; private set; } = [];

    public int[] Positions { get; private set; } = [];

    public override long Count => Table.Count;

    /// <summary>The words added from now on belong to another MARC field.</summary>
    public void StartField(int doc) =>
        (position, lastDoc) = (doc == lastDoc && position < int.MaxValue / 2 ? (WordPositions.FieldOf(position) + 1) * WordPositions.FieldSpan : doc == lastDoc ? position + 1 : 0, doc);

    public void Add(ReadOnlySpan<byte> term, int doc)
    {
        var known = Table.Count;
        var number = Table.Add(term);
        if (number == known)
        {
            Growth.Ensure(ref states, number + 1);
            states[number] = new TermState { LastDoc = -1 };
        }

        ref var state = ref states[number];
        if (state.LastDoc != doc || HasPositions)
        {
            state.Docs += state.LastDoc == doc ? 0 : 1;
            state.LastDoc = doc;
            state.Occurrences++;
            Growth.Ensure(ref occurrences, Length + 1);
            occurrences[Length++] = new Occurrence(number, position++, (ushort)doc);
        }
    }

    /// <summary>A counting sort, which leaves each term's occurrences in the order of documents and positions.</summary>
    public void Seal()
    {
        Table.Sort();
        var (docs, positions) = (Docs, Positions);
        Growth.Ensure(ref docs, Length);
        Growth.Ensure(ref positions, HasPositions ? Length : 0);
        Growth.Ensure(ref ends, Table.Count);
        var (rank, end) = (0, 0);
        foreach (var number in Table.Order)
        {
            states[number].Next = end;
            ends[rank++] = end += states[number].Occurrences;
        }

        foreach (var occurrence in occurrences.AsSpan(0, Length))
        {
            var at = states[occurrence.Term].Next++;
            docs[at] = occurrence.Doc;
            if (HasPositions)
            {
                positions[at] = occurrence.Position;
            }
        }

        (Docs, Positions) = (docs, positions);
    }

    /// <summary>Where the occurrences of the term with that place in the order lie.</summary>
    public (int Start, int End) RangeOf(int rank) => (rank == 0 ? 0 : ends[rank - 1], ends[rank]);

    public int DocFrequency(int rank) => states[Table.Order[rank]].Docs;

    public void Clear()
    {
        Table.Clear();
        (Length, lastDoc) = (0, -1);
    }

    public override TermsEnum GetEnumerator() => new BuiltTermsEnum(this);

    [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential, Pack = 2)]
    private readonly record struct Occurrence(int Term, int Position, ushort Doc);

    private record struct TermState(int LastDoc, int Docs, int Occurrences, int Next);
}
