using Catalog.Index.Loading;
using Catalog.Index.Storage;
using MailKit.Net.Smtp;

namespace Catalog.Services.Mail;

/// <param name="Faults">
/// A line for each letter that failed, one for all when the mail server could not be used, and any warning.
/// </param>
public sealed record MailReport(int Sent, int Failed, IReadOnlyList<string> Faults);

/// <summary>
/// Hands queued letters to the mail server, or to the outbox. A letter leaves the queue only once its fate is known.
/// </summary>
public sealed class Postman(Store store, Postbag queue, MailSettings settings, TimeProvider clock)
{
    private const int FilesAtOnce = 200;

    // Another sender may be waiting ten minutes for a reply, and sends the whole queue in any case.
    private static readonly TimeSpan WaitForLock = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromMilliseconds(20);

    /// <param name="all">Also those that failed so lately that their next attempt is not due.</param>
    public MailReport Send(bool all, CancellationToken cancel = default)
    {
        List<string> faults = [];
        var ahead = queue.BringBackFromFuture();
        if (ahead > 0)
        {
            faults.Add($"The next attempt for {LoadReport.Counted(ahead, "letter")} was set far in the future, "
                + "so the clock has been ahead or is behind now. They are due at once.");
        }

        var by = all ? DateTimeOffset.MaxValue : clock.GetUtcNow();
        if (!queue.AnyDue(by))
        {
            return new MailReport(0, 0, faults);
        }

        using var held = TakeMailLock(cancel);
        if (held is null)
        {
            // The server comes back by itself, and need not say so each time.
            if (all)
            {
                faults.Add(
                    $"Another bathserver is sending mail. Still queued: {LoadReport.Counted(queue.Count, "letter")}.");
            }

            return new MailReport(0, 0, faults);
        }

        var letters = queue.Due(by);
        var sent = string.IsNullOrWhiteSpace(settings.Host)
            ? WriteToOutbox(letters, cancel)
            : Relay(letters, settings.Host.Trim(), faults, cancel);
        return new MailReport(sent, letters.Count - sent, faults);
    }

    /// <summary>The folder in which letters end that will not be tried again.</summary>
    internal static string UndeliveredFolder(Store store) => Path.Combine(Outbox(store), "undelivered");

    private static string Outbox(Store store) => Path.Combine(store.Folder, "outbox");

    /// <summary>
    /// The fault on one line. MailKit gives the reason for a failed handshake in a list below its first.
    /// </summary>
    private static string Cause(Exception fault)
    {
        var lines = fault.Message.Split(
            ['\r', '\n', '•'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var text = string.Join(' ', lines).TrimEnd('.');
        return fault is SmtpCommandException reply ? $"{(int)reply.StatusCode} {text}" : text;
    }

    /// <returns>Null when another sender keeps the lock.</returns>
    private IDisposable? TakeMailLock(CancellationToken cancel)
    {
        var mailLock = store.NamedLock(LockNames.Mail);
        var deadline = Environment.TickCount64 + WaitForLock.TotalMilliseconds;
        var held = mailLock.TryTake();
        while (held is null && Environment.TickCount64 < deadline && !cancel.IsCancellationRequested)
        {
            Thread.Sleep(PauseBetweenTries);
            held = mailLock.TryTake();
        }

        return held;
    }

    private int WriteToOutbox(List<QueuedLetter> letters, CancellationToken cancel)
    {
        foreach (var some in letters.Chunk(FilesAtOnce))
        {
            cancel.ThrowIfCancellationRequested();
            MoveToFolder(some, Outbox(store));
        }

        return letters.Count;
    }

    /// <returns>How many the mail server took.</returns>
    private int Relay(List<QueuedLetter> letters, string host, List<string> faults, CancellationToken cancel)
    {
        using var relay = new RelayConnection(settings, host);
        var sent = 0;
        foreach (var (place, letter) in letters.Index())
        {
            var isOpen = false;
            try
            {
                relay.Open(cancel);
                isOpen = true;
                relay.Send(queue.Message(letter), cancel);
            }
            catch (Exception fault) when (RelayConnection.IsMailFault(fault))
            {
                var refusal = isOpen ? Refusals.Of(fault, letter.Recipient) : Refusal.OfSender;
                if (refusal != Refusal.OfSender)
                {
                    faults.Add(PostponeOrGiveUp(letter, refusal, Cause(fault)));
                    continue;
                }

                var reason = $"The mail server {host}:{settings.Port} cannot be used: {Cause(fault)}.";
                queue.Postpone(letters.Skip(place), reason);
                faults.Add($"{reason} {LoadReport.Counted(letters.Count - place, "letter")} will be tried again.");
                break;
            }

            queue.Remove([letter]);
            sent++;
        }

        return sent;
    }

    /// <returns>What became of the letter.</returns>
    private string PostponeOrGiveUp(QueuedLetter letter, Refusal refusal, string cause)
    {
        if (refusal == Refusal.ForNow && letter.Queued.AddDays(settings.RetryDays) > clock.GetUtcNow())
        {
            queue.Postpone([letter], cause);
            return $"The letter to {letter.Recipient} failed and will be tried again: {cause}.";
        }

        var folder = UndeliveredFolder(store);
        MoveToFolder([letter], folder);
        var fate = refusal == Refusal.Final ? "was refused for good" : $"has failed for {settings.RetryDays} days";
        return $"The letter to {letter.Recipient} {fate} and is now in {folder}: {cause}.";
    }

    /// <summary>Takes the letters out of the queue, and keeps each as a file.</summary>
    private void MoveToFolder(QueuedLetter[] letters, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var letter in letters)
        {
            // After a crash the same letter gets the same name, and so is not there twice.
            var name = $"{letter.Queued:yyyyMMdd-HHmmss}-{letter.Id:000000}.eml";
            using var file = new PendingFile(Path.Combine(folder, name));
            file.Stream.Write(queue.Message(letter));
            file.Complete();
        }

        queue.Remove(letters);
    }
}
