using System.Collections.Concurrent;
using System.Text;

namespace Catalog.Engine.Reading;

/// <summary>The documents of a snapshot that exist for somebody, and the frequencies of terms among them.</summary>
internal sealed class Visibility
{
    // Recounting a rarer term costs less than remembering it.
    private const int FrequentTerm = 500;
    private const int MostRemembered = 50_000;

    private readonly DocSet? docs;

    /// <summary>For each segment, whether all its documents are visible.</summary>
    private readonly bool[] seesWhole;

    private readonly ConcurrentDictionary<(int Segment, string Field, string Term), int> frequencies = [];
    private int remembered;

    /// <param name="docs">Null for all.</param>
    public Visibility(Snapshot snapshot, DocSet? docs)
    {
        this.docs = docs;
        seesWhole = Array.ConvertAll(snapshot.Segments, segment => docs is null || segment.Docs.All(docs.Contains));
    }

    public bool Contains(int doc) => docs is null || docs.Contains(doc);

    /// <summary>Removes from the set what is not visible.</summary>
    public void Narrow(DocSet set)
    {
        if (docs is not null)
        {
            set.IntersectWith(docs);
        }
    }

    /// <summary>Whether any visible document has the term that the reader stands on.</summary>
    public bool Sees(TermReader term) => seesWhole[term.Segment.Number] || FirstDoc(term) >= 0;

    /// <returns>-1 when none of the term's documents is visible.</returns>
    public int FirstDoc(TermReader term)
    {
        Span<int> first = stackalloc int[1];
        return CopyDocs(term, first) == 0 ? -1 : first[0];
    }

    /// <summary>Fills <paramref name="into"/> with the term's first visible documents, as far as they go.</summary>
    /// <returns>How many were copied.</returns>
    public int CopyDocs(TermReader term, Span<int> into)
    {
        var postings = term.Docs();
        var count = 0;
        while (count < into.Length && postings.NextDoc() != TermReader.End)
        {
            var doc = term.Segment.Start + postings.DocID;
            if (Contains(doc))
            {
                into[count] = doc;
                count++;
            }
        }

        return count;
    }

    /// <summary>
    /// How many visible documents have the term. Lucene's own count includes what is deleted or withheld, so a
    /// frequent term's true count is worked out once and kept.
    /// </summary>
    public int Frequency(TermReader term)
    {
        if (seesWhole[term.Segment.Number])
        {
            return term.DocFrequency;
        }

        if (term.DocFrequency < FrequentTerm)
        {
            return Count(term);
        }

        var key = (term.Segment.Number, term.Field, Encoding.Latin1.GetString(term.Term));
        if (frequencies.TryGetValue(key, out var known))
        {
            return known;
        }

        var frequency = Count(term);
        if (remembered < MostRemembered && frequencies.TryAdd(key, frequency))
        {
            Interlocked.Increment(ref remembered);
        }

        return frequency;
    }

    private int Count(TermReader term)
    {
        var postings = term.Docs();
        var start = term.Segment.Start;
        var count = 0;
        for (var doc = postings.NextDoc(); doc != TermReader.End; doc = postings.NextDoc())
        {
            count += docs!.Contains(start + doc) ? 1 : 0;
        }

        return count;
    }
}
