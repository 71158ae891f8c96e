using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

internal enum AddressChange
{
    /// <summary>The address needed no confirming, and holds now.</summary>
    Done,

    /// <summary>The letter with the link is on its way, or was sent before.</summary>
    Waiting,

    /// <summary>The patron has caused too many letters, so nothing has changed.</summary>
    OverLimit,
}

/// <param name="Sequence">
/// The alert whose second address it is to be, or <see cref="AddressConfirmations.Own"/>.
/// </param>
internal sealed record UnconfirmedAddress(string PatronId, int Sequence, string Address);

/// <summary>
/// Email addresses that patrons give on the web. One is kept apart until its owner uses the link that is mailed to it,
/// so nothing else can be sent there, and no patron can write to a stranger.
/// </summary>
internal sealed class AddressConfirmations(Store store, Postbag queue, AlertLetters letters, TimeProvider clock)
{
    /// <summary>In place of an alert's sequence, for the patron's own address.</summary>
    public const int Own = 0;

    public const int DaysValid = 7;

    // RFC 5321 4.5.3.1.3, without the angle brackets.
    private const int LongestAddress = 254;

    /// <summary>A link that was mailed at this time or before has lapsed.</summary>
    private DateTimeOffset Lapsed => clock.GetUtcNow().AddDays(-DaysValid);

    /// <exception cref="RowException">The text is neither empty nor a bare address.</exception>
    public static void Check(string field, string text)
    {
        MailAddresses.Check(field, text);
        if (text.Length > LongestAddress)
        {
            throw new RowException(
                $"{field} has more than the {LongestAddress} characters that an email address can have.");
        }
    }

    public List<UnconfirmedAddress> Of(string patronId) =>
        store.Read(connection => UnconfirmedAddressTable.Of(connection, patronId, askedAfter: Lapsed));

    /// <summary>The address that is waiting, if one is.</summary>
    public string? Waiting(string patronId, int sequence) =>
        Of(patronId).Find(entry => entry.Sequence == sequence)?.Address;

    public UnconfirmedAddress? ByToken(string token) => store.Read(connection => Find(connection, token));

    /// <summary>
    /// Takes the place of whatever was waiting. The present address holds until the wanted one is confirmed.
    /// </summary>
    /// <param name="wanted">It has passed <see cref="Check"/>.</param>
    public AddressChange Change(Patron patron, int sequence, string present, string wanted, Language words)
    {
        var entry = new UnconfirmedAddress(patron.Id, sequence, wanted);
        if (wanted is "" || IsSame(wanted, present) || IsSame(wanted, patron.Email))
        {
            store.Write(connection => Apply(connection, entry));
            RaiseSignal(entry);
            return AddressChange.Done;
        }

        if (IsSame(wanted, Waiting(patron.Id, sequence)))
        {
            return AddressChange.Waiting;
        }

        var token = Alert.NewToken();
        var envelopes = queue.EnvelopesFor(letters.Confirmation(token, words), [wanted]);
        return store.Write(connection =>
        {
            if (!queue.TryAdd(connection, envelopes, causedBy: patron.Id))
            {
                return AddressChange.OverLimit;
            }

            UnconfirmedAddressTable.DeleteUpTo(connection, Lapsed);
            UnconfirmedAddressTable.Save(connection, entry, token, asked: clock.GetUtcNow());
            return AddressChange.Waiting;
        });
    }

    /// <returns>Null when the link has been used, is too old, or has been replaced by another.</returns>
    public UnconfirmedAddress? Confirm(string token)
    {
        // Anybody can post a token, and a wrong one should not take the turn to write.
        if (ByToken(token) is null)
        {
            return null;
        }

        var confirmed = store.Write(connection =>
        {
            var entry = Find(connection, token);
            if (entry is not null)
            {
                Apply(connection, entry);
            }

            return entry;
        });
        if (confirmed is not null)
        {
            RaiseSignal(confirmed);
        }

        return confirmed;
    }

    private static bool IsSame(string address, string? other) =>
        address.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Makes it the address of the patron, or of their alert.</summary>
    private static void Apply(Connection connection, UnconfirmedAddress entry)
    {
        UnconfirmedAddressTable.Delete(connection, entry);
        if (entry.Sequence == Own && PatronTable.Find(connection, entry.PatronId) is { } patron)
        {
            PatronTable.Save(connection, patron with { Email = entry.Address });
        }
        else if (AlertTable.Find(connection, entry.PatronId, entry.Sequence) is { } alert)
        {
            AlertTable.Save(connection, alert with { Address = entry.Address });
        }
    }

    private void RaiseSignal(UnconfirmedAddress entry) =>
        store.Signals.Raise(entry.Sequence == Own ? Signal.Access : Signal.Alerts);

    private UnconfirmedAddress? Find(Connection connection, string token) =>
        UnconfirmedAddressTable.ByToken(connection, token, askedAfter: Lapsed);
}
