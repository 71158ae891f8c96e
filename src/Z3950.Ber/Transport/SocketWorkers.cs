using System.Collections.Concurrent;
using System.ComponentModel;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Z3950.Ber.Transport;

/// <summary>
/// A pool of threads whose queue is Linux's epoll: whichever is free takes the next connection that has input, so one waits only
/// while all are busy. It saves the runtime's hand-over from its own epoll thread, a quarter of a small request's cost.
/// </summary>
internal sealed partial class SocketWorkers
{
    private const int CloseOnExec = 0x80000, Add = 1;
    private const uint Input = 0x1, PeerClosed = 0x2000, EdgeTriggered = 1u << 31;

    private readonly int queue = Checked(Create(CloseOnExec));
    private readonly ConcurrentDictionary<long, ClientChannel> channels = [];
    private long lastId;

    private SocketWorkers()
    {
        for (var i = 0; i < Math.Max(2, Environment.ProcessorCount); i++)
        {
            new Thread(Work) { IsBackground = true, Name = "z3950" }.UnsafeStart();
        }
    }

    /// <summary>Null on other systems, where the runtime's own sockets serve. Other processors lay the event out differently.</summary>
    public static SocketWorkers? Shared { get; } =
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64 ? new SocketWorkers() : null;

    /// <summary>Until its socket closes, which takes that out of the queue.</summary>
    public void Watch(ClientChannel channel, Socket socket)
    {
        var wanted = new Event(Input | PeerClosed | EdgeTriggered, Interlocked.Increment(ref lastId));
        channels[wanted.Id] = channel;
        channel.CloseCompletion.ContinueWith(closed => channels.TryRemove(wanted.Id, out _), TaskScheduler.Default);
        Checked(Control(queue, Add, (int)socket.Handle, wanted));
    }

    private static int Checked(int result) => result >= 0 ? result : throw new Win32Exception();

    [LibraryImport("libc", EntryPoint = "epoll_create1", SetLastError = true)]
    private static partial int Create(int flags);

    [LibraryImport("libc", EntryPoint = "epoll_ctl", SetLastError = true)]
    private static partial int Control(int queue, int operation, int socket, in Event wanted);

    [LibraryImport("libc", EntryPoint = "epoll_wait")]
    private static partial int Wait(int queue, out Event happened, int most, int milliseconds);

    private void Work()
    {
        PooledEventLoop.MayBorrowThisThread = true;
        while (true)
        {
            if (Wait(queue, out var happened, most: 1, Timeout.Infinite) == 1 && channels.TryGetValue(happened.Id, out var channel))
            {
                channel.NoteInput(isLast: happened.Kinds != Input);
            }
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Event(uint Kinds, long Id);
}
