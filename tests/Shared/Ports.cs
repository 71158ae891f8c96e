using System.Net;
using System.Net.Sockets;

namespace Testing;

internal static class Ports
{
    private static int last = Random.Shared.Next(10_000, 30_000);

    /// <summary>
    /// A port below the range from which the system picks clients' ports, so that none takes it meanwhile.
    /// </summary>
    public static int Free()
    {
        while (true)
        {
            try
            {
                // Bound but not listening: a child process that is just starting shares the socket for a moment.
                var port = Interlocked.Increment(ref last);
                using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // It is in use; the next may not be.
            }
        }
    }
}
