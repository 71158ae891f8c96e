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
    private readonly int[] first = [];

    /// <summary>Null unless the count came without reading all, since a large query takes much memory.</summary>
    private readonly Query? query;

    private DocSet? all;

    public Hits(ShortcutSearcher searcher, Query query)
    {
        context = searcher.Context;
        Span<int> firstPage = stackalloc int[ResultSet.FirstPage];
        if (searcher.TryCount(query, firstPage, out var count))
        {
            Count = count;
            first = firstPage[..Math.Min(count, firstPage.Length)].ToArray();
            this.query = query;
        }
        else
        {
            all = searcher.VisibleMatches(query);
            Count = all.Count();
        }
    }

    public int Count { get; }

    /// <summary>Set when the truncation limit left terms out.</summary>
    public TruncationCut? Cut { get; init; }

    public long Bytes => all?.Bytes ?? 0;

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
