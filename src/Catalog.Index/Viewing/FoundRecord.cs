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
    private readonly Catalogue catalogue;
    private readonly bool links;

    internal FoundRecord(StoredRecord stored, Catalogue catalogue, bool links)
    {
        this.stored = stored;
        this.catalogue = catalogue;
        this.links = links;
    }

    /// <summary>The store's number for it, which survives updates and is never reused.</summary>
    public int RowId => stored.Row.RowId;

    public RecordKey Key => stored.Row.Key;

    /// <summary>The journal number of its last change.</summary>
    public long Changed => stored.Row.Changed;

    public DeliveredRecord Record => field ??= Unpack();

    /// <summary>
    /// Writes what <see cref="RecordFormat.Marc21"/> would, straight from the stored bytes, which halves the cost of a large Present.
    /// </summary>
    /// <returns>False, with nothing written, for a record that has to be changed or shortened on its way.</returns>
    public bool TryWriteMarc21(int limit, IBufferWriter<byte> output)
    {
        var description = stored.Marc.Span[PackedFields.LeaderLength..];
        var (length, count, longest) = (Iso2709Writer.EmptyLength, 0, 0);
        for (var field = new PackedFields.Cursor(description); field.Next(Audience.Public); count++)
        {
            (length, longest) = (length + Iso2709Writer.FieldOverhead + field.Data.Length, Math.Max(longest, field.Data.Length));
        }

        for (var field = new PackedFields.Cursor(stored.Holdings.Span); field.Next(Audience.Public); count++)
        {
            (length, longest) = (length + Iso2709Writer.FieldOverhead + Served(field).Length, Math.Max(longest, field.Data.Length));
        }

        if (!links || catalogue.HoldingsTags != HoldingsTags.Default
            || length > Math.Min(limit, Iso2709Writer.MaxRecordLength) || longest > Iso2709Writer.MaxFieldData)
        {
            return false;
        }

        var bytes = output.GetSpan(length)[..length];
        stored.Marc.Span[..PackedFields.LeaderLength].CopyTo(bytes);
        var record = new Iso2709Builder(bytes, count);
        for (var field = new PackedFields.Cursor(description); field.Next(Audience.Public);)
        {
            record.Add(field.Tag, field.Data);
        }

        for (var field = new PackedFields.Cursor(stored.Holdings.Span); field.Next(Audience.Public);)
        {
            record.Add(field.Tag, Served(field));
        }

        output.Advance(length);
        return true;
    }

    private static ReadOnlySpan<byte> Served(PackedFields.Cursor holding) =>
        holding.Tag.SequenceEqual("926"u8) ? holding.Data[..ItemField.SymphonyLength(holding.Data)] : holding.Data;

    private DeliveredRecord Unpack()
    {
        var description = PackedFields.Record(stored.Marc, Audience.Public);
        var holdings = PackedFields.Fields(stored.Holdings);
        if (!links)
        {
            description = ExternalLinks.Withhold(description);
            holdings = Array.ConvertAll(holdings, ExternalLinks.WithholdInHolding);
        }

        return new DeliveredRecord(description, holdings, catalogue.HoldingsTags) { FindAddress = Address };
    }

    private string? Address() => catalogue.RecordAddress?.Invoke(Key);
}
