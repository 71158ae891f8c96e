using System.ComponentModel;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Z3950.Ber.Epoll;

/// <summary>An epoll instance, which lasts as long as the process. It holds all our native calls for sockets.</summary>
internal sealed partial class EpollQueue
{
    // From <sys/epoll.h>: EPOLL_CLOEXEC, EPOLL_CTL_ADD, EPOLLIN, EPOLLRDHUP and EPOLLET.
    private const int CloseOnExec = 0x80000;
    private const int AddOperation = 1;
    private const uint Input = 0x1;
    private const uint PeerClosed = 0x2000;
    private const uint EdgeTriggered = 1u << 31;

    private readonly int handle = ThrowIfFailed(Create(CloseOnExec));

    /// <summary>Only on Linux on x86-64, since other processors lay an event out differently.</summary>
    public static bool IsSupported =>
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    /// <summary>Reports each arrival of input once, under that id. Closing the socket takes it out again.</summary>
    public void Add(Socket socket, long id)
    {
        var wanted = new Event(Input | PeerClosed | EdgeTriggered, id);
        ThrowIfFailed(Control(handle, AddOperation, (int)socket.Handle, wanted));
    }

    /// <summary>Waits for one socket to have input.</summary>
    /// <param name="isLast">The peer has hung up, or the socket has failed.</param>
    /// <returns>False if a signal ended the wait.</returns>
    public bool TryWait(out long id, out bool isLast)
    {
        var count = Wait(handle, out var happened, most: 1, Timeout.Infinite);
        id = happened.Id;
        isLast = happened.Kinds != Input;
        return count == 1;
    }

    private static int ThrowIfFailed(int result) => result >= 0 ? result : throw new Win32Exception();

    [LibraryImport("libc", EntryPoint = "epoll_create1", SetLastError = true)]
    private static partial int Create(int flags);

    [LibraryImport("libc", EntryPoint = "epoll_ctl", SetLastError = true)]
    private static partial int Control(int queue, int operation, int socket, in Event wanted);

    [LibraryImport("libc", EntryPoint = "epoll_wait")]
    private static partial int Wait(int queue, out Event happened, int most, int milliseconds);

    /// <summary>struct epoll_event, which on x86-64 has no padding.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Event(uint Kinds, long Id);
}
