using System.Buffers;
using System.Text;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Marc.Reading;
using Catalog.Services.Access;
using Serilog;

namespace Catalog.Services.Publishing;

/// <param name="Since">Null for everything, or for what is new to the recipient.</param>
/// <param name="Recipient">A name under which the place is remembered, once the file is complete.</param>
public sealed record FileOrder(PublishedSet Set, ExportFormat Format, DateTimeOffset? Since = null, string? Recipient = null);

public sealed record PublishedFile(long Records, long Deleted);

/// <summary>Aleph's p_publish_06: a set, or its changes, for catalogues that take files.</summary>
public sealed class PublishedFiles(Catalogue catalogue, Repository repository, Publisher publisher, Admission admission)
{
    private const int PageSize = 500;

    /// <param name="complete">Makes the output final. The recipient's place moves only after it.</param>
    public PublishedFile Write(FileOrder order, Stream output, Action complete)
    {
        publisher.CatchUp();
        var began = publisher.Now();
        var reached = order.Recipient is null
            ? null
            : catalogue.Store.Read(connection => PublishedTable.PlaceOf(connection, order.Set.Name, order.Recipient));
        var start = order.Since is { } since ? Stamp.Before(since) : reached;
        var (place, records, deleted, buffer) = (start ?? default, 0L, 0L, new ArrayBufferWriter<byte>());
        output.Write(Encoding.UTF8.GetBytes(order.Format.Opening));
        foreach (var entry in repository.List(admission.Public, order.Set, place, Stamp.Last, PageSize, TimeSpan.Zero))
        {
            place = entry.Stamp;

            // A full file has no deletions, but for a record that went while it was being written.
            if (entry.Record is not null || start is not null || entry.Stamp.Time >= began)
            {
                buffer.ResetWrittenCount();
                Encoding.UTF8.GetBytes(records + deleted > 0 ? order.Format.Separator : "", buffer);
                Write(entry, order.Format, buffer);
                output.Write(buffer.WrittenSpan);
                _ = entry.Record is null ? deleted++ : records++;
            }
        }

        output.Write(Encoding.UTF8.GetBytes(order.Format.Closing));
        complete();
        var leavesGap = order.Since > began || start?.Microseconds > reached?.Microseconds;
        if (order.Recipient is not null && leavesGap)
        {
            Log.Warning("--since may have left out changes that {Recipient} has not had, so their place has not moved", order.Recipient);
        }
        else if (order.Recipient is { } recipient)
        {
            catalogue.Store.Write(connection => PublishedTable.SavePlace(connection, order.Set.Name, recipient, place));
        }

        return new PublishedFile(records, deleted);
    }

    // Two locations of a union database may use one 001, so 003 tells them apart, as in a deletion. The former 003 goes into a 035.
    private static MarcRecord AtLocation(MarcRecord record, RecordKey key)
    {
        var fields = record.Fields.Where(field => field.Tag != "003").ToList();
        if (record.First("003") is { } agency)
        {
            Insert(Field.Of("035", ' ', ' ', ('a', $"({agency.Text.Trim()}){key.Id}")));
        }

        Insert(Field.Control("003", key.Location));
        return new MarcRecord(record.Leader, fields);

        void Insert(Field added) =>
            fields.Insert(fields.TakeWhile(field => string.CompareOrdinal(field.Tag, added.Tag) <= 0).Count(), added);
    }

    private void Write(Harvested entry, ExportFormat format, ArrayBufferWriter<byte> buffer)
    {
        var record = entry.Key.Location is "" ? entry.Record : entry.Record?.With(AtLocation(entry.Record.Description, entry.Key));
        if (record is not null && format.Format == MarcFormat.Iso2709)
        {
            RecordFormat.Marc21.Write(record, buffer);
        }
        else
        {
            format.Write(record?.ToMarc() ?? Deletion(entry.Key), buffer);
        }
    }

    private MarcRecord Deletion(RecordKey key) => new(
        catalogue.Names.Find(key.Database)?.IsAuthority == true ? "00000dz  a2200000n  4500" : "00000dam a2200000 a 4500",
        [Field.Control("001", key.Id), .. key.Location is "" ? [] : new[] { Field.Control("003", key.Location) }]);
}
