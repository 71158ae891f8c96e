using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Mail;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Testing;

/// <summary>A real SMTP server on loopback, which takes the password "secret".</summary>
internal sealed class TestMailServer : IDisposable
{
    private readonly CancellationTokenSource stop = new();

    /// <param name="certificate">With one, the password is needed, and is taken only over TLS.</param>
    /// <param name="startsWithTls">As port 465 does; else by STARTTLS.</param>
    public TestMailServer(X509Certificate2? certificate = null, bool startsWithTls = false)
    {
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        var handler = new Handler(this);
        services.Add((IMessageStore)handler);
        services.Add((IUserAuthenticator)handler);
        services.Add((IMailboxFilter)handler);
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint =>
        {
            endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, Port));
            if (certificate is null)
            {
                endpoint.AllowUnsecureAuthentication();
            }
            else
            {
                endpoint.Certificate(certificate).IsSecure(startsWithTls).AuthenticationRequired();
            }
        });
        var serving = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(stop.Token);
        Assert.Null(serving.Exception);
    }

    public int Port { get; } = Ports.Free();

    public ConcurrentQueue<MimeMessage> Taken { get; } = [];

    public ConcurrentQueue<MimeMessage> Refused { get; } = [];

    /// <summary>Mail to this address is refused.</summary>
    public string? Refuses { get; set; }

    /// <summary>The reply with which it is refused, after the final dot.</summary>
    public SmtpResponse Refusal { get; set; } = new(SmtpReplyCode.Aborted, "4.3.0 Try again later");

    /// <summary>The reply to MAIL FROM, if that is to be refused.</summary>
    public SmtpResponse? SenderRefusal { get; set; }

    /// <summary>The reply to the final dot waits for this.</summary>
    public Task Reply { get; set; } = Task.CompletedTask;

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private sealed class Handler(TestMailServer server) : MessageStore, IUserAuthenticator, IMailboxFilter
    {
        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken)
        {
            var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
            var isRefused = $"{message.To}" == server.Refuses;
            var pile = isRefused ? server.Refused : server.Taken;
            pile.Enqueue(message);
            await server.Reply.WaitAsync(cancellationToken);
            return isRefused ? server.Refusal : SmtpResponse.Ok;
        }

        public Task<bool> CanAcceptFromAsync(
            ISessionContext context, IMailbox from, int size, CancellationToken cancellationToken)
        {
            if (server.SenderRefusal is { } refusal)
            {
                throw new SmtpResponseException(refusal);
            }

            return Task.FromResult(true);
        }

        public Task<bool> CanDeliverToAsync(
            ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken) =>
            Task.FromResult(true);

        public Task<bool> AuthenticateAsync(
            ISessionContext context, string user, string password, CancellationToken cancellationToken) =>
            Task.FromResult(password == "secret");
    }
}
