using System.Runtime.ExceptionServices;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;

namespace Catalog.Index.Changes;

/// <summary>Cuts a run into short transactions, and has the index follow them on other threads.</summary>
internal sealed class Batches : IDisposable
{
    private const int BatchMilliseconds = 400;
    private const int StalledMilliseconds = 2 * BatchMilliseconds;
    private const int MostPendingTitles = 5000;

    private readonly Indexer? indexer;
    private readonly Func<Batch> beginBatch;
    private readonly IDisposable runningLock;
    private readonly Timer stallTimer;
    private readonly CancellationTokenSource abandoned = new();

    /// <summary>The run's own thread and the stall timer take turns at the open batch.</summary>
    private readonly Lock batchLock = new();

    private Batch? batch;
    private Task? indexing;
    private ExceptionDispatchInfo? failure;
    private long lastCommittedChange;

    /// <summary>How many calls of <see cref="Do{T}"/> lie within one another. Only the outermost may commit.</summary>
    private int depth;
    private volatile bool isWriting = true;

    /// <param name="indexer">Null when the changes are not to be indexed.</param>
    public Batches(Store store, Indexer? indexer, Func<Batch> beginBatch)
    {
        this.indexer = indexer;
        this.beginBatch = beginBatch;
        runningLock = store.NamedLock(LockNames.Running).Take(shared: true);

        // Input may stall, as a pipe does, and other writers must not wait for it.
        stallTimer = new Timer(_ => CommitIfStalled(), state: null, StalledMilliseconds, period: BatchMilliseconds);
    }

    /// <summary>Makes a change in the open batch, or in a new one. Once one has failed, all later ones fail.</summary>
    public T Do<T>(Func<Batch, T> change)
    {
        lock (batchLock)
        {
            failure?.Throw();
            depth++;
            try
            {
                batch ??= beginBatch();
                var result = change(batch);
                if (depth == 1)
                {
                    CommitIfDue(BatchMilliseconds);
                }

                return result;
            }
            catch (Exception fault)
            {
                Fail(fault);
                throw;
            }
            finally
            {
                depth--;
            }
        }
    }

    /// <inheritdoc cref="Do{T}"/>
    public void Do(Action<Batch> change) => Do(open =>
    {
        change(open);
        return true;
    });

    /// <summary>Commits what has been done so far, however little that is.</summary>
    public void CommitNow() => Do(_ => CommitIfDue(milliseconds: 0));

    /// <summary>Commits the last batch, and waits until all is searchable.</summary>
    public void Finish()
    {
        Do(last => Commit(last, isLast: true));
        isWriting = false;
        indexing?.GetAwaiter().GetResult();
        indexer?.CatchUp(lastCommittedChange);
    }

    /// <summary>
    /// Without <see cref="Finish"/>, the open batch is rolled back. Whoever follows the journal next indexes the rest.
    /// </summary>
    public void Dispose()
    {
        stallTimer.Dispose();
        lock (batchLock)
        {
            RollBack();
        }

        abandoned.Cancel();
        indexing?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        abandoned.Dispose();
        runningLock.Dispose();
    }

    private void CommitIfStalled()
    {
        lock (batchLock)
        {
            try
            {
                CommitIfDue(StalledMilliseconds);
            }
            catch (Exception fault)
            {
                Fail(fault);
            }
        }
    }

    private void CommitIfDue(int milliseconds)
    {
        if (batch is not { } open)
        {
            return;
        }

        if (open.AgeInMilliseconds < milliseconds && open.PendingTitles < MostPendingTitles)
        {
            return;
        }

        Commit(open, isLast: false);
        if (indexing is { IsFaulted: true })
        {
            // This throws the indexer's fault, and so stops the run.
            indexing.GetAwaiter().GetResult();
        }

        var isIndexing = indexing is { IsCompleted: false };
        if (open.HasChanges && !isIndexing && indexer is not null)
        {
            StartIndexing(indexer);
        }
    }

    private void StartIndexing(Indexer follower)
    {
        indexing = Task.Factory.StartNew(
            () => follower.Follow(() => isWriting, abandoned.Token),
            abandoned.Token,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    private void Commit(Batch open, bool isLast)
    {
        batch = null;
        using (open)
        {
            open.Commit(isLast);
            lastCommittedChange = open.LastChange;
        }
    }

    /// <summary>Ends the run. It cannot go on, since its tallies count what is now rolled back.</summary>
    private void Fail(Exception fault)
    {
        failure ??= ExceptionDispatchInfo.Capture(fault);
        RollBack();
    }

    private void RollBack()
    {
        batch?.Dispose();
        batch = null;
    }
}
