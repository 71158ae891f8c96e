using Catalog.Engine.Reading;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace Catalog.Engine.Matching;

/// <summary>Gathers hits into a set, without scores.</summary>
/// <param name="docs">The set to add to; null for a new one.</param>
internal sealed class DocSetCollector(SearchContext context, DocSet? docs) : ICollector
{
    private const int HitsBetweenChecks = 4096;

    private DocSet? docs = docs;
    private int segmentStart;
    private int hits;

    public DocSet Docs => docs ??= context.Snapshot.NewSet();

    public bool AcceptsDocsOutOfOrder => true;

    public void SetNextReader(AtomicReaderContext leaf) => segmentStart = leaf.DocBase;

    public void SetScorer(Scorer scorer)
    {
    }

    public void Collect(int doc)
    {
        Docs.Add(segmentStart + doc);
        hits++;
        if (hits % HitsBetweenChecks == 0)
        {
            context.CheckTime();
        }
    }

    /// <summary>Takes all the hits of a query that has them as a set already, rather than one at a time.</summary>
    public void CollectWhole(BitSetQuery query, SnapshotSearcher searcher)
    {
        if (docs is null)
        {
            docs = query.Evaluate(searcher);
        }
        else
        {
            query.AddTo(docs, searcher);
        }
    }
}
