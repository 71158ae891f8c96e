using System.Text.Unicode;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>
/// The MARC in one entry of a list. Each entry is read as a file of its own, so that no damage reaches the next.
/// </summary>
/// <param name="Fault">Why it cannot be taken at all; null if it can.</param>
internal sealed record EntryRecords(MarcFile File, List<ReadRecord> Records, string? Fault)
{
    /// <param name="name">What a report calls the entry.</param>
    public static EntryRecords Of(string name, OaiEntry entry, ReadOptions options)
    {
        var metadata = entry.Metadata ?? [];
        var file = ReadIfPlain(metadata, options) is { } only
            ? new MarcFile(name, MarcFormat.Xml, [only])
            : new MarcFile(name, new MemoryStream(metadata), options);
        List<ReadRecord> records = [.. file.Records()];
        return new EntryRecords(file, records, FaultOf(file, records));
    }

    /// <summary>
    /// Nearly every entry is one well-formed record. Parsing that at once spares telling its format and searching it
    /// for records.
    /// </summary>
    private static ReadRecord? ReadIfPlain(byte[] metadata, ReadOptions options)
    {
        const int TagsOfOneLeader = 2;
        var isOneRecord = metadata.AsSpan().Count("leader>"u8) == TagsOfOneLeader;
        if (!isOneRecord || metadata.Length > options.Limits.MaxRecordBytes || !Utf8.IsValid(metadata))
        {
            return null;
        }

        var decoder = new RecordDecoder(named: null, head: [], isTextFile: true);
        var read = MarcXmlRecord.Read(new RecordDraft(metadata), decoder, unpack: null);
        read.Line = 1;
        return read.Fault is null ? read : null;
    }

    private static string? FaultOf(MarcFile file, List<ReadRecord> records)
    {
        if (records.Count == 0)
        {
            return file.IsDamaged ? file.Refusal : "it holds no MARC record";
        }

        return records.TrueForAll(read => read.Record is { } record && IsEmpty(record)) ? "it is empty" : null;
    }

    /// <summary>
    /// Koha sends a record whose XML is damaged with no fields, or with only its local ones. That must not take the
    /// place of the description that is stored.
    /// </summary>
    private static bool IsEmpty(MarcRecord record) => record.Fields.All(field => field.Tag[0] == '9');
}
