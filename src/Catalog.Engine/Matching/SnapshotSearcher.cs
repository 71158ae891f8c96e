using Catalog.Engine.Reading;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace Catalog.Engine.Matching;

/// <summary>Lucene's searcher for one request: it keeps the deadline, and gives hits as a set of documents.</summary>
internal class SnapshotSearcher(SearchContext context) : IndexSearcher(context.Snapshot.Reader.Context)
{
    public SearchContext Context => context;

    /// <summary>The documents that match, the deleted and withheld ones too.</summary>
    public DocSet AllMatches(Query query)
    {
        var collector = new DocSetCollector(context, docs: null);
        Search(query, collector);
        return collector.Docs;
    }

    /// <summary>As <see cref="AllMatches"/>, but adds them to a set.</summary>
    public void AddMatches(Query query, DocSet docs) => Search(query, new DocSetCollector(context, docs));

    /// <summary>The documents that match, and exist for the user.</summary>
    public DocSet VisibleMatches(Query query)
    {
        var docs = AllMatches(query);
        context.Visible.Narrow(docs);
        return docs;
    }

    protected override void Search(IList<AtomicReaderContext> leaves, Weight weight, ICollector collector)
    {
        if (weight.Query is BitSetQuery query && collector is DocSetCollector sets)
        {
            sets.CollectWhole(query, this);
            return;
        }

        foreach (var leaf in leaves)
        {
            context.CheckTime();
            collector.SetNextReader(leaf);

            // Deleted documents match too. What a denial selects in a segment is kept for every snapshot that has the
            // segment, and an older one may still show a document that this one has deleted.
            var scorer = weight.GetBulkScorer(leaf, !collector.AcceptsDocsOutOfOrder, acceptDocs: null);
            scorer?.Score(collector);
        }
    }
}
