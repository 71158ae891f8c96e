using Catalog.Engine.Commits;
using Catalog.Engine.Inversion;
using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Writing;

/// <summary>
/// Writes to the index while its lock is held. One segment is filled on the caller's thread while the one before is
/// written on another; the two builders then change places.
/// </summary>
internal sealed class IndexSession : IDisposable
{
    private const int MergeThreads = 2;
    private const int MostWaitingMerges = 4;

    private readonly AccessPointTable points;
    private readonly IndexThresholds thresholds;
    private readonly MappedDirectory directory;
    private readonly NeighbourMerges merges;
    private readonly IndexWriter writer;
    private readonly List<Term> pendingDeletions = [];
    private SegmentBuilder filling;
    private SegmentBuilder? handedOver;
    private Task writing = Task.CompletedTask;
    private IndexState state;

    private IndexSession(
        IndexFolder folder, OpenMode mode, IndexState state, AccessPointTable points, IndexThresholds thresholds)
    {
        this.state = state;
        this.points = points;
        this.thresholds = thresholds;
        filling = new SegmentBuilder(points, thresholds);
        merges = new NeighbourMerges(thresholds);
        directory = folder.OpenDirectory();

        var scheduler = new ConcurrentMergeScheduler();
        scheduler.SetMaxMergesAndThreads(MostWaitingMerges, MergeThreads);
        writer = new IndexWriter(directory, new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer: null)
        {
            OpenMode = mode,
            MergePolicy = merges,
            MergeScheduler = scheduler,
            UseCompoundFile = false,
            CheckIntegrityAtMerge = true,
        });
    }

    /// <summary>Records added or removed so far.</summary>
    public long Changes { get; private set; }

    /// <summary>Starts an empty index. Searches go on in the old one, if any, until the first commit.</summary>
    public static IndexSession Create(
        IndexFolder folder, string shape, AccessPointTable points, IndexThresholds thresholds)
    {
        // Lucene reads the old commit even to replace it.
        if (folder.ReadState() is null)
        {
            folder.Clear();
        }

        return new IndexSession(folder, OpenMode.CREATE, IndexState.Empty(shape), points, thresholds);
    }

    /// <summary>Goes on from the folder's last commit, whose state is given.</summary>
    public static IndexSession Append(
        IndexFolder folder, IndexState state, AccessPointTable points, IndexThresholds thresholds) =>
        new(folder, OpenMode.APPEND, state, points, thresholds);

    /// <summary>Puts the document last, and deletes any earlier version of its record.</summary>
    public void Add(IndexDocument document)
    {
        var mayHaveEarlierVersion = document.RowId <= state.TopRow;
        if (mayHaveEarlierVersion)
        {
            pendingDeletions.Add(new Term(FieldNames.Row, new BytesRef(FieldNames.RowTerm(document.RowId))));
        }
        else
        {
            state = state with { TopRow = document.RowId };
        }

        filling.Add(document);
        Changes++;
        if (filling.IsFull || pendingDeletions.Count > thresholds.PendingDeletions)
        {
            HandOver();
        }
    }

    /// <param name="cursor">The journal number of the last change that was added.</param>
    public void Commit(long cursor)
    {
        Flush();
        state = state with { Cursor = cursor };
        writer.SetCommitData(state.ToCommitData());
        writer.Commit();
    }

    /// <summary>Does the session's last merge, and waits for it. A commit has to follow.</summary>
    public void Merge()
    {
        Flush();

        // The builders' large buffers are not needed again, so the merge need not run beside them.
        filling = new SegmentBuilder(points, thresholds);
        handedOver = null;

        writer.WaitForMerges();
        merges.Finish(Changes);
        writer.MaybeMerge();
        writer.WaitForMerges();
    }

    /// <summary>Drops whatever was not committed.</summary>
    public void Dispose()
    {
        // A failure to write no longer matters, but the writing has to have ended.
        writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        writer.Rollback();
        directory.Dispose();
    }

    private void Flush()
    {
        if (filling.Count > 0 || pendingDeletions.Count > 0)
        {
            HandOver();
        }

        WaitForWriting();
    }

    /// <summary>Gives the filled segment to the writing thread, and takes the other builder to fill.</summary>
    private void HandOver()
    {
        var filled = filling;
        var deletions = pendingDeletions.ToArray();
        pendingDeletions.Clear();

        WaitForWriting();
        filling = handedOver ?? new SegmentBuilder(points, thresholds);
        filling.Clear();
        handedOver = filled;
        writing = Task.Factory.StartNew(
            () => Write(filled.Seal(), deletions),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    private void WaitForWriting() => writing.GetAwaiter().GetResult();

    private void Write(AtomicReader segment, Term[] deletions)
    {
        // AddIndexes first applies the deletions, even if it adds nothing. They so reach only the earlier segments.
        IndexReader[] additions = segment.NumDocs > 0 ? [segment] : [];
        writer.DeleteDocuments(deletions);
        writer.AddIndexes(additions);
        writer.MaybeMerge();
    }
}
