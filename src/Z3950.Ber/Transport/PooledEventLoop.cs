using DotNetty.Common.Concurrency;
using DotNetty.Transport.Channels;

namespace Z3950.Ber.Transport;

/// <summary>
/// One connection's event loop, which borrows whichever pool thread has something for it. Its tasks still run one at a time and in order.
/// With DotNetty's own loops a request changes threads four times, which costs more than an ISBN search does (docs/performance.md).
/// </summary>
public sealed class PooledEventLoop : AbstractEventExecutor, IEventLoop, IThreadPoolWorkItem
{
    private const int TasksInOneTurn = 32;

    [ThreadStatic]
    private static bool isInLoop;

    [ThreadStatic]
    private static bool isInWork;

    private readonly Queue<IRunnable> tasks = [];
    private bool isTaken;
    private volatile Thread? holder;
    private Action? handedOff;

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

    public override bool IsInEventLoop(Thread thread) => holder == thread;

    public override Task ShutdownGracefullyAsync(TimeSpan quietPeriod, TimeSpan timeout) => Task.CompletedTask;

    public override void Execute(IRunnable task)
    {
        lock (tasks)
        {
            tasks.Enqueue(task);
            if (isTaken)
            {
                return;
            }

            isTaken = true;
        }

        if ((MayBorrowThisThread || Thread.CurrentThread.IsThreadPoolThread) && !isInLoop)
        {
            TakeTurn();
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
    }

    /// <summary>Has slow work done once the loop is free again, on the same thread if it can be. Call it on the loop.</summary>
    public void HandOff(Action work) => handedOff += work;

    void IThreadPoolWorkItem.Execute() => TakeTurn();

    protected override IEnumerable<IEventExecutor> GetItems() => [this];

    private void TakeTurn()
    {
        (isInLoop, holder) = (true, Thread.CurrentThread);
        Action? work;
        for (var done = 0; Next(done < TasksInOneTurn, out work) is { } task; done++)
        {
            try
            {
                task.Run();
            }
            catch (Exception fault)
            {
                DotNetty.Common.Internal.Logging.InternalLoggerFactory.GetInstance<PooledEventLoop>()
                    .Warn("A task of an event loop failed.", fault);
            }
        }

        isInLoop = false;

        // Requests that come back to back wait their turn behind other connections'.
        if (work is not null && isInWork)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static later => later(), work, preferLocal: false);
        }
        else if (work is not null)
        {
            isInWork = true;
            work();
            isInWork = false;
        }
    }

    /// <returns>Null once this thread has let go of the loop.</returns>
    private IRunnable? Next(bool mayGoOn, out Action? work)
    {
        lock (tasks)
        {
            work = null;
            if (mayGoOn && tasks.TryDequeue(out var task))
            {
                return task;
            }

            (work, handedOff, holder, isTaken) = (handedOff, null, null, tasks.Count > 0);
            if (isTaken)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }

            return null;
        }
    }
}
