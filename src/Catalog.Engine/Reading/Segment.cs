using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Catalog.Engine.Schema;
using Catalog.Index.Sorting;
using Lucene.Net.Index;

namespace Catalog.Engine.Reading;

/// <summary>
/// A Lucene segment at its place in a snapshot. What is read from it once is shared by every snapshot that holds it.
/// </summary>
internal sealed class Segment(AtomicReaderContext context)
{
    private static readonly ConditionalWeakTable<object, Cache> CacheByCore = [];

    private readonly Cache cache =
        CacheByCore.GetValue(context.AtomicReader.CoreCacheKey, _ => new Cache(context.AtomicReader));

    public AtomicReader Reader { get; } = context.AtomicReader;

    /// <summary>Its place among the snapshot's segments.</summary>
    public int Number { get; } = context.Ord;

    /// <summary>The snapshot's number for this segment's first document.</summary>
    public int Start { get; } = context.DocBase;

    /// <summary>The snapshot's number for the first document after this segment.</summary>
    public int End { get; } = context.DocBase + context.Reader.MaxDoc;

    public SegmentFilters Filters => cache.Filters;

    /// <summary>Its documents as the snapshot numbers them, the deleted ones too.</summary>
    public IEnumerable<int> Docs => Enumerable.Range(Start, End - Start);

    public int RowId(int doc) => cache.RowIds[doc - Start];

    /// <summary>A reader of that field, to be disposed; null when the segment has no such field.</summary>
    public TermReader? Open(string field)
    {
        var (terms, spares) = cache.Fields.GetOrAdd(field, static (name, all) => (all.GetTerms(name), []), Reader);
        if (terms is null)
        {
            return null;
        }

        if (!spares.TryDequeue(out var reader))
        {
            reader = new TermReader(field, terms, spares);
        }

        reader.Segment = this;
        return reader;
    }

    /// <summary>A reader that stands on that term, to be disposed; null when the segment has no such term.</summary>
    public TermReader? Open(Term term)
    {
        var reader = Open(term.Field);
        if (reader is null || reader.Seek(term.Bytes))
        {
            return reader;
        }

        reader.Dispose();
        return null;
    }

    public SortRanks Ranks(SortField field)
    {
        lock (cache.Ranks)
        {
            if (!cache.Ranks.TryGetValue(field, out var ranks))
            {
                ranks = new SortRanks(Reader.GetSortedDocValues(FieldNames.Sort(field)), Reader.MaxDoc);
                cache.Ranks[field] = ranks;
            }

            return ranks;
        }
    }

    private sealed class Cache
    {
        public Cache(AtomicReader reader)
        {
            var rowIds = reader.GetNumericDocValues(FieldNames.Row);
            RowIds = [.. Enumerable.Range(0, reader.MaxDoc).Select(doc => (int)rowIds.Get(doc))];
        }

        public int[] RowIds { get; }

        public ConcurrentDictionary<string, (Terms? Terms, ConcurrentQueue<TermReader> Spares)> Fields { get; } = [];

        public SegmentFilters Filters { get; } = new();

        public Dictionary<SortField, SortRanks> Ranks { get; } = [];
    }
}
