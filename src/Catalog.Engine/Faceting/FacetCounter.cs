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
        List<ColumnCounts> columns = [];
        try
        {
            foreach (var segment in context.Snapshot.Segments)
            {
                Count(segment, request, columns);
            }

            // One value more shows whether there are more.
            var end = (int)Math.Min((long)request.Skip + request.Count, int.MaxValue - 1);
            var values = FacetLeaders.Of(columns, end + 1, request.Order);
            return new FacetResult(Spell(values.Take(end).Skip(request.Skip), request), HasMore: values.Count > end);
        }
        finally
        {
            columns.ForEach(counts => counts.Dispose());
        }
    }

    /// <summary>Adds the counts of a segment's hits, which have a column for each database.</summary>
    private void Count(Segment segment, FacetRequest request, List<ColumnCounts> columns)
    {
        var docs = hits.AsSpan(HitsBefore(segment.Start)..HitsBefore(segment.End));
        if (docs.IsEmpty)
        {
            return;
        }

        foreach (var database in searched.Databases)
        {
            var fields = (searched with { Databases = [database] }).OfHeadingsOrKeys(request.Point);
            var counts = new ColumnCounts(segment, FacetColumns.Of(segment, fields, request.KeyLength, context.Limits));
            columns.Add(counts);
            for (var start = 0; start < docs.Length; start += HitsBetweenChecks)
            {
                context.CheckTime();
                counts.Add(docs.Slice(start, Math.Min(HitsBetweenChecks, docs.Length - start)));
            }
        }
    }

    private int HitsBefore(int doc)
    {
        var place = Array.BinarySearch(hits, doc);
        return place < 0 ? ~place : place;
    }

    /// <summary>Gives each value as one of the hits writes it.</summary>
    private List<ScanEntry> Spell(IEnumerable<FacetValue> values, FacetRequest request)
    {
        var headings = new HeadingFinder(request.Point, Read);
        var showsKeys = request.ShowsKeys || request.Point.Kind == AccessPointKind.Date;
        List<ScanEntry> entries = [];
        foreach (var (key, count, doc) in values)
        {
            context.CheckTime();
            var term = Encoding.UTF8.GetString(key);
            var display = showsKeys ? term : Wording.Unpunctuated(headings.Find(context.Snapshot.RowId(doc), key));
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
}
