using System.Runtime.CompilerServices;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Inversion;

/// <summary>
/// The occurrences of one field's terms in the order of the texts, and a tally for each term. A field needs them only
/// while it is sealed, so one list serves all fields in turn.
/// </summary>
internal sealed class OccurrenceList
{
    private const int NoDoc = -1;

    private Occurrence[] occurrences = [];
    private TermTally[] tallies = [];
    private int count;
    private int termCount;

    public ReadOnlySpan<Occurrence> All => occurrences.AsSpan(0, count);

    /// <summary>By the terms' numbers in their table.</summary>
    public Span<TermTally> Tallies => tallies.AsSpan(0, termCount);

    /// <summary>Lists a field's occurrences in the place of the last field's.</summary>
    /// <param name="terms">An empty table, which receives the field's terms.</param>
    public void Fill(TextLog texts, FieldKind kind, TermTable terms)
    {
        count = 0;
        termCount = 0;
        var previousDoc = NoDoc;
        var position = 0;
        var offset = 0;
        while (offset < texts.End)
        {
            var text = texts.Read(ref offset, out var doc, out var weight);
            position = doc == previousDoc ? WordPositions.NextField(position) : 0;
            previousDoc = doc;

            // A text has no more words than bytes.
            Growth.Ensure(ref occurrences, count + text.Length);
            while (!text.IsEmpty)
            {
                var length = FirstTermLength(text, kind);
                var term = terms.Add(IndexKey.Fit(text[..length]));
                Add(new Occurrence(term, doc, kind == FieldKind.WeightedWords ? weight : position), kind);
                var isVariantNext = length < text.Length && text[length] == WordVariants.SamePosition;
                position += isVariantNext ? 0 : 1;
                text = text[Math.Min(length + 1, text.Length)..];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstTermLength(ReadOnlySpan<byte> text, FieldKind kind)
    {
        if (kind == FieldKind.Keys)
        {
            return text.Length;
        }

        var end = text.IndexOfAny(Folding.Space, WordVariants.SamePosition);
        return end < 0 ? text.Length : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Occurrence occurrence, FieldKind kind)
    {
        var isNewTerm = occurrence.Term == termCount;
        if (isNewTerm)
        {
            termCount++;
            Growth.Ensure(ref tallies, termCount);
            tallies[occurrence.Term] = new TermTally { LastDoc = NoDoc };
        }

        ref var tally = ref tallies[occurrence.Term];
        if (tally.LastDoc != occurrence.Doc)
        {
            tally.LastDoc = occurrence.Doc;
            tally.Docs++;
        }
        else if (kind != FieldKind.WordsWithPositions)
        {
            // Without its position, a second occurrence in a document only adds to the weight of the first.
            ref var first = ref occurrences[tally.Latest];
            first = first with { Position = Math.Min(first.Position + occurrence.Position, WordWeights.Most) };
            return;
        }

        tally.Latest = count;
        tally.Occurrences++;
        occurrences[count] = occurrence;
        count++;
    }

    /// <param name="Term">The term's number in its table.</param>
    internal readonly record struct Occurrence(int Term, int Doc, int Position);

    /// <param name="NextPlace">While the field is sorted, where the term's next occurrence goes.</param>
    /// <param name="Latest">The place of the term's latest occurrence in the list.</param>
    internal record struct TermTally(int LastDoc, int Docs, int Occurrences, int NextPlace, int Latest);
}
