using System.IO.Hashing;
using System.Text;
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
    private static readonly RepairKind SharedId =
        new("shared-001", "Holdings record with its title's 001; it was given an id of its own");

    /// <param name="name">What a report calls the entry.</param>
    public static EntryRecords Of(string name, OaiEntry entry, ReadOptions options)
    {
        var metadata = entry.Metadata ?? [];
        var file = ReadIfPlain(metadata, options) is { } only
            ? new MarcFile(name, MarcFormat.Xml, [only])
            : new MarcFile(name, new MemoryStream(metadata), options);
        List<ReadRecord> records = [.. file.Records()];
        if (records is [{ Record: { Kind: RecordKind.Holdings } holdings } read] && SharesTitlesId(holdings))
        {
            records = [UnderOwnId(read, holdings, entry.Identifier)];
        }

        return new EntryRecords(file, records, FaultOf(file, records));
    }

    private static bool SharesTitlesId(MarcRecord holdings) =>
        holdings.ControlNumber is { } id && (holdings.First("004")?.Text.Trim() ?? id) == id;

    /// <summary>
    /// Holdings records that share their title's 001 replace one another as a group, which suits a file that has them
    /// all. A pull brings them one by one, so each gets an id of its own, and names the title in its 004.
    /// </summary>
    private static ReadRecord UnderOwnId(ReadRecord read, MarcRecord holdings, string identifier)
    {
        var titleId = holdings.ControlNumber!;
        var id = $"{titleId}-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(identifier)):x16}";
        var others = holdings.Fields.Where(field => field.Tag is not ("001" or "004"));
        Field[] fields = [Field.Control("001", id), Field.Control("004", titleId), .. others];
        return new ReadRecord
        {
            Record = new MarcRecord(holdings.Leader, fields),
            Repairs = [.. read.Repairs, new Repair(SharedId, $"{titleId} became {id}")],
            Bytes = read.Bytes,
            Line = read.Line,
        };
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
