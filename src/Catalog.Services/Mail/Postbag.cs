using Catalog.Index.Storage;
using MimeKit;

namespace Catalog.Services.Mail;

/// <param name="Fault">Why the last attempt failed; empty before the first.</param>
public sealed record QueuedLetter(long Id, string Recipient, DateTimeOffset Queued, int Attempts, string Fault);

/// <summary>A letter for one recipient, ready to be queued. It has its Message-Id, which it keeps however often it is sent.</summary>
internal sealed record Envelope(string Recipient, byte[] Message);

/// <summary>The letters that wait in the store.</summary>
public sealed class Postbag(Store store, MailSettings settings, HttpSettings site, TimeProvider clock)
{
    private const string Columns = "id, recipient, queued, attempts, fault";

    public long Count => store.Read(connection => connection.Number("SELECT count(*) FROM letters"));

    public IReadOnlyList<QueuedLetter> Oldest(int count) =>
        store.Read(connection => connection.All($"SELECT {Columns} FROM letters ORDER BY id LIMIT ?", Read, count));

    public void Add(Letter letter, string address)
    {
        var envelopes = Seal(letter, [address]);
        store.Write(connection => Add(connection, envelopes));
    }

    /// <summary>Queues a letter that a patron has asked for.</summary>
    /// <returns>False when the patron has reached the <see cref="LetterLimit"/>.</returns>
    internal bool TryAdd(Letter letter, string address, string causedBy)
    {
        var envelopes = Seal(letter, [address]);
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

    /// <summary>Makes due whatever was put off while the clock was ahead.</summary>
    /// <returns>The number of those letters.</returns>
    internal int BringBackFromFuture()
    {
        // No wait is as long as a day.
        var now = clock.GetUtcNow();
        var tomorrow = now.AddDays(1).ToUnixTimeSeconds();
        if (store.Read(connection => connection.Number("SELECT 1 FROM letters WHERE next_attempt > ?", tomorrow)) == 0)
        {
            return 0;
        }

        return store.Write(connection => connection.Execute(
            "UPDATE letters SET next_attempt = 0, queued = min(queued, ?) WHERE next_attempt > ?",
            now.ToUnixTimeSeconds(), tomorrow));
    }

    /// <summary>One for each address, so that a bad one holds up no other.</summary>
    internal List<Envelope> Seal(Letter letter, IEnumerable<string> addresses)
    {
        var from = MailboxAddress.Parse(settings.From);
        from.Name = string.IsNullOrEmpty(from.Name) ? site.SiteName : from.Name;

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

    internal void Add(Connection connection, List<Envelope> envelopes) => envelopes.ForEach(envelope => connection.Execute(
        "INSERT INTO letters VALUES (NULL, ?, ?, 0, 0, '', ?)",
        envelope.Recipient, clock.GetUtcNow().ToUnixTimeSeconds(), envelope.Message));

    internal bool AnyDue(DateTimeOffset by) => store.Read(connection =>
        connection.Number("SELECT EXISTS (SELECT 1 FROM letters WHERE next_attempt <= ?)", by.ToUnixTimeSeconds())) == 1;

    internal List<QueuedLetter> Due(DateTimeOffset by) => store.Read(connection =>
        connection.All($"SELECT {Columns} FROM letters WHERE next_attempt <= ? ORDER BY next_attempt, id", Read, by.ToUnixTimeSeconds()));

    internal byte[] Message(QueuedLetter letter) =>
        store.Read(connection => connection.First("SELECT message FROM letters WHERE id = ?", row => row.Bytes(0).ToArray(), letter.Id))!;

    internal void Remove(IEnumerable<QueuedLetter> letters) =>
        store.Write(connection => letters.Sum(letter => connection.Execute("DELETE FROM letters WHERE id = ?", letter.Id)));

    /// <summary>The wait doubles from a minute to about four hours.</summary>
    internal void Postpone(IEnumerable<QueuedLetter> letters, string fault) =>
        store.Write(connection => letters.Sum(letter => connection.Execute(
            "UPDATE letters SET attempts = attempts + 1, next_attempt = ?, fault = ? WHERE id = ?",
            clock.GetUtcNow().AddMinutes(1 << Math.Min(letter.Attempts, 8)).ToUnixTimeSeconds(), fault, letter.Id)));

    private static QueuedLetter Read(Row row) =>
        new(row.Number(0), row.Text(1), DateTimeOffset.FromUnixTimeSeconds(row.Number(2)), (int)row.Number(3), row.Text(4));
}
