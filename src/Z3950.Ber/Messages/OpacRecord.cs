using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Whether and how a copy can be borrowed.</summary>
/// <param name="AvailableFrom">The due date of a copy on loan.</param>
public sealed record Circulation(
    bool IsAvailable,
    string? AvailableFrom,
    string? ItemType,
    string? Restrictions,
    string? Barcode,
    string? TemporaryLocation)
{
    internal bool IsOnHold { get; init; }
}

/// <summary>A copy, with its circulation data, or a run of a serial.</summary>
public sealed record OpacHolding(
    string? Library,
    string? Shelf,
    string? CallNumber,
    string? Copy,
    string? Note,
    string? Enumeration,
    Circulation? Circulation = null);

/// <summary>The OPAC record syntax: a MARC record and its holdings.</summary>
public static class OpacRecord
{
    public static byte[] Encode(ReadOnlySpan<byte> marc, IEnumerable<OpacHolding> holdings)
    {
        using var writer = new BerWriter(2 * marc.Length);
        using (writer.Open(Tag.Sequence, marc.Length))
        {
            using (writer.Open(Tags.Opac.BibliographicRecord, marc.Length))
            {
                writer.Oid(Oid.Marc21);
                writer.Bytes(Tags.External.OctetAligned, marc);
            }

            using var list = writer.Open(Tags.Opac.HoldingsData);
            foreach (var holding in holdings)
            {
                WriteHolding(writer, holding);
            }
        }

        return [.. writer.Written];
    }

    private static void WriteHolding(BerWriter writer, OpacHolding holding)
    {
        using var entry = writer.Open(Tags.Opac.HoldingsAndCirculation);

        // Clients differ on whether nucCode or localLocation names the library, so both do.
        writer.TextUnlessEmpty(Tags.Holding.NucCode, holding.Library);
        writer.TextUnlessEmpty(Tags.Holding.LocalLocation, holding.Library);
        writer.TextUnlessEmpty(Tags.Holding.ShelvingLocation, holding.Shelf);
        writer.TextUnlessEmpty(Tags.Holding.CallNumber, holding.CallNumber);
        writer.TextUnlessEmpty(Tags.Holding.CopyNumber, holding.Copy);
        writer.TextUnlessEmpty(Tags.Holding.PublicNote, holding.Note);
        writer.TextUnlessEmpty(Tags.Holding.EnumerationAndChronology, holding.Enumeration);
        if (holding.Circulation is not null)
        {
            WriteCirculation(writer, holding.Circulation, holding.Enumeration);
        }
    }

    private static void WriteCirculation(BerWriter writer, Circulation copy, string? enumeration)
    {
        using var list = writer.Open(Tags.Holding.CirculationData);
        using var onlyEntry = writer.Open(Tag.Sequence);
        writer.Boolean(Tags.Circulation.AvailableNow, copy.IsAvailable);
        writer.TextUnlessEmpty(Tags.Circulation.AvailabilityDate, copy.AvailableFrom);
        writer.TextUnlessEmpty(Tags.Circulation.AvailableThrough, copy.ItemType);
        writer.TextUnlessEmpty(Tags.Circulation.Restrictions, copy.Restrictions);
        writer.TextUnlessEmpty(Tags.Circulation.ItemId, copy.Barcode);

        // The syntax demands this, of which an export says nothing.
        writer.Boolean(Tags.Circulation.Renewable, false);
        writer.Boolean(Tags.Circulation.OnHold, copy.IsOnHold);
        writer.TextUnlessEmpty(Tags.Circulation.EnumerationAndChronology, enumeration);
        writer.TextUnlessEmpty(Tags.Circulation.TemporaryLocation, copy.TemporaryLocation);
    }

    private static void TextUnlessEmpty(this BerWriter writer, Tag tag, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            writer.Text(tag, text);
        }
    }
}
