using Catalog.Index.Storage;

namespace Catalog.Services.Alerts;

/// <summary>The addresses that wait to be confirmed, each with the token of its link and the time of asking.</summary>
internal static class UnconfirmedAddressTable
{
    private const string Select = "SELECT patron, sequence, address FROM unconfirmed_addresses";

    public static List<UnconfirmedAddress> Of(Connection connection, string patronId, DateTimeOffset askedAfter) =>
        connection.All($"{Select} WHERE patron = ? AND asked > ?", Read, patronId, askedAfter.ToUnixTimeSeconds());

    public static UnconfirmedAddress? ByToken(Connection connection, string token, DateTimeOffset askedAfter) =>
        connection.First($"{Select} WHERE token = ? AND asked > ?", Read, token, askedAfter.ToUnixTimeSeconds());

    public static void Save(Connection connection, UnconfirmedAddress entry, string token, DateTimeOffset asked) =>
        connection.Execute(
            """
            INSERT INTO unconfirmed_addresses (patron, sequence, address, token, asked) VALUES (?, ?, ?, ?, ?)
            ON CONFLICT (patron, sequence) DO UPDATE SET patron = ?1, address = ?3, token = ?4, asked = ?5
            """,
            entry.PatronId, entry.Sequence, entry.Address, token, asked.ToUnixTimeSeconds());

    public static void Delete(Connection connection, UnconfirmedAddress entry) => connection.Execute(
        "DELETE FROM unconfirmed_addresses WHERE patron = ? AND sequence = ?", entry.PatronId, entry.Sequence);

    public static void DeleteUpTo(Connection connection, DateTimeOffset asked) =>
        connection.Execute("DELETE FROM unconfirmed_addresses WHERE asked <= ?", asked.ToUnixTimeSeconds());

    private static UnconfirmedAddress Read(Row row) =>
        new(PatronId: row.Text(0), Sequence: (int)row.Number(1), Address: row.Text(2));
}
