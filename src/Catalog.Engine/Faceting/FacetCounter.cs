using System.Runtime.InteropServices;
using System.Text;
using Catalog.Engine.Reading;
using Catalog.Engine.Scanning;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Faceting;
using Catalog.Index.Scanning;
using Catalog.Marc.Delivery;

namespace Catalog.Engine.Faceting;

/// <summary>
/// Counts the values that some hits have. It reads each hit's own values, so its cost follows the size of the result.
/// Nothing but the hits is looked at, and so no count or heading can come from a record that the user may not see.
/// </summary>
/// <param name="hits">In the order of the index.</param>
internal sealed class FacetCounter(SearchContext context, SearchedFields searched, int[] hits, RecordSource records)
{
    private const int HitsBetweenChecks = 16_384;

    /// <summary>One record often spells values of several facets.</summary>
    private readonly Dictionary<int, IndexedRecord?> recordOfRow = [];

    public FacetResult Count(FacetRequest request)
    {
        using var tallies = new TallyTable();
        List<Source> sources = [];
        var fields = searched.OfHeadingsOrKeys(request.Point);
        foreach (var segment in context.Snapshot.Segments)
        {
            var docs = hits.AsSpan(HitsBefore(segment.Start)..HitsBefore(segment.End));
            if (docs.IsEmpty)
            {
                continue;
            }

            var firstSource = sources.Count;
            foreach (var field in fields)
            {
                if (FacetColumns.Of(segment, field, request.KeyLength, context.Limits) is { } column)
                {
                    sources.Add(new Source(sources.Count, segment, field, column));
                }
            }

            Add(docs, CollectionsMarshal.AsSpan(sources)[firstSource..], tallies);
        }

        var wanted = (int)Math.Min((long)request.Skip + request.Count, tallies.Count);
        var values = Leaders(tallies, sources.Count, wanted, request.Order)
            .Select(tally => new Value(KeyOf(tally, sources[tally.Column], request), tally.Count, tally.Doc))
            .ToList();
        values.Sort((left, right) => Compare(left, right, request.Order));
        return new FacetResult(Spell(values.Skip(request.Skip).Take(request.Count), request), tallies.Count);
    }

    /// <summary>
    /// The first values of each column. Ordinals give the order only within a column, but the first values of all are
    /// among these, so only their terms need to be read.
    /// </summary>
    private static IEnumerable<Tally> Leaders(TallyTable tallies, int columns, int wanted, FacetOrder order)
    {
        // Each queue gives up its lowest priority first, which is the value that comes last.
        var queues = new PriorityQueue<Tally, long>?[columns];
        foreach (ref readonly var tally in tallies.Slots)
        {
            if (tally.Count == 0)
            {
                continue;
            }

            var weight = order == FacetOrder.ByCount ? (long)tally.Count << 32 : 0;
            var queue = queues[tally.Column] ??= new PriorityQueue<Tally, long>();
            if (queue.Count < wanted)
            {
                queue.Enqueue(tally, weight - tally.Ordinal);
            }
            else
            {
                queue.EnqueueDequeue(tally, weight - tally.Ordinal);
            }
        }

        return queues.SelectMany(queue => queue?.UnorderedItems.Select(item => item.Element) ?? []);
    }

    private static int Compare(Value left, Value right, FacetOrder order)
    {
        if (order == FacetOrder.ByCount && left.Count != right.Count)
        {
            return right.Count.CompareTo(left.Count);
        }

        return left.Key.AsSpan().SequenceCompareTo(right.Key);
    }

    private int HitsBefore(int doc)
    {
        var place = Array.BinarySearch(hits, doc);
        return place < 0 ? ~place : place;
    }

    /// <summary>Counts the hits of one segment in its columns.</summary>
    private void Add(ReadOnlySpan<int> docs, ReadOnlySpan<Source> sources, TallyTable tallies)
    {
        for (var place = 0; place < docs.Length; place++)
        {
            if (place % HitsBetweenChecks == 0)
            {
                context.CheckTime();
            }

            var doc = docs[place];
            foreach (var source in sources)
            {
                foreach (var ordinal in source.Column.OrdinalsOf(doc - source.Segment.Start))
                {
                    tallies.Add(source.Column.HashOf(ordinal), doc, source.Number, ordinal);
                }
            }
        }
    }

    private byte[] KeyOf(Tally tally, Source source, FacetRequest request)
    {
        context.CheckTime();
        using var terms = source.Segment.Open(source.Field)!;
        terms.MoveTo(tally.Ordinal);
        return FacetColumn.KeyOf(terms.Term, request.KeyLength).ToArray();
    }

    /// <summary>Gives each value as one of the hits writes it.</summary>
    private List<ScanEntry> Spell(IEnumerable<Value> values, FacetRequest request)
    {
        var headings = new HeadingFinder(request.Point, Read);
        List<ScanEntry> entries = [];
        foreach (var (key, count, doc) in values)
        {
            context.CheckTime();
            var term = Encoding.UTF8.GetString(key);
            var isDate = request.Point.Kind == AccessPointKind.Date;
            var display = isDate ? term : Wording.Unpunctuated(headings.Find(context.Snapshot.RowId(doc), key));
            entries.Add(new ScanEntry(term, display, count));
        }

        return entries;
    }

    private IndexedRecord? Read(int rowId)
    {
        if (!recordOfRow.TryGetValue(rowId, out var record))
        {
            record = records(rowId);
            recordOfRow[rowId] = record;
        }

        return record;
    }

    /// <summary>A column that was counted, and where its terms are.</summary>
    private sealed record Source(int Number, Segment Segment, string Field, FacetColumn Column);

    /// <param name="Doc">A hit that has it.</param>
    private readonly record struct Value(byte[] Key, int Count, int Doc);
}
