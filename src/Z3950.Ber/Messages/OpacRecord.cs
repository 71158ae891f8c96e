using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <param name="AvailableFrom">The due date of a copy on loan.</param>
public sealed record Circulation(
    bool IsAvailable, string? AvailableFrom, string? ItemType, string? Restrictions, string? Barcode, string? TemporaryLocation);

/// <summary>A copy, with its circulation data, or a run of a serial.</summary>
public sealed record OpacHolding(
    string? Library, string? Shelf, string? CallNumber, string? Copy, string? Note, string? Enumeration, Circulation? Circulation = null);

/// <summary>The OPAC record syntax: a MARC record and its holdings.</summary>
public static class OpacRecord
{
    public static byte[] Encode(ReadOnlySpan<byte> marc, IEnumerable<OpacHolding> holdings)
    {
        using var writer = new BerWriter(2 * marc.Length);
        using (writer.Open(Tag.Sequence, marc.Length))
        {
            using (writer.Open(1, marc.Length))
            {
                writer.Oid(Oid.Marc21);
                writer.Bytes(1, marc);
            }

            using var list = writer.Open(2);
            foreach (var holding in holdings)
            {
                Write(writer, holding);
            }
        }

        return [.. writer.Written];
    }

    private static void Write(BerWriter writer, OpacHolding holding)
    {
        using var entry = writer.Open(2);

        // Clients differ on whether nucCode or localLocation names the library, so both do.
        Filled(8, holding.Library);
        Filled(9, holding.Library);
        Filled(10, holding.Shelf);
        Filled(11, holding.CallNumber);
        Filled(13, holding.Copy);
        Filled(14, holding.Note);
        Filled(17, holding.Enumeration);
        if (holding.Circulation is { } copy)
        {
            using var list = writer.Open(19);
            using var only = writer.Open(Tag.Sequence);
            writer.Boolean(1, copy.IsAvailable);
            Filled(2, copy.AvailableFrom);
            Filled(3, copy.ItemType);
            Filled(4, copy.Restrictions);
            Filled(5, copy.Barcode);

            // The syntax demands renewable and onHold, of which an export says nothing.
            writer.Boolean(6, false);
            writer.Boolean(7, false);
            Filled(8, holding.Enumeration);
            Filled(10, copy.TemporaryLocation);
        }

        void Filled(int tag, string? text) => writer.Text(tag, text is "" ? null : text);
    }
}
