using System.Runtime.ExceptionServices;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;

namespace Catalog.Index.Changes;

/// <summary>Cuts a run into short transactions, and has the index follow them on other threads.</summary>
internal sealed class Batches : IDisposable
{
    private const int BatchMilliseconds = 400;
    private const int MostPendingTitles = 5000;

    private readonly Catalogue catalogue;
    private readonly ArrivalLedger arrivals;
    private readonly Dictionary<string, DatabaseTally> databases = [];
    private readonly IDisposable running;
    private readonly Lock gate = new();
    private readonly Timer stallTimer;
    private readonly CancellationTokenSource abandoned = new();
    private Batch? batch;
    private Task? indexing;
    private ExceptionDispatchInfo? failure;
    private long head;
    private volatile bool writing = true;

    public Batches(Catalogue catalogue, ChangeOptions options)
    {
        (this.catalogue, arrivals) = (catalogue, new ArrivalLedger(catalogue.Ready.Rules, options));
        running = catalogue.Store.NamedLock(ChangeRun.RunningLock).Take(shared: true);

        // Input may stall, as a pipe does, and other writers must not wait for it.
        stallTimer = new Timer(_ => CommitIfStalled(), null, 2 * BatchMilliseconds, BatchMilliseconds);
    }

    public T Do<T>(Func<Batch, T> change)
    {
        lock (gate)
        {
            failure?.Throw();
            try
            {
                var result = change(batch ??= new Batch(catalogue, arrivals, databases));
                CommitIfDue(BatchMilliseconds);
                return result;
            }
            catch (Exception fault)
            {
                Fail(fault);
                throw;
            }
        }
    }

    public DatabaseTally Database(Batch batch, string name, bool authority) =>
        databases.TryGetValue(name, out var tally)
            ? tally
            : databases[name] = new DatabaseTally(
                DatabaseTable.Ensure(batch.Connection, name, authority), DatabaseTable.IsBeingFilled(batch.Connection, name));

    public RunSummary Finish()
    {
        Do(last =>
        {
            last.WritePending();
            arrivals.Close(last.Connection);
            Commit(isLast: true);
            return 0;
        });
        writing = false;
        indexing?.GetAwaiter().GetResult();
        catalogue.Indexer.CatchUp(head);
        return new RunSummary(arrivals.Arrivals, arrivals.OldStock);
    }

    /// <summary>Without <see cref="Finish"/>, the open batch is rolled back. Whoever follows the journal next indexes the rest.</summary>
    public void Dispose()
    {
        stallTimer.Dispose();
        lock (gate)
        {
            batch?.Dispose();
            batch = null;
        }

        abandoned.Cancel();
        indexing?.ContinueWith(_ => { }, TaskScheduler.Default).Wait();
        abandoned.Dispose();
        running.Dispose();
    }

    private void CommitIfStalled()
    {
        lock (gate)
        {
            try
            {
                CommitIfDue(2 * BatchMilliseconds);
            }
            catch (Exception fault)
            {
                Fail(fault);
            }
        }
    }

    private void CommitIfDue(int milliseconds)
    {
        if (batch is null || (Environment.TickCount64 - batch.Started < milliseconds && batch.Pending < MostPendingTitles))
        {
            return;
        }

        var changed = Commit();
        if (indexing is { IsFaulted: true })
        {
            indexing.GetAwaiter().GetResult();
        }

        if (changed && indexing is null or { IsCompleted: true })
        {
            indexing = Task.Factory.StartNew(
                () => catalogue.Indexer.Follow(() => writing, abandoned.Token), abandoned.Token, TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
    }

    private bool Commit(bool isLast = false)
    {
        using var done = batch!;
        batch = null;
        done.Commit(isLast);
        head = done.Head;
        return done.HasChanges;
    }

    // The tallies now count what was rolled back, so the run cannot go on.
    private void Fail(Exception fault)
    {
        failure ??= ExceptionDispatchInfo.Capture(fault);
        batch?.Dispose();
        batch = null;
    }
}
