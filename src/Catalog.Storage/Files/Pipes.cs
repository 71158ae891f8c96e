using System.Runtime.InteropServices;

namespace Catalog.Index.Files;

/// <summary>
/// Finds out whether what was written to a pipe has been read. A pipe takes 64 KB without anybody reading it, so a
/// write that succeeds is not yet a delivery.
/// </summary>
internal static partial class Pipes
{
    private const int CountUnreadBytes = 0x541B; // FIONREAD
    private const short ReaderHasGone = 8; // POLLERR
    private const int PauseMilliseconds = 10;

    /// <summary>Waits until the pipe is empty.</summary>
    /// <param name="patience">How long the reader may take nothing.</param>
    /// <exception cref="IOException">The reader has ended or stalled, and left some of it unread.</exception>
    public static void WaitUntilRead(SafeHandle pipe, TimeSpan patience)
    {
        var descriptor = (int)pipe.DangerousGetHandle();
        var unread = Unread(descriptor);
        var lastProgress = Environment.TickCount64;
        while (unread > 0)
        {
            var hasReaderGone = WaitBrieflyForReaderToGo(descriptor);
            var left = Unread(descriptor);
            if (left < unread)
            {
                unread = left;
                lastProgress = Environment.TickCount64;
            }
            else if (hasReaderGone)
            {
                throw new IOException($"the program that reads it ended, and left {left:N0} bytes unread");
            }
            else if (Environment.TickCount64 - lastProgress > patience.TotalMilliseconds)
            {
                throw new IOException(
                    $"the program that reads it took nothing for {patience.TotalSeconds:N0} seconds");
            }
        }
    }

    private static bool WaitBrieflyForReaderToGo(int descriptor)
    {
        var request = new PollRequest { Descriptor = descriptor };
        _ = Poll(ref request, count: 1, PauseMilliseconds);
        return (request.Happened & ReaderHasGone) != 0;
    }

    private static int Unread(int descriptor) =>
        Control(descriptor, CountUnreadBytes, out var count) == 0 ? count : 0;

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(int descriptor, nuint request, out int result);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
