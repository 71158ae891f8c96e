using DotNetty.Common.Concurrency;
using DotNetty.Common.Internal.Logging;
using DotNetty.Transport.Channels;

namespace Z3950.Ber.Transport;

/// <summary>
/// One connection's event loop. It has no thread of its own, but borrows the pool thread that gives it a task.
/// Its tasks still run one at a time and in order. With DotNetty's own loops a request changes threads four times,
/// and about a quarter fewer small requests are answered (docs/performance.md).
/// </summary>
public sealed class PooledEventLoop : AbstractEventExecutor, IEventLoop, IThreadPoolWorkItem
{
    /// <summary>
    /// After this many tasks the loop goes to the back of the pool's queue, to let others have a turn.
    /// </summary>
    private const int TasksInOneTurn = 32;

    /// <summary>This thread is running the tasks of some loop.</summary>
    [ThreadStatic]
    private static bool isThreadInLoop;

    /// <summary>This thread is running work that some loop handed off.</summary>
    [ThreadStatic]
    private static bool isThreadInHandedOffWork;

    /// <summary>The tasks that wait. It is also the lock for <see cref="isScheduled"/>.</summary>
    private readonly Queue<IRunnable> tasks = [];

    /// <summary>A thread is running the tasks, or the loop waits for one in the pool's queue.</summary>
    private bool isScheduled;

    private volatile Thread? runningThread;
    private Action? handedOffWork;

    /// <summary>Set on threads that serve like the runtime's pool.</summary>
    [field: ThreadStatic]
    internal static bool MayBorrowThisThread { get; set; }

    public override bool IsShuttingDown => false;

    public override bool IsShutdown => false;

    public override bool IsTerminated => false;

    public override Task TerminationCompletion => Task.CompletedTask;

    IEventLoopGroup IEventLoop.Parent => this;

    IEnumerable<IEventLoop> IEventLoopGroup.Items => [this];

    IEventLoop IEventLoopGroup.GetNext() => this;

    public Task RegisterAsync(IChannel channel) => channel.Unsafe.RegisterAsync(this);

    public override bool IsInEventLoop(Thread thread) => runningThread == thread;

    public override Task ShutdownGracefullyAsync(TimeSpan quietPeriod, TimeSpan timeout) => Task.CompletedTask;

    public override void Execute(IRunnable task)
    {
        lock (tasks)
        {
            tasks.Enqueue(task);
            if (isScheduled)
            {
                return;
            }

            isScheduled = true;
        }

        var isPoolThread = MayBorrowThisThread || Thread.CurrentThread.IsThreadPoolThread;
        if (isPoolThread && !isThreadInLoop)
        {
            TakeTurn();
        }
        else
        {
            QueueTurn();
        }
    }

    /// <summary>
    /// Has slow work done once the loop is free again, on the same thread if it can be. Call it on the loop.
    /// </summary>
    public void HandOff(Action work) => handedOffWork += work;

    void IThreadPoolWorkItem.Execute() => TakeTurn();

    protected override IEnumerable<IEventExecutor> GetItems() => [this];

    private static void RunTask(IRunnable task)
    {
        try
        {
            task.Run();
        }
        catch (Exception fault)
        {
            InternalLoggerFactory.GetInstance<PooledEventLoop>().Warn("A task of an event loop failed.", fault);
        }
    }

    private static void RunHandedOff(Action work)
    {
        // Finishing one request can start the next, if they came back to back. That one waits behind other connections.
        if (isThreadInHandedOffWork)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static later => later(), work, preferLocal: false);
            return;
        }

        isThreadInHandedOffWork = true;
        work();
        isThreadInHandedOffWork = false;
    }

    private void QueueTurn() => ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);

    private void TakeTurn()
    {
        isThreadInLoop = true;
        runningThread = Thread.CurrentThread;
        var work = RunTasksAndRelease();
        isThreadInLoop = false;
        if (work is not null)
        {
            RunHandedOff(work);
        }
    }

    /// <returns>The work that the tasks handed off, if any.</returns>
    private Action? RunTasksAndRelease()
    {
        for (var done = 0; ; done++)
        {
            IRunnable task;

            // Finding no task and releasing the loop are one step, or a task that came in between would never run.
            lock (tasks)
            {
                if (tasks.Count == 0 || done == TasksInOneTurn)
                {
                    return Release();
                }

                task = tasks.Dequeue();
            }

            RunTask(task);
        }
    }

    /// <summary>Ends this thread's turn, and queues another if tasks are left. Call it under the lock.</summary>
    /// <returns>The work that was handed off during the turn, if any.</returns>
    private Action? Release()
    {
        var work = handedOffWork;
        handedOffWork = null;
        runningThread = null;
        isScheduled = tasks.Count > 0;
        if (isScheduled)
        {
            QueueTurn();
        }

        return work;
    }
}
