using Catalog.Engine.FlatPostings;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Shortcuts;

/// <summary>
/// The twin of ranking, for the records that have one word in the pool of all words. BM25 rises with the word's weight,
/// so their order is that of the weights, after the titles that are just that word. Whatever weighs too little to be
/// among the best is skipped.
/// </summary>
internal sealed class OneWordRanking(SearchContext context, string[] poolFields, string[] titleFields, BytesRef word)
{
    /// <summary>How many visible records have the word.</summary>
    public int Count() => Readers(poolFields).Sum(context.Visible.Frequency);

    /// <summary>The documents of so many of the best, the best first.</summary>
    public int[] Best(int count)
    {
        var leaders = new Leaders(count);
        var wholeTitles = WholeTitles();
        foreach (var reader in Readers(poolFields))
        {
            OfferWholeTitles(reader, wholeTitles, leaders);
        }

        foreach (var reader in Readers(poolFields))
        {
            OfferOthers(reader, wholeTitles, leaders);
        }

        return leaders.TakeAll();
    }

    private static int NextWithWeight(DocsAndPositionsEnum postings, int least) =>
        postings is PostingsReader flat ? flat.NextWithWeight(least) : postings.NextDoc();

    private static void OfferWholeTitles(TermReader reader, List<int> wholeTitles, Leaders leaders)
    {
        var segment = reader.Segment;
        var postings = reader.Positions();
        foreach (var doc in wholeTitles.Where(doc => doc >= segment.Start && doc < segment.End))
        {
            var sought = doc - segment.Start;
            var reached = postings.DocID < sought ? postings.Advance(sought) : postings.DocID;
            if (reached == sought)
            {
                leaders.Offer(doc, segment.RowId(doc), Leaders.WholeTitle + postings.NextPosition());
            }
        }
    }

    private void OfferOthers(TermReader reader, List<int> wholeTitles, Leaders leaders)
    {
        var segment = reader.Segment;
        var postings = reader.Positions();
        while (NextWithWeight(postings, leaders.LeastWanted) != TermReader.End)
        {
            var doc = segment.Start + postings.DocID;
            if (context.Visible.Contains(doc) && wholeTitles.BinarySearch(doc) < 0)
            {
                leaders.Offer(doc, segment.RowId(doc), postings.NextPosition());
            }
        }
    }

    /// <summary>The visible documents whose title is just the word, in order.</summary>
    private List<int> WholeTitles()
    {
        List<int> docs = [];
        foreach (var reader in Readers(titleFields))
        {
            var postings = reader.Positions();
            while (NextWithWeight(postings, WordWeights.WholeTitle) != TermReader.End)
            {
                var doc = reader.Segment.Start + postings.DocID;
                if (postings.NextPosition() >= WordWeights.WholeTitle && context.Visible.Contains(doc))
                {
                    docs.Add(doc);
                }
            }
        }

        docs.Sort();
        return docs;
    }

    /// <summary>The word in each segment and field that has it. A reader is good until the next is asked for.</summary>
    private IEnumerable<TermReader> Readers(string[] fields)
    {
        foreach (var segment in context.Snapshot.Segments)
        {
            foreach (var field in fields)
            {
                using var reader = segment.Open(new Term(field, word));
                if (reader is not null)
                {
                    yield return reader;
                }
            }
        }
    }

    /// <summary>The heaviest documents so far. Of two that weigh the same, the lower row id is the better.</summary>
    private sealed class Leaders(int wanted)
    {
        /// <summary>Added to a weight, it outweighs any other.</summary>
        public const int WholeTitle = WordWeights.Most + 1;

        private const int BitsOfRowId = 32;

        private readonly PriorityQueue<int, long> worstFirst = new();

        public int LeastWanted { get; private set; }

        public void Offer(int doc, int rowId, int weight)
        {
            var merit = ((long)weight << BitsOfRowId) + (int.MaxValue - rowId);
            if (worstFirst.Count < wanted)
            {
                worstFirst.Enqueue(doc, merit);
            }
            else
            {
                worstFirst.EnqueueDequeue(doc, merit);
            }

            if (worstFirst.Count == wanted && worstFirst.TryPeek(out _, out var worst))
            {
                LeastWanted = (int)(worst >> BitsOfRowId);
            }
        }

        public int[] TakeAll()
        {
            var docs = new int[worstFirst.Count];
            for (var place = docs.Length - 1; place >= 0; place--)
            {
                docs[place] = worstFirst.Dequeue();
            }

            return docs;
        }
    }
}
