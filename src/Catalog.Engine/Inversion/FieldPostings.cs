using System.Buffers.Binary;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;

namespace Catalog.Engine.Inversion;

/// <summary>
/// One Lucene field of a segment in the making. Its texts are only collected at first, and inverted when the segment is sealed:
/// a field at a time, one table of terms stays in the processor's cache, where a record at a time, a hundred tables do not.
/// </summary>
/// <param name="ofWords">A text is split at its spaces; otherwise it is one term.</param>
internal sealed class FieldPostings(bool ofWords, bool hasPositions) : CatalogueTerms(hasPositions)
{
    private const int Header = sizeof(ushort) + sizeof(int);

    private byte[] texts = [];
    private ushort[] docs = [];
    private int[] positions = [];
    private (int End, int Docs)[] ranges = [];

    public TermTable Table { get; } = new();

    /// <summary>The bytes collected.</summary>
    public int Length { get; private set; }

    /// <summary>Once sealed, the document of each occurrence, in term order.</summary>
    public ushort[] Docs => docs;

    public int[] Positions => positions;

    public override long Count => Table.Count;

    /// <summary>The words of one MARC field, or one key.</summary>
    public void Add(ReadOnlySpan<byte> text, int doc)
    {
        Growth.Ensure(ref texts, Length + Header + text.Length);
        var entry = texts.AsSpan(Length);
        BinaryPrimitives.WriteUInt16LittleEndian(entry, (ushort)doc);
        BinaryPrimitives.WriteInt32LittleEndian(entry[sizeof(ushort)..], text.Length);
        text.CopyTo(entry[Header..]);
        Length += Header + text.Length;
    }

    /// <summary>A counting sort, which leaves each term's occurrences in the order of documents and positions.</summary>
    public void Seal(Workspace space)
    {
        var count = ListOccurrences(space);
        var terms = space.Terms;
        Table.Sort();
        Growth.Ensure(ref docs, count);
        Growth.Ensure(ref positions, HasPositions ? count : 0);
        Growth.Ensure(ref ranges, Table.Count);
        var (rank, end) = (0, 0);
        foreach (var number in Table.Order)
        {
            ref var term = ref terms[number];
            (term.Next, end) = (end, end + term.Occurrences);
            ranges[rank++] = (end, term.Docs);
        }

        foreach (var occurrence in space.Occurrences.AsSpan(0, count))
        {
            var at = terms[occurrence.Term].Next++;
            docs[at] = (ushort)occurrence.Doc;
            if (HasPositions)
            {
                positions[at] = occurrence.Position;
            }
        }
    }

    /// <summary>Where the occurrences of the term with that place in the order lie.</summary>
    public (int Start, int End) RangeOf(int rank) => (rank == 0 ? 0 : ranges[rank - 1].End, ranges[rank].End);

    public int DocFrequency(int rank) => ranges[rank].Docs;

    public void Clear()
    {
        Table.Clear();
        Length = 0;
    }

    public override TermsEnum GetEnumerator() => new BuiltTermsEnum(this);

    private int ListOccurrences(Workspace space)
    {
        var (count, lastDoc, position) = (0, -1, 0);
        for (var rest = texts.AsSpan(0, Length); !rest.IsEmpty;)
        {
            int doc = BinaryPrimitives.ReadUInt16LittleEndian(rest);
            var text = rest.Slice(Header, BinaryPrimitives.ReadInt32LittleEndian(rest[sizeof(ushort)..]));
            rest = rest[(Header + text.Length)..];
            (position, lastDoc) = (doc == lastDoc ? WordPositions.NextField(position) : 0, doc);
            Growth.Ensure(ref space.Occurrences, count + text.Length);
            while (!text.IsEmpty)
            {
                var length = ofWords && text.IndexOf(Folding.Space) is var gap and >= 0 ? gap : text.Length;
                var known = Table.Count;
                var number = Table.Add(IndexKey.Fit(text[..length]));
                text = text[Math.Min(length + 1, text.Length)..];
                if (number == known)
                {
                    Growth.Ensure(ref space.Terms, number + 1);
                    space.Terms[number] = new TermState { LastDoc = -1 };
                }

                ref var term = ref space.Terms[number];
                if (term.LastDoc != doc || HasPositions)
                {
                    term.Docs += term.LastDoc == doc ? 0 : 1;
                    term.LastDoc = doc;
                    term.Occurrences++;
                    space.Occurrences[count++] = new Occurrence(number, doc, position++);
                }
            }
        }

        return count;
    }

    internal readonly record struct Occurrence(int Term, int Doc, int Position);

    internal record struct TermState(int LastDoc, int Docs, int Occurrences, int Next);

    /// <summary>Arrays that each field needs only while it is sealed.</summary>
    internal sealed class Workspace
    {
        public Occurrence[] Occurrences = [];
        public TermState[] Terms = [];
    }
}
