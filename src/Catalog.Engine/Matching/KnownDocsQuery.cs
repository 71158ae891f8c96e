using Catalog.Engine.Reading;

namespace Catalog.Engine.Matching;

/// <summary>Documents that are already known, such as the members of an earlier result set.</summary>
internal sealed class KnownDocsQuery(DocSet members) : BitSetQuery
{
    public override void AddTo(DocSet docs, SnapshotSearcher searcher) => docs.UnionWith(members);
}
