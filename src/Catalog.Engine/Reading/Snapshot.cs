using System.Collections.Concurrent;
using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Reading;

/// <summary>
/// The index as of one commit. Its files stay open until everyone who holds it has disposed it, once each.
/// </summary>
internal sealed class Snapshot : IDisposable
{
    // Each is a bit for every record, and a client can name any mix of bases.
    private const int MostVisibilities = 500;

    // Looking up one record costs about as much as passing this many documents.
    private const long DocsPerLookUp = 200;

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

    /// <summary>How many records it holds, without their outdated versions.</summary>
    public int RecordCount => Reader.NumDocs;

    /// <summary>An empty set, with room for all its documents.</summary>
    public DocSet NewSet() => new(Reader.MaxDoc);

    /// <summary>A new set of all its documents, the deleted ones too.</summary>
    public DocSet AllDocs()
    {
        var docs = NewSet();
        docs.AddFirst(Reader.MaxDoc);
        return docs;
    }

    /// <summary>Keeps its files open until one more <see cref="Dispose"/>.</summary>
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
        var term = new Term(FieldNames.Row, new BytesRef(FieldNames.RowTerm(rowId)));
        foreach (var segment in Segments)
        {
            using var reader = segment.Open(term);
            var doc = reader is null ? -1 : Live.FirstDoc(reader);
            if (doc >= 0)
            {
                return doc;
            }
        }

        return -1;
    }

    /// <summary>As <see cref="DocOf"/> for each; many are found faster in one pass over all documents.</summary>
    public int[] DocsOf(int[] rowIds)
    {
        if (rowIds.Length * DocsPerLookUp <= Reader.MaxDoc)
        {
            return Array.ConvertAll(rowIds, DocOf);
        }

        var docOfRow = new int[rowIds.DefaultIfEmpty().Max() + 1];
        Array.Fill(docOfRow, -1);
        foreach (var segment in Segments)
        {
            for (var doc = segment.Start; doc < segment.End; doc++)
            {
                if (segment.RowId(doc) < docOfRow.Length && Live.Contains(doc))
                {
                    docOfRow[segment.RowId(doc)] = doc;
                }
            }
        }

        return Array.ConvertAll(rowIds, rowId => docOfRow[rowId]);
    }

    /// <summary>Each record that it holds, with the journal number of the version that was indexed.</summary>
    public IEnumerable<(int RowId, long Changed)> Versions()
    {
        foreach (var segment in Segments)
        {
            var changes = segment.Reader.GetNumericDocValues(FieldNames.Changed);
            foreach (var doc in segment.Docs.Where(Live.Contains))
            {
                yield return (segment.RowId(doc), changes.Get(doc - segment.Start));
            }
        }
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
                if (bits is null || bits.Get(doc - segment.Start))
                {
                    live.Add(doc);
                }
            }
        }

        return live;
    }
}
