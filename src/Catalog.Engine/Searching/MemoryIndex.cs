using Catalog.Engine.Inversion;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;

namespace Catalog.Engine.Searching;

/// <summary>Indexes a few records in memory, to be searched at once and then thrown away.</summary>
internal static class MemoryIndex
{
    /// <summary>The caller disposes the snapshot.</summary>
    public static Snapshot Of(IEnumerable<IndexDocument> documents, AccessPointTable points)
    {
        List<SegmentBuilder> builders = [];
        foreach (var document in documents)
        {
            if (builders.Count == 0 || builders[^1].IsFull)
            {
                builders.Add(new SegmentBuilder(points));
            }

            builders[^1].Add(document);
        }

        IndexReader[] segments = [.. builders.Select(builder => builder.Seal())];
        return new Snapshot(new MultiReader(segments), cursor: long.MaxValue);
    }
}
