using System.Collections.Concurrent;
using Catalog.Engine.Schema;
using Lucene.Net.Index;

namespace Catalog.Engine.Reading;

/// <summary>The index as of one commit. Its files stay open until everyone who holds it has disposed it, once each.</summary>
internal sealed class Snapshot : IDisposable
{
    // Each is a bit for every record, and a client can name any mix of bases.
    private const int MostVisibilities = 500;

    private readonly ConcurrentDictionary<object, Visibility> visibilities = [];

    /// <param name="withDeleted">The outdated versions of records count as live too.</param>
    public Snapshot(IndexReader reader, long cursor, bool withDeleted = false)
    {
        Reader = reader;
        Cursor = cursor;
        Segments = [.. reader.Leaves.Select(leaf => new Segment(leaf))];
        Live = new Visibility(this, reader.HasDeletions && !withDeleted ? LiveDocs() : null);
    }

    public IndexReader Reader { get; }

    /// <summary>The journal number of the last change that it holds.</summary>
    public long Cursor { get; }

    /// <summary>A later commit has taken its place.</summary>
    public bool IsOutdated { get; set; }

    public Segment[] Segments { get; }

    /// <summary>All but the outdated versions of records.</summary>
    public Visibility Live { get; }

    public DocSet NewSet() => new(Reader.MaxDoc);

    public Snapshot Hold()
    {
        Reader.IncRef();
        return this;
    }

    /// <summary>What one view sees of one choice of bases, worked out once for each snapshot.</summary>
    public Visibility VisibilityFor(object key, Func<DocSet> workOut)
    {
        if (visibilities.TryGetValue(key, out var known))
        {
            return known;
        }

        if (visibilities.Count >= MostVisibilities)
        {
            visibilities.Clear();
        }

        return visibilities.GetOrAdd(key, new Visibility(this, workOut()));
    }

    public Segment SegmentOf(int doc)
    {
        var number = 0;
        while (doc >= Segments[number].End)
        {
            number++;
        }

        return Segments[number];
    }

    public int RowId(int doc) => SegmentOf(doc).RowId(doc);

    /// <returns>-1 when the record is not in it.</returns>
    public int DocOf(int rowId)
    {
        var term = FieldNames.RowTerm(rowId);
        foreach (var segment in Segments)
        {
            using var rows = segment.Open(FieldNames.Row);
            if (rows?.Seek(term) == true && Live.FirstDoc(rows) is var doc and >= 0)
            {
                return doc;
            }
        }

        return -1;
    }

    /// <summary>As <see cref="DocOf"/> for each; many are found faster in one pass over all documents.</summary>
    public int[] DocsOf(int[] rowIds)
    {
        if (rowIds.Length * 200L <= Reader.MaxDoc)
        {
            return Array.ConvertAll(rowIds, DocOf);
        }

        var docOfRow = new int[rowIds.DefaultIfEmpty().Max() + 1];
        foreach (var segment in Segments)
        {
            for (var doc = segment.Start; doc < segment.End; doc++)
            {
                if (segment.RowId(doc) < docOfRow.Length && Live.Contains(doc))
                {
                    docOfRow[segment.RowId(doc)] = doc + 1;
                }
            }
        }

        return Array.ConvertAll(rowIds, rowId => docOfRow[rowId] - 1);
    }

    public void Dispose() => Reader.DecRef();

    private DocSet LiveDocs()
    {
        var live = NewSet();
        foreach (var segment in Segments)
        {
            var bits = segment.Reader.LiveDocs;
            for (var doc = segment.Start; doc < segment.End; doc++)
            {
                if (bits?.Get(doc - segment.Start) != false)
                {
                    live.Add(doc);
                }
            }
        }

        return live;
    }
}
