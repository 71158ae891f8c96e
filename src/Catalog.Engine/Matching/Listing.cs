using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Matching;

/// <summary>Lists a result's documents when they are wanted. It holds its snapshot until it is disposed.</summary>
internal abstract class Listing(Snapshot snapshot) : IListing
{
    public Snapshot Snapshot { get; } = snapshot.Hold();

    public abstract long Bytes { get; }

    public abstract int[] Docs(int start, int count, SearchLimits limits);

    public bool HoldsOldIndex => Snapshot.IsOutdated;

    public static int[] DocsOf(ResultSet set, Snapshot snapshot, SearchLimits limits) => set.WithListing(listing =>
        listing is Listing own && own.Snapshot == snapshot
            ? own.Docs(0, set.Count, limits)
            : snapshot.DocsOf(set.RowIds(0, set.Count, limits)));

    public int[] RowIds(int start, int count, SearchLimits limits) =>
        Array.ConvertAll(Docs(start, count, limits), Snapshot.RowId);

    public virtual void Dispose() => Snapshot.Dispose();
}

/// <param name="docs">Null when the search could count them without reading them.</param>
internal sealed class MatchListing(Search search, Selection selection, DocSet? docs) : Listing(search.Snapshot)
{
    private readonly Visibility visible = search.Visible;
    private DocSet? docs = docs;

    // A large query's selection is large too, so it is kept only when it is one term.
    private readonly Selection? term = docs is null ? selection : null;

    public override long Bytes => docs?.Bytes ?? 0;

    public override int[] Docs(int start, int count, SearchLimits limits)
    {
        var page = new int[count];
        var search = new Search(Snapshot, visible, limits);

        // An early page is the start of one term's postings; a later one needs them all.
        if (docs is null && start + count <= 1000 && new int[start + count] is var first && term!.TryCount(search, first) is not null)
        {
            return first[start..];
        }

        (docs ??= term!.VisibleDocs(search)).CopyTo(page, start);
        return page;
    }

    public override void Dispose()
    {
        docs?.Dispose();
        base.Dispose();
    }
}
