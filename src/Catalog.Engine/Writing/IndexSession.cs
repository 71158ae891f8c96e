using Catalog.Engine.Inversion;
using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Writing;

/// <summary>
/// Writes to the index while its lock is held. One segment is filled on the caller's thread while the last is written on another.
/// </summary>
internal sealed class IndexSession : IDisposable
{
    private readonly MappedDirectory directory;
    private readonly IndexWriter writer;
    private readonly NeighbourMerges merges = new();
    private readonly AccessPointTable points;
    private readonly List<Term> outdated = [];
    private SegmentBuilder filling;
    private SegmentBuilder? written;
    private Task writing = Task.CompletedTask;
    private IndexState state;

    /// <param name="anew">Starts empty. Searches go on in the old index until the first commit.</param>
    public IndexSession(string folder, IndexState state, bool anew, AccessPointTable points)
    {
        (this.state, this.points, filling) = (state, points, new SegmentBuilder(points));
        directory = new MappedDirectory(folder);
        var scheduler = new ConcurrentMergeScheduler();
        scheduler.SetMaxMergesAndThreads(4, 2);
        writer = new IndexWriter(directory, new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer: null)
        {
            OpenMode = anew ? OpenMode.CREATE : OpenMode.APPEND,
            MergePolicy = merges,
            MergeScheduler = scheduler,
            UseCompoundFile = false,
            CheckIntegrityAtMerge = true,
        });
    }

    /// <summary>Records added or removed so far.</summary>
    public long Changes { get; private set; }

    public void Add(IndexDocument document)
    {
        if (document.RowId <= state.TopRow)
        {
            outdated.Add(new Term(FieldNames.Row, new BytesRef(FieldNames.RowTerm(document.RowId))));
        }
        else
        {
            state = state with { TopRow = document.RowId };
        }

        filling.Add(document);
        Changes++;
        if (filling.IsFull || outdated.Count > ushort.MaxValue)
        {
            HandOver();
        }
    }

    public void Commit(long cursor)
    {
        Flush();
        state = state with { Cursor = cursor };
        writer.SetCommitData(state.ToData());
        writer.Commit();
    }

    public void Merge()
    {
        Flush();
        (filling, written) = (new SegmentBuilder(points), null);
        writer.WaitForMerges();
        merges.Finish(Changes);
        writer.MaybeMerge();
        writer.WaitForMerges();
    }

    /// <summary>Drops whatever was not committed.</summary>
    public void Dispose()
    {
        writing.ContinueWith(_ => { }, TaskScheduler.Default).Wait();
        writer.Rollback();
        directory.Dispose();
    }

    private void Flush()
    {
        if (filling.Count > 0 || outdated.Count > 0)
        {
            HandOver();
        }

        writing.GetAwaiter().GetResult();
    }

    private void HandOver()
    {
        var (segment, terms) = (filling, outdated.ToArray());
        outdated.Clear();
        writing.GetAwaiter().GetResult();
        (filling, written) = (written ?? new SegmentBuilder(points), filling);
        filling.Clear();
        writing = Task.Factory.StartNew(
            () => Write(segment.Seal(), terms), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private void Write(AtomicReader segment, Term[] terms)
    {
        // Adding a segment first applies the deletions, which so reach only the earlier ones.
        writer.DeleteDocuments(terms);
        writer.AddIndexes(segment.NumDocs > 0 ? [segment] : Array.Empty<IndexReader>());
        writer.MaybeMerge();
    }
}
