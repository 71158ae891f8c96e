using Catalog.Index.Storage;
using MimeKit;

namespace Catalog.Services.Mail;

/// <param name="Fault">Why the last attempt failed; empty before the first.</param>
public sealed record QueuedLetter(long Id, string Recipient, DateTimeOffset Queued, int Attempts, string Fault);

/// <summary>
/// A letter for one recipient, ready to be queued. It has its Message-Id, which it keeps however often it is sent.
/// </summary>
internal sealed record Envelope(string Recipient, byte[] Message);

/// <summary>The mail queue: the letters that wait in the store until the <see cref="Postman"/> sends them.</summary>
public sealed class Postbag(Store store, MailSettings settings, HttpSettings site, TimeProvider clock)
{
    /// <summary>The wait after a failure doubles this often, from a minute to about four hours.</summary>
    private const int MostDoublings = 8;

    public long Count => store.Read(LetterTable.Count);

    public IReadOnlyList<QueuedLetter> Oldest(int count) =>
        store.Read(connection => LetterTable.Oldest(connection, count));

    public void Add(Letter letter, string address)
    {
        var envelopes = EnvelopesFor(letter, [address]);
        store.Write(connection => Add(connection, envelopes));
    }

    /// <summary>How many more letters the patron may cause now, by the <see cref="LetterLimit"/>.</summary>
    internal long LettersLeft(string patronId) =>
        store.Read(connection => LetterLimit.Left(connection, patronId, clock.GetUtcNow()));

    /// <summary>Queues a letter that a patron has asked for.</summary>
    /// <returns>False when the patron has reached the <see cref="LetterLimit"/>.</returns>
    internal bool TryAdd(Letter letter, string address, string causedBy)
    {
        var envelopes = EnvelopesFor(letter, [address]);
        return store.Write(connection => TryAdd(connection, envelopes, causedBy));
    }

    /// <inheritdoc cref="TryAdd(Letter, string, string)"/>
    internal bool TryAdd(Connection connection, List<Envelope> envelopes, string causedBy)
    {
        if (!LetterLimit.TryCount(connection, causedBy, envelopes.Count, clock.GetUtcNow()))
        {
            return false;
        }

        Add(connection, envelopes);
        return true;
    }

    internal void Add(Connection connection, List<Envelope> envelopes)
    {
        foreach (var envelope in envelopes)
        {
            LetterTable.Add(connection, envelope, clock.GetUtcNow());
        }
    }

    /// <summary>Makes due whatever was put off while the clock was ahead.</summary>
    /// <returns>The number of those letters.</returns>
    internal int BringBackFromFuture()
    {
        // No wait is as long as a day.
        var now = clock.GetUtcNow();
        var tomorrow = now.AddDays(1);
        if (!store.Read(connection => LetterTable.AnyDueAfter(connection, tomorrow)))
        {
            return 0;
        }

        return store.Write(connection => LetterTable.MakeDue(connection, dueAfter: tomorrow, now));
    }

    /// <summary>A copy of the letter for each address, so that a bad address holds up no other.</summary>
    internal List<Envelope> EnvelopesFor(Letter letter, IEnumerable<string> addresses)
    {
        var from = MailboxAddress.Parse(settings.From);
        if (string.IsNullOrEmpty(from.Name))
        {
            from.Name = site.SiteName;
        }

        var mailboxes = addresses.Select(MailAddresses.Parse).OfType<MailboxAddress>();
        List<Envelope> envelopes = [];
        foreach (var to in mailboxes.DistinctBy(mailbox => mailbox.Address, StringComparer.OrdinalIgnoreCase))
        {
            // A name before the address would be the patron's own text.
            to.Name = "";
            envelopes.Add(new Envelope(to.Address, letter.ToBytes(from, to, clock.GetUtcNow())));
        }

        return envelopes;
    }

    internal bool AnyDue(DateTimeOffset by) => store.Read(connection => LetterTable.AnyDue(connection, by));

    internal List<QueuedLetter> Due(DateTimeOffset by) => store.Read(connection => LetterTable.Due(connection, by));

    internal byte[] Message(QueuedLetter letter) => store.Read(connection => LetterTable.Message(connection, letter));

    internal void Remove(IEnumerable<QueuedLetter> letters) => store.Write(connection =>
    {
        foreach (var letter in letters)
        {
            LetterTable.Delete(connection, letter);
        }
    });

    /// <summary>Puts off letters that have failed, each for twice as long as the last time.</summary>
    internal void Postpone(IEnumerable<QueuedLetter> letters, string fault) => store.Write(connection =>
    {
        foreach (var letter in letters)
        {
            var minutes = Math.Pow(2, Math.Min(letter.Attempts, MostDoublings));
            LetterTable.NoteFailure(connection, letter, fault, nextAttempt: clock.GetUtcNow().AddMinutes(minutes));
        }
    });
}
