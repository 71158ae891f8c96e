using System.Net.Sockets;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Catalog.Services.Mail;

/// <param name="Faults">A line for each letter that failed, or one for all when the mail server could not be reached.</param>
public sealed record MailReport(int Sent, int Failed, IReadOnlyList<string> Faults);

/// <summary>Hands queued letters to the mail server, or to the outbox. A letter leaves the queue only once it has been taken.</summary>
public sealed class Postman(Store store, Postbag queue, MailSettings settings, TimeProvider clock)
{
    private const int FilesAtOnce = 200;
    private const int TimeoutMilliseconds = 30_000;

    private string Outbox => Path.Combine(store.Folder, "outbox");

    /// <param name="all">Also those that failed so lately that their next attempt is not due.</param>
    public MailReport Send(bool all, CancellationToken cancel = default)
    {
        var by = all ? DateTimeOffset.MaxValue : clock.GetUtcNow();
        if (!queue.AnyDue(by))
        {
            return new MailReport(0, 0, []);
        }

        using var turn = store.Lock("mail").Take();
        var letters = queue.Due(by);
        if (!string.IsNullOrWhiteSpace(settings.Host))
        {
            return Send(letters, settings.Host.Trim(), cancel);
        }

        foreach (var some in letters.Chunk(FilesAtOnce))
        {
            cancel.ThrowIfCancellationRequested();
            File(some, Outbox);
        }

        return new MailReport(letters.Count, 0, []);
    }

    private static bool IsMailFault(Exception fault) =>
        fault is IOException or SocketException or TimeoutException or CommandException or ProtocolException or AuthenticationException
            or SslHandshakeException or NotSupportedException or ServiceNotAuthenticatedException
            or ServiceNotConnectedException or FormatException;

    // MailKit gives the reason for a failed handshake in a list below its first line.
    private static string Cause(Exception fault) =>
        string.Join(' ', fault.Message.Split(['\n', '•'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .TrimEnd('.');

    private MailReport Send(List<QueuedLetter> letters, string host, CancellationToken cancel)
    {
        // MailKit would refuse a certificate whose authority has no revocation list within reach, as a campus's own often has not.
        using var client = new SmtpClient { Timeout = TimeoutMilliseconds, CheckCertificateRevocation = false };
        var (sent, faults) = (0, new List<string>());
        foreach (var (place, letter) in letters.Index())
        {
            if (!client.IsConnected && Connect(client, host, cancel) is { } refusal)
            {
                queue.Postpone(letters.Skip(place), refusal);
                faults.Add($"{refusal} {LoadReport.Counted(letters.Count - place, "letter")} will be tried again.");
                break;
            }

            try
            {
                using var message = MimeMessage.Load(new MemoryStream(queue.Message(letter)), cancel);
                client.Send(message, cancel);
                queue.Remove([letter]);
                sent++;
            }
            catch (Exception fault) when (IsMailFault(fault))
            {
                faults.Add(Fail(letter, Cause(fault)));
            }
        }

        client.Disconnect(quit: true, cancel);
        return new MailReport(sent, letters.Count - sent, faults);
    }

    private string? Connect(SmtpClient client, string host, CancellationToken cancel)
    {
        try
        {
            client.Connect(host, settings.Port, settings.Security switch
            {
                MailSecurity.None => SecureSocketOptions.None,
                MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
                MailSecurity.StartTls => SecureSocketOptions.StartTls,
                _ => settings.Port == 465 || string.IsNullOrEmpty(settings.User) ? SecureSocketOptions.Auto : SecureSocketOptions.StartTls,
            }, cancel);
            if (!string.IsNullOrEmpty(settings.User))
            {
                client.Authenticate(settings.User, settings.Password ?? "", cancel);
            }

            return null;
        }
        catch (Exception fault) when (IsMailFault(fault))
        {
            return $"The mail server {host}:{settings.Port} cannot be used: {Cause(fault)}.";
        }
    }

    private string Fail(QueuedLetter letter, string fault)
    {
        if (letter.Queued.AddDays(settings.RetryDays) > clock.GetUtcNow())
        {
            queue.Postpone([letter], fault);
            return $"The letter to {letter.Recipient} failed and will be tried again: {fault}.";
        }

        var folder = Path.Combine(Outbox, "undelivered");
        File([letter], folder);
        return $"The letter to {letter.Recipient} has failed for {settings.RetryDays} days and is now in {folder}: {fault}.";
    }

    // After a crash the same letter gets the same name, and so is not there twice.
    private void File(QueuedLetter[] letters, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var letter in letters)
        {
            using var file = new PendingFile(Path.Combine(folder, $"{letter.Queued:yyyyMMdd-HHmmss}-{letter.Id:000000}.eml"));
            file.Stream.Write(queue.Message(letter));
            file.Complete();
        }

        queue.Remove(letters);
    }
}
