using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Catalog.Services.Mail;

/// <summary>
/// One session with the mail server. It calls MailKit's asynchronous methods, which a stop can cut short.
/// </summary>
internal sealed class RelayConnection(MailSettings settings, string host) : IDisposable
{
    /// <summary>The port on which a session begins with TLS (RFC 8314).</summary>
    private const int ImplicitTlsPort = 465;

    /// <summary>
    /// The longest of the least waits in RFC 5321 4.5.3.2, that for the reply to the final dot. A server that is given
    /// less may deliver the letter all the same, and so once more at every retry.
    /// </summary>
    private static readonly TimeSpan ReplyTime = TimeSpan.FromMinutes(10);

    /// <summary>What a stop leaves to the letter in hand, and what the reply to QUIT may take.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly SmtpClient client = new()
    {
        Timeout = (int)ReplyTime.TotalMilliseconds,

        // MailKit would refuse a certificate whose authority has no revocation list within reach, as a campus's own
        // often has not.
        CheckCertificateRevocation = false,
    };

    /// <summary>Tells what a mail server or the network can cause from a fault of ours.</summary>
    public static bool IsMailFault(Exception fault) =>
        fault is IOException or SocketException or TimeoutException or CommandException or ProtocolException
            or AuthenticationException or SslHandshakeException or NotSupportedException or FormatException
            or ServiceNotAuthenticatedException or ServiceNotConnectedException;

    /// <summary>Connects and signs in, unless the session is still open.</summary>
    public void Open(CancellationToken stopping)
    {
        if (client.IsConnected)
        {
            return;
        }

        client.ConnectAsync(host, settings.Port, Security(), stopping).GetAwaiter().GetResult();
        if (!string.IsNullOrEmpty(settings.User))
        {
            client.AuthenticateAsync(settings.User, settings.Password ?? "", stopping).GetAwaiter().GetResult();
        }
    }

    public void Send(byte[] letter, CancellationToken stopping)
    {
        using var patience = new CancellationTokenSource();
        using var onStop = stopping.Register(() => patience.CancelAfter(Grace));
        using var message = MimeMessage.Load(new MemoryStream(letter), stopping);
        client.SendAsync(message, patience.Token).GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        // MailKit ignores whatever goes wrong with QUIT, and every letter's fate is known by now.
        using var patience = new CancellationTokenSource(Grace);
        client.DisconnectAsync(quit: true, patience.Token).GetAwaiter().GetResult();
        client.Dispose();
    }

    private SecureSocketOptions Security() => settings.Security switch
    {
        MailSecurity.None => SecureSocketOptions.None,
        MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
        MailSecurity.StartTls => SecureSocketOptions.StartTls,
        _ when settings.Port == ImplicitTlsPort || string.IsNullOrEmpty(settings.User) => SecureSocketOptions.Auto,
        _ => SecureSocketOptions.StartTls,
    };
}
