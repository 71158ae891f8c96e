using Catalog.Engine.Matching;
using Catalog.Engine.Reading;

namespace Catalog.Engine.Shortcuts;

/// <summary>The twin of a <see cref="TermSetQuery"/>, which spares Lucene's own set of bits for each segment.</summary>
internal sealed class FastTermSetQuery(TermSetQuery set) : BitSetQuery
{
    public override void AddTo(DocSet docs, SnapshotSearcher searcher)
    {
        foreach (var segment in searcher.Context.Snapshot.Segments)
        {
            using var reader = segment.Open(set.Field);
            if (reader is null)
            {
                continue;
            }

            foreach (var term in set.Terms)
            {
                searcher.Context.CheckTime();
                if (reader.Seek(term))
                {
                    reader.AddTo(docs);
                }
            }
        }
    }
}
