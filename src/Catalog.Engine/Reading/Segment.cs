using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Catalog.Engine.Schema;
using Catalog.Index.Sorting;
using Lucene.Net.Index;

namespace Catalog.Engine.Reading;

/// <summary>A Lucene segment at its place in a snapshot. What is read from it once is shared by every snapshot that holds it.</summary>
internal sealed class Segment(AtomicReaderContext context)
{
    private static readonly ConditionalWeakTable<object, Shared> SharedByCore = [];

    private readonly Shared shared = SharedByCore.GetValue(context.AtomicReader.CoreCacheKey, _ => new Shared(context.AtomicReader));

    public AtomicReader Reader { get; } = context.AtomicReader;

    public int Number { get; } = context.Ord;

    /// <summary>The snapshot's number for this segment's first document.</summary>
    public int Start { get; } = context.DocBase;

    public int End { get; } = context.DocBase + context.Reader.MaxDoc;

    public SegmentFilters Filters => shared.Filters;

    public int RowId(int doc) => shared.RowIds[doc - Start];

    /// <summary>A reader of that field, to be disposed; null when the segment has no such terms.</summary>
    public TermReader? Open(string field)
    {
        var (terms, spares) = shared.Fields.GetOrAdd(field, static (name, reader) => (reader.GetTerms(name), []), Reader);
        return terms is null ? null : (spares.TryDequeue(out var spare) ? spare : new TermReader(field, terms, spares)).Within(this);
    }

    public SortRanks Ranks(SortField field)
    {
        lock (shared.Ranks)
        {
            return shared.Ranks[(int)field] ??= new SortRanks(Reader.GetSortedDocValues(FieldNames.Sort(field)), Reader.MaxDoc);
        }
    }

    private sealed class Shared
    {
        public Shared(AtomicReader reader)
        {
            var rowIds = reader.GetNumericDocValues(FieldNames.Row);
            RowIds = [.. Enumerable.Range(0, reader.MaxDoc).Select(doc => (int)rowIds.Get(doc))];
        }

        public int[] RowIds { get; }

        public ConcurrentDictionary<string, (Terms? Terms, ConcurrentQueue<TermReader> Spares)> Fields { get; } = [];

        public SegmentFilters Filters { get; } = new();

        public SortRanks?[] Ranks { get; } = new SortRanks?[Enum.GetValues<SortField>().Length];
    }
}
