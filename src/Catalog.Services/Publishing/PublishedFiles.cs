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
public sealed record FileOrder(
    PublishedSet Set, ExportFormat Format, DateTimeOffset? Since = null, string? Recipient = null);

public sealed record PublishedFile(long Records, long Deleted);

/// <summary>Aleph's p_publish_06: a set, or its changes, for catalogues that take files.</summary>
public sealed class PublishedFiles
{
    private const int PageSize = 500;
    private const string LeaderOfDeletedAuthority = "00000dz  a2200000n  4500";
    private const string LeaderOfDeletedTitle = "00000dam a2200000 a 4500";

    private readonly Store store;
    private readonly Repository repository;
    private readonly Publisher publisher;
    private readonly Admission admission;

    public PublishedFiles(Catalogue catalogue, Repository repository, Publisher publisher, Admission admission)
    {
        store = catalogue.Store;
        this.repository = repository;
        this.publisher = publisher;
        this.admission = admission;
    }

    /// <param name="complete">Makes the output final. The recipient's place moves only after it.</param>
    public PublishedFile Write(FileOrder order, Stream output, Action complete)
    {
        publisher.CatchUp();
        var began = publisher.Now();
        var recipientsPlace = PlaceOfRecipient(order);
        var start = order.Since is { } since ? Stamp.Before(since) : recipientsPlace;
        var (written, end) = WriteEntries(order, start, began, output);
        complete();

        if (order.Recipient is not { } recipient)
        {
            return written;
        }

        var leavesGap = order.Since > began || start?.Microseconds > recipientsPlace?.Microseconds;
        if (leavesGap)
        {
            Log.Warning(
                "--since may have left out changes that {Recipient} has not had, so their place has not moved",
                recipient);
        }
        else
        {
            store.Write(connection => PublishedTable.SavePlace(connection, order.Set.Name, recipient, end));
        }

        return written;
    }

    /// <summary>
    /// The record with its location in 003, as in a deletion, since two locations of a union database may use one 001.
    /// The former 003 goes into a 035.
    /// </summary>
    private static MarcRecord WithLocation(MarcRecord record, RecordKey key)
    {
        var fields = record.Fields.Where(field => field.Tag != "003").ToList();
        if (record.First("003") is { } agency)
        {
            InsertByTag(fields, Field.Of("035", ' ', ' ', ('a', $"({agency.Text.Trim()}){key.Id}")));
        }

        InsertByTag(fields, Field.Control("003", key.Location));
        return new MarcRecord(record.Leader, fields);
    }

    private static void InsertByTag(List<Field> fields, Field added)
    {
        var place = fields.TakeWhile(field => string.CompareOrdinal(field.Tag, added.Tag) <= 0).Count();
        fields.Insert(place, added);
    }

    /// <returns>Null when there is no recipient, or they have had no file of that set.</returns>
    private Stamp? PlaceOfRecipient(FileOrder order) => order.Recipient is { } recipient
        ? store.Read(connection => PublishedTable.PlaceOf(connection, order.Set.Name, recipient))
        : null;

    /// <param name="start">The stamp after which the changes begin; null for a full file.</param>
    /// <returns>What was written, and the last stamp that was reached.</returns>
    private (PublishedFile Written, Stamp End) WriteEntries(
        FileOrder order, Stamp? start, DateTimeOffset began, Stream output)
    {
        var place = start ?? default;
        var records = 0L;
        var deleted = 0L;
        var buffer = new ArrayBufferWriter<byte>();
        output.Write(Encoding.UTF8.GetBytes(order.Format.Opening));
        foreach (var entry in repository.List(admission.Public, order.Set, place, Stamp.Last, PageSize, TimeSpan.Zero))
        {
            place = entry.Stamp;

            // A full file has no deletions, but for a record that went while it was being written.
            var isDeletion = entry.Record is null;
            if (isDeletion && start is null && entry.Stamp.Time < began)
            {
                continue;
            }

            buffer.ResetWrittenCount();
            if (records + deleted > 0)
            {
                Encoding.UTF8.GetBytes(order.Format.Separator, buffer);
            }

            Encode(entry, order.Format, buffer);
            output.Write(buffer.WrittenSpan);
            if (isDeletion)
            {
                deleted++;
            }
            else
            {
                records++;
            }
        }

        output.Write(Encoding.UTF8.GetBytes(order.Format.Closing));
        return (new PublishedFile(records, deleted), place);
    }

    private void Encode(Harvested entry, ExportFormat format, ArrayBufferWriter<byte> buffer)
    {
        if (entry.Record is not { } record)
        {
            format.Write(Deletion(entry.Key), buffer);
            return;
        }

        if (entry.Key.Location is not "")
        {
            record = record.With(WithLocation(record.Description, entry.Key));
        }

        if (format.Format == MarcFormat.Iso2709)
        {
            RecordFormat.Marc21.Write(record, buffer);
        }
        else
        {
            format.Write(record.ToMarc(), buffer);
        }
    }

    private MarcRecord Deletion(RecordKey key)
    {
        List<Field> fields = [Field.Control("001", key.Id)];
        if (key.Location is not "")
        {
            fields.Add(Field.Control("003", key.Location));
        }

        return new MarcRecord(repository.IsAuthority(key) ? LeaderOfDeletedAuthority : LeaderOfDeletedTitle, fields);
    }
}
