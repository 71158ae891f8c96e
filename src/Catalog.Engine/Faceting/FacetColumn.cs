using System.IO.Hashing;
using Catalog.Engine.Reading;

namespace Catalog.Engine.Faceting;

/// <summary>
/// Some fields of one segment turned round: for each document, its values. A value is a term, numbered in the order of
/// the index. The column is made from the postings and kept only in memory, so loading does nothing for facets.
/// </summary>
internal sealed class FacetColumn
{
    private readonly int? keyLength;
    private readonly string[] fields;

    /// <summary>Where each document's values start; and last, where those of the last document end.</summary>
    private readonly int[] starts;

    private readonly int[] values;

    // By value: its hash, and the field and the place in that field's list where its term is.
    private readonly List<ulong> hashes = [];
    private readonly List<byte> fieldNumbers = [];
    private readonly List<int> ordinals = [];

    /// <param name="segment">Its snapshot has just the one segment.</param>
    /// <param name="keyLength">Terms that share so many first bytes are one value. Null for whole terms.</param>
    public FacetColumn(SearchContext segment, string[] fields, int? keyLength)
    {
        this.fields = fields;
        this.keyLength = keyLength;
        var docs = segment.Snapshot.Reader.MaxDoc;
        var pairs = ReadPairs(segment, docs);
        hashes.TrimExcess();
        fieldNumbers.TrimExcess();
        ordinals.TrimExcess();

        // A counting sort by document. Each document's range is filled from its end, which leaves its start.
        starts = new int[docs + 1];
        foreach (var (doc, _) in pairs)
        {
            starts[doc]++;
        }

        for (var doc = 1; doc <= docs; doc++)
        {
            starts[doc] += starts[doc - 1];
        }

        values = new int[pairs.Count];
        foreach (var (doc, value) in pairs)
        {
            starts[doc]--;
            values[starts[doc]] = value;
        }
    }

    public int ValueCount => hashes.Count;

    /// <param name="doc">Numbered within the segment.</param>
    public ReadOnlySpan<int> ValuesOf(int doc) => values.AsSpan(starts[doc], starts[doc + 1] - starts[doc]);

    /// <summary>
    /// Names a value alike in every segment, so that no table of all segments' terms has to be made at each commit.
    /// Even among a million different values, two have the same hash only once in 30 million results.
    /// </summary>
    public ulong HashOf(int value) => hashes[value];

    /// <summary>Reads a value's term from the column's segment.</summary>
    public byte[] KeyOf(int value, Segment segment)
    {
        using var terms = segment.Open(fields[fieldNumbers[value]])!;
        terms.MoveTo(ordinals[value]);
        return Cut(terms.Term).ToArray();
    }

    private ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> term) => keyLength < term.Length ? term[..keyLength.Value] : term;

    /// <summary>Numbers the values, and lists each with each of its documents once.</summary>
    private List<(int Doc, int Value)> ReadPairs(SearchContext segment, int docs)
    {
        List<(int Doc, int Value)> pairs = [];
        var lastValueOfDoc = new int[docs];
        Array.Fill(lastValueOfDoc, -1);
        using var walk = new TermWalk(segment, fields);
        for (walk.SeekFrom([]); walk.HasTerm; walk.Next())
        {
            var value = NumberOf(walk.Readers[0]);
            foreach (var reader in walk.Readers)
            {
                var postings = reader.Docs();
                for (var doc = postings.NextDoc(); doc != TermReader.End; doc = postings.NextDoc())
                {
                    if (lastValueOfDoc[doc] != value)
                    {
                        lastValueOfDoc[doc] = value;
                        pairs.Add((doc, value));
                    }
                }
            }
        }

        return pairs;
    }

    /// <summary>The value of the term that the reader stands on: the last one again, or else a new one.</summary>
    private int NumberOf(TermReader reader)
    {
        var hash = XxHash3.HashToUInt64(Cut(reader.Term));
        if (hashes.Count == 0 || hashes[^1] != hash)
        {
            hashes.Add(hash);
            fieldNumbers.Add((byte)Array.IndexOf(fields, reader.Field));
            ordinals.Add(reader.Ordinal);
        }

        return hashes.Count - 1;
    }
}
