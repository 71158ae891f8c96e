using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Lucene.Net.Search;

namespace Catalog.Engine.Shortcuts;

/// <summary>The twin of a <see cref="TermRangeQuery"/> that includes its lower end and not its upper.</summary>
internal sealed class FastRangeQuery(TermRangeQuery range) : BitSetQuery
{
    public override void AddTo(DocSet docs, SnapshotSearcher searcher)
    {
        var upper = range.UpperTerm.Bytes.AsSpan(range.UpperTerm.Offset, range.UpperTerm.Length);
        foreach (var segment in searcher.Context.Snapshot.Segments)
        {
            using var reader = segment.Open(range.Field);
            if (reader is null)
            {
                continue;
            }

            var hasTerm = reader.SeekFrom(range.LowerTerm);
            while (hasTerm && reader.Term.SequenceCompareTo(upper) < 0)
            {
                searcher.Context.CheckTime();
                reader.AddTo(docs);
                hasTerm = reader.Next();
            }
        }
    }
}
