using System.Buffers;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;
using Catalog.Marc.Writing;

namespace Catalog.Index.Viewing;

/// <summary>A record as one user may see it, with its holdings as they are now.</summary>
public sealed class FoundRecord
{
    private readonly StoredRecord stored;
    private readonly DeliverySettings settings;
    private readonly bool links;

    internal FoundRecord(StoredRecord stored, DeliverySettings settings, bool links)
    {
        this.stored = stored;
        this.settings = settings;
        this.links = links;
    }

    /// <summary>The store's number for it, which survives updates and is never reused.</summary>
    public int RowId => stored.Row.RowId;

    public RecordKey Key => stored.Row.Key;

    /// <summary>The journal number of its last change.</summary>
    public long Changed => stored.Row.Changed;

    public DeliveredRecord Record => field ??= Unpack();

    /// <summary>Its library system was asked for the copies and gave none, so it has the stored ones.</summary>
    internal bool IsUnconfirmed { get; private init; }

    /// <summary>
    /// Writes what <see cref="RecordFormat.Marc21"/> would, straight from the stored bytes, which halves the cost of a
    /// large Present.
    /// </summary>
    /// <returns>False, with nothing written, for a record that has to be changed or shortened on its way.</returns>
    public bool TryWriteMarc21(int limit, IBufferWriter<byte> output)
    {
        if (!links || settings.HoldingsTags != HoldingsTags.Default)
        {
            return false;
        }

        var (length, fieldCount, longestField) = Measure();
        if (length > Math.Min(limit, Iso2709Writer.MaxRecordLength) || longestField > Iso2709Writer.MaxFieldData)
        {
            return false;
        }

        var bytes = output.GetSpan(length)[..length];
        stored.Marc.Span[..PackedFields.LeaderLength].CopyTo(bytes);
        var record = new Iso2709Builder(bytes, fieldCount);
        var field = DescriptionFields();
        while (field.Next(Audience.Public))
        {
            record.Add(field.Tag, field.Data);
        }

        var holding = HoldingsFields();
        while (holding.Next(Audience.Public))
        {
            record.Add(holding.Tag, Served(holding));
        }

        output.Advance(length);
        return true;
    }

    /// <summary>The record as it was loaded, by which its library system knows it. It is never for users.</summary>
    internal MarcRecord AsGiven() => PackedFields.Record(stored.Marc, Audience.Export);

    internal FoundRecord AsUnconfirmed() => new(stored, settings, links) { IsUnconfirmed = true };

    /// <summary>The same record with other copies, which must all be public. Its serial holdings stay.</summary>
    internal FoundRecord WithCopies(IEnumerable<Item> copies)
    {
        var serials = PackedFields.Fields(stored.Holdings).Where(holding => holding.Tag != ItemField.Tag);
        var holdings = PackedFields.Pack([.. copies.Select(ItemField.Of), .. serials]);
        return new FoundRecord(stored with { Holdings = holdings }, settings, links);
    }

    /// <summary>An item field is stored with more subfields than Symphony's, and served without them.</summary>
    private static ReadOnlySpan<byte> Served(PackedFields.Cursor holding) =>
        holding.Tag.SequenceEqual("926"u8) ? holding.Data[..ItemField.SymphonyLength(holding.Data)] : holding.Data;

    private PackedFields.Cursor DescriptionFields() => new(stored.Marc.Span[PackedFields.LeaderLength..]);

    private PackedFields.Cursor HoldingsFields() => new(stored.Holdings.Span);

    /// <summary>The sizes of the record in ISO 2709.</summary>
    private (int Length, int FieldCount, int LongestField) Measure()
    {
        var dataLength = 0;
        var fieldCount = 0;
        var longestField = 0;
        var field = DescriptionFields();
        while (field.Next(Audience.Public))
        {
            dataLength += field.Data.Length;
            fieldCount++;
            longestField = Math.Max(longestField, field.Data.Length);
        }

        var holding = HoldingsFields();
        while (holding.Next(Audience.Public))
        {
            dataLength += Served(holding).Length;
            fieldCount++;
            longestField = Math.Max(longestField, holding.Data.Length);
        }

        var length = Iso2709Writer.EmptyLength + fieldCount * Iso2709Writer.FieldOverhead + dataLength;
        return (length, fieldCount, longestField);
    }

    private DeliveredRecord Unpack()
    {
        var description = PackedFields.Record(stored.Marc, Audience.Public);
        var holdings = PackedFields.Fields(stored.Holdings);
        var unimarc = PackedFields.IsUnimarc(stored.Marc.Span)
            ? PackedFields.Record(stored.Marc, Audience.Unimarc)
            : null;
        if (!links)
        {
            unimarc = unimarc is null ? null : ExternalLinks.WithholdInUnimarc(unimarc);
            description = ExternalLinks.Withhold(description);
            holdings = Array.ConvertAll(holdings, ExternalLinks.WithholdInHolding);
        }

        return new DeliveredRecord(description, holdings, settings.HoldingsTags)
        {
            FindAddress = Address,
            Unimarc = unimarc,
        };
    }

    private string? Address() => settings.RecordAddress?.Invoke(Key);
}
