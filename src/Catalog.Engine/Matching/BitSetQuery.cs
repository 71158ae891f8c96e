using System.Runtime.CompilerServices;
using Catalog.Engine.Reading;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Matching;

/// <summary>
/// A Lucene query that finds all its documents at once, as a set, and gives each the same score. It can stand anywhere
/// in a tree of stock queries, and has to be run by a <see cref="SnapshotSearcher"/>.
/// </summary>
internal abstract class BitSetQuery : Query
{
    /// <summary>Adds its documents, the deleted and withheld ones too.</summary>
    public abstract void AddTo(DocSet docs, SnapshotSearcher searcher);

    /// <summary>Its documents in a new set.</summary>
    public virtual DocSet Evaluate(SnapshotSearcher searcher)
    {
        var docs = searcher.Context.Snapshot.NewSet();
        AddTo(docs, searcher);
        return docs;
    }

    public sealed override Weight CreateWeight(IndexSearcher searcher) =>
        new SetWeight(this, (SnapshotSearcher)searcher);

    public sealed override string ToString(string field) => GetType().Name;

    // Lucene would take any two queries of one class for equal.
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public sealed override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    private sealed class SetWeight(BitSetQuery query, SnapshotSearcher searcher) : Weight
    {
        private DocSet? docs;

        public override Query Query => query;

        private DocSet Docs => docs ??= query.Evaluate(searcher);

        public override float GetValueForNormalization() => 1;

        public override void Normalize(float norm, float topLevelBoost)
        {
        }

        public override Scorer GetScorer(AtomicReaderContext context, IBits? acceptDocs) =>
            new SetScorer(this, Docs, context, acceptDocs);

        public override Explanation Explain(AtomicReaderContext context, int doc) =>
            new(Docs.Contains(context.DocBase + doc) ? 1 : 0, $"{query}");
    }

    /// <summary>Walks the part of a set that lies in one segment.</summary>
    private sealed class SetScorer(Weight weight, DocSet docs, AtomicReaderContext segment, IBits? acceptDocs)
        : Scorer(weight)
    {
        private int doc = -1;

        public override int DocID => doc;

        public override int Freq => 1;

        public override float GetScore() => 1;

        public override long GetCost() => segment.Reader.MaxDoc;

        public override int NextDoc() => doc == NO_MORE_DOCS ? doc : Advance(doc + 1);

        public override int Advance(int target)
        {
            doc = FirstFrom(target);
            while (doc != NO_MORE_DOCS && acceptDocs?.Get(doc) == false)
            {
                doc = FirstFrom(doc + 1);
            }

            return doc;
        }

        private int FirstFrom(int target)
        {
            var size = segment.Reader.MaxDoc;
            var member = target < size ? docs.FirstFrom(segment.DocBase + target) : -1;
            var isInSegment = member >= 0 && member < segment.DocBase + size;
            return isInSegment ? member - segment.DocBase : NO_MORE_DOCS;
        }
    }
}
