using System.Collections.Concurrent;
using System.Net.Sockets;
using Z3950.Ber.Transport;

namespace Z3950.Ber.Epoll;

/// <summary>Is told, on a worker's thread, that a socket has input.</summary>
/// <param name="isLast">The peer has hung up or the socket has failed, so no further notice will come.</param>
internal delegate void InputHandler(bool isLast);

/// <summary>
/// A pool of threads whose queue is Linux's epoll. Whichever is free takes the next socket that has input, so a
/// connection waits only while all are busy. The runtime would hand each event from its own epoll thread to its pool,
/// and sparing that answers a tenth to a fifth more small requests (docs/performance.md).
/// </summary>
internal sealed class SocketWorkers
{
    private const int FewestThreads = 2;

    private readonly EpollQueue queue = new();
    private readonly ConcurrentDictionary<long, InputHandler> handlers = [];
    private long lastId;

    private SocketWorkers()
    {
        var threadCount = Math.Max(FewestThreads, Environment.ProcessorCount);
        for (var i = 0; i < threadCount; i++)
        {
            var thread = new Thread(Work) { IsBackground = true, Name = "z3950" };
            thread.UnsafeStart();
        }
    }

    /// <summary>Null where <see cref="EpollQueue"/> is not supported. There the runtime's own sockets serve.</summary>
    public static SocketWorkers? Shared { get; } = EpollQueue.IsSupported ? new SocketWorkers() : null;

    /// <summary>Calls the handler whenever new input arrives, until the socket is closed.</summary>
    /// <param name="closed">Completes when the socket has been closed.</param>
    public void Watch(Socket socket, InputHandler handler, Task closed)
    {
        var id = Interlocked.Increment(ref lastId);
        handlers[id] = handler;
        closed.ContinueWith(task => handlers.TryRemove(id, out _), TaskScheduler.Default);
        queue.Add(socket, id);
    }

    private void Work()
    {
        PooledEventLoop.MayBorrowThisThread = true;
        while (true)
        {
            if (queue.TryWait(out var id, out var isLast) && handlers.TryGetValue(id, out var handler))
            {
                handler(isLast);
            }
        }
    }
}
