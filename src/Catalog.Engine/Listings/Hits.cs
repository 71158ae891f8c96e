using Catalog.Engine.Reading;
using Catalog.Engine.Shortcuts;
using Catalog.Index.Searching;
using Lucene.Net.Search;

namespace Catalog.Engine.Listings;

/// <summary>
/// The visible documents that a query matches, in the order of the index. One term is counted by its stored frequency,
/// and its documents are read only as far as they are wanted.
/// </summary>
internal sealed class Hits : IDisposable
{
    // Up to this place, reading the term's postings again costs less than keeping a set of them all.
    private const int MostReadAgain = 1000;

    private readonly SearchContext context;

    /// <summary>The first documents, when they came with the count.</summary>
    private int[] first = [];

    /// <summary>Null unless the count came without reading all, since a large query takes much memory.</summary>
    private Query? query;

    private DocSet? all;

    private Hits(SearchContext context, int count, TruncationCut? cut)
    {
        this.context = context;
        Count = count;
        Cut = cut;
    }

    public int Count { get; }

    /// <summary>Set when the truncation limit left terms out.</summary>
    public TruncationCut? Cut { get; }

    public long Bytes => all?.Bytes ?? 0;

    /// <summary>Runs a Lucene query.</summary>
    public static Hits Search(ShortcutSearcher searcher, Query query, TruncationCut? cut)
    {
        Span<int> first = stackalloc int[ResultSet.FirstPage];
        if (searcher.TryCount(query, first, out var count))
        {
            var listed = first[..Math.Min(count, first.Length)].ToArray();
            return new Hits(searcher.Context, count, cut) { first = listed, query = query };
        }

        var docs = searcher.VisibleMatches(query);
        return new Hits(searcher.Context, docs.Count(), cut) { all = docs };
    }

    /// <summary>All of them, in a set that must be neither changed nor disposed.</summary>
    public DocSet All(SearchLimits limits)
    {
        all ??= SearcherWith(limits).VisibleMatches(query!);
        return all;
    }

    /// <summary>So many documents from a place (the first is 0).</summary>
    public int[] Docs(int start, int count, SearchLimits limits)
    {
        var end = start + count;
        if (end <= first.Length)
        {
            return first[start..end];
        }

        if (all is null && end <= MostReadAgain)
        {
            var upToEnd = new int[end];
            SearcherWith(limits).TryCount(query!, upToEnd, out _);
            return upToEnd[start..];
        }

        return All(limits).Slice(start, count);
    }

    public void Dispose() => all?.Dispose();

    private ShortcutSearcher SearcherWith(SearchLimits limits) => new(context with { Limits = limits.Started() });
}
