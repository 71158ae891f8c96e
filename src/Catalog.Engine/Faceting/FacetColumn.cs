using System.IO.Hashing;
using Catalog.Engine.Reading;

namespace Catalog.Engine.Faceting;

/// <summary>
/// One field of one segment turned round: for each document, the ordinals of its terms. An ordinal is a term's place
/// in the field's list. It is made from the postings and kept only in memory, so loading does nothing for facets.
/// </summary>
internal sealed class FacetColumn
{
    /// <summary>Where each document's ordinals start; and last, where those of the last document end.</summary>
    private readonly int[] starts;

    private readonly int[] ordinals;
    private readonly ulong[] hashes;

    /// <param name="docs">How many documents the segment has.</param>
    /// <param name="keyLength">Terms that share so many first bytes get one hash. Null for whole terms.</param>
    public FacetColumn(TermReader terms, int docs, int? keyLength)
    {
        // A counting sort. The first pass leaves in each document's place where its ordinals will end.
        starts = new int[docs + 1];
        hashes = new ulong[terms.Count];
        for (var ordinal = 0; ordinal < hashes.Length; ordinal++)
        {
            terms.MoveTo(ordinal);
            hashes[ordinal] = XxHash3.HashToUInt64(KeyOf(terms.Term, keyLength));
            var postings = terms.Docs();
            while (postings.NextDoc() != TermReader.End)
            {
                starts[postings.DocID]++;
            }
        }

        for (var doc = 1; doc <= docs; doc++)
        {
            starts[doc] += starts[doc - 1];
        }

        // The second fills each document's range from its end, and so leaves its start.
        ordinals = new int[starts[docs]];
        for (var ordinal = 0; ordinal < hashes.Length; ordinal++)
        {
            terms.MoveTo(ordinal);
            var postings = terms.Docs();
            while (postings.NextDoc() != TermReader.End)
            {
                starts[postings.DocID]--;
                ordinals[starts[postings.DocID]] = ordinal;
            }
        }
    }

    /// <summary>The part of a term that is counted.</summary>
    public static ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> term, int? keyLength) =>
        keyLength < term.Length ? term[..keyLength.Value] : term;

    /// <param name="doc">Numbered within the segment.</param>
    public ReadOnlySpan<int> OrdinalsOf(int doc) => ordinals.AsSpan(starts[doc], starts[doc + 1] - starts[doc]);

    /// <summary>
    /// Names a term alike in every segment, so that no table of all segments' terms has to be made at each commit.
    /// Among a million different values, two have the same hash once in 30 million results.
    /// </summary>
    public ulong HashOf(int ordinal) => hashes[ordinal];
}
