using System.Buffers.Binary;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <summary>
/// The stored form of fields: for each its tag, its audience, a three-byte length and its bytes. A record has its
/// leader in front. One copy thus serves as the record given and as the record served, and no size limit of ISO 2709
/// applies.
/// </summary>
internal static class PackedFields
{
    public const int LeaderLength = 24;

    // A field's header is its tag and one little-endian word, with the audience in the low byte and the length above.
    private const int TagLength = 3;
    private const int HeaderLength = TagLength + sizeof(uint);
    private const int AudienceBits = 8;
    private const int LongestField = (int)(uint.MaxValue >> AudienceBits);

    private const Audience Served = Audience.Public | Audience.Index;

    /// <summary>Aleph's status field, which is searched (as WST) but not served.</summary>
    private const string StatusTag = "STA";

    /// <summary>
    /// The first field of a record that came as UNIMARC, which holds its own leader. No reader lets this tag through.
    /// </summary>
    private const string UnimarcLeaderTag = "LDR";

    /// <summary>Packs public fields, without a leader. Null when there are none.</summary>
    public static byte[]? Pack(IReadOnlyList<Field> fields)
    {
        if (fields.Count == 0)
        {
            return null;
        }

        return Pack(leader: "", [.. fields.Select(field => new MarkedField(field, Audience.Public))]);
    }

    /// <summary>Packs what is served beside a description: a 926 for each item not hidden, then the 927s.</summary>
    public static byte[]? Holdings(IEnumerable<StoredItem> items, IEnumerable<Field> serials)
    {
        var itemFields = items.Where(stored => stored.Item.Hidden != true).Select(stored => ItemField.Of(stored.Item));
        return Pack([.. itemFields, .. serials]);
    }

    /// <summary>Packs the record as given, and all that is served of it.</summary>
    public static byte[] Pack(PreparedRecord record)
    {
        if (record.PublicUnimarc is not { } unimarc)
        {
            return Pack(record.Source, record.Public);
        }

        List<MarkedField> fields = [new(Field.Control(UnimarcLeaderTag, record.Source.Leader), Audience: default)];
        AddMerged(fields, record.Source, unimarc, Audience.Unimarc);
        fields.AddRange(record.Public.Fields.Select(field => new MarkedField(field, Served)));
        return Pack(record.Public.Leader, fields);
    }

    /// <summary>
    /// Packs the record as given and the record as served into one. A field that both have is stored once, and each
    /// record's fields keep their order.
    /// </summary>
    public static byte[] Pack(MarcRecord source, MarcRecord served)
    {
        const int RoomForAddedFields = 2;

        var fields = new List<MarkedField>(source.Fields.Count + RoomForAddedFields);
        AddMerged(fields, source, served, Served);
        return Pack(source.Leader, fields);
    }

    /// <summary>Whether the packed record came as UNIMARC.</summary>
    public static bool IsUnimarc(ReadOnlySpan<byte> packed) => packed[LeaderLength..].StartsWith("LDR"u8);

    /// <summary>Unpacks a record as that audience has it. Its fields are slices of <paramref name="packed"/>.</summary>
    public static MarcRecord Record(ReadOnlyMemory<byte> packed, Audience audience)
    {
        var wantsOriginal = audience is Audience.Export or Audience.Unimarc;
        var leaderStart = wantsOriginal && IsUnimarc(packed.Span) ? LeaderLength + HeaderLength : 0;
        var leader = Encoding.Latin1.GetString(packed.Span.Slice(leaderStart, LeaderLength));
        return new MarcRecord(leader, Fields(packed[LeaderLength..], audience));
    }

    /// <summary>Unpacks fields that have no leader in front. They are slices of <paramref name="packed"/>.</summary>
    public static Field[] Fields(ReadOnlyMemory<byte> packed, Audience audience = Audience.Public)
    {
        var bytes = packed.Span;
        var count = Count(bytes, audience);
        if (count == 0)
        {
            return [];
        }

        var fields = new Field[count];
        var cursor = new Cursor(bytes);
        for (var i = 0; i < count; i++)
        {
            cursor.Next(audience);
            fields[i] = new Field(Field.TagOf(cursor.Tag), packed[cursor.Start..cursor.End]);
        }

        return fields;
    }

    private static void AddMerged(List<MarkedField> fields, MarcRecord source, MarcRecord served, Audience audience)
    {
        var nextInSource = 0;
        foreach (var field in served.Fields)
        {
            var placeInSource = IndexOf(field, source.Fields, nextInSource);
            if (placeInSource < 0)
            {
                fields.Add(new MarkedField(field, audience));
                continue;
            }

            AddUnserved(fields, source.Fields, nextInSource, placeInSource);
            fields.Add(new MarkedField(field, audience | Audience.Export));
            nextInSource = placeInSource + 1;
        }

        AddUnserved(fields, source.Fields, nextInSource, source.Fields.Count);
    }

    private static int Count(ReadOnlySpan<byte> packed, Audience audience)
    {
        var count = 0;
        var cursor = new Cursor(packed);
        while (cursor.Next(audience))
        {
            count++;
        }

        return count;
    }

    /// <summary>
    /// The place of that very field from a start on, or -1. Only a field that shares its memory counts as the same.
    /// </summary>
    private static int IndexOf(Field field, IReadOnlyList<Field> fields, int start)
    {
        for (var i = start; i < fields.Count; i++)
        {
            if (fields[i].Data.Equals(field.Data) && fields[i].Tag == field.Tag)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Adds a range of the given record's fields, which the served record lacks.</summary>
    private static void AddUnserved(List<MarkedField> fields, IReadOnlyList<Field> source, int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            var audience = source[i].Tag == StatusTag ? Audience.Export | Audience.Index : Audience.Export;
            fields.Add(new MarkedField(source[i], audience));
        }
    }

    private static byte[] Pack(string leader, List<MarkedField> fields)
    {
        var length = leader.Length + fields.Sum(marked => HeaderLength + marked.Field.Data.Length);
        var packed = GC.AllocateUninitializedArray<byte>(length);
        if (leader.Length > 0)
        {
            WriteLeader(leader, packed);
        }

        var rest = packed.AsSpan(leader.Length);
        foreach (var (field, audience) in fields)
        {
            WriteField(field, audience, rest);
            rest = rest[(HeaderLength + field.Data.Length)..];
        }

        return packed;
    }

    /// <summary>
    /// Writes a leader with fixed values for its lengths and character coding. Those describe a file, not the record,
    /// and must not make it count as changed.
    /// </summary>
    private static void WriteLeader(string leader, Span<byte> packed)
    {
        const int RecordLength = 0;
        const int CodingCountsAndBaseAddress = 9;
        const int EntryMap = 20;

        Encoding.Latin1.GetBytes(leader, packed);
        "00000"u8.CopyTo(packed[RecordLength..]);
        "a2200000"u8.CopyTo(packed[CodingCountsAndBaseAddress..]);
        "4500"u8.CopyTo(packed[EntryMap..]);
    }

    private static void WriteField(Field field, Audience audience, Span<byte> packed)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(field.Data.Length, LongestField);
        for (var i = 0; i < TagLength; i++)
        {
            packed[i] = (byte)field.Tag[i];
        }

        var lengthAndAudience = ((uint)field.Data.Length << AudienceBits) | (uint)audience;
        BinaryPrimitives.WriteUInt32LittleEndian(packed[TagLength..], lengthAndAudience);
        field.Data.Span.CopyTo(packed[HeaderLength..]);
    }

    /// <summary>Walks packed fields where they lie.</summary>
    public ref struct Cursor(ReadOnlySpan<byte> packed)
    {
        private readonly ReadOnlySpan<byte> packed = packed;

        /// <summary>Where the present field's data starts.</summary>
        public int Start { get; private set; }

        /// <summary>Where it ends, and the next field's header starts.</summary>
        public int End { get; private set; }

        public readonly ReadOnlySpan<byte> Tag => packed.Slice(Start - HeaderLength, TagLength);

        public readonly ReadOnlySpan<byte> Data => packed[Start..End];

        /// <summary>Moves to the next field for that audience. False when there is none.</summary>
        public bool Next(Audience audience)
        {
            while (End < packed.Length)
            {
                var lengthAndAudience = BinaryPrimitives.ReadUInt32LittleEndian(packed[(End + TagLength)..]);
                Start = End + HeaderLength;
                End = Start + (int)(lengthAndAudience >> AudienceBits);
                if (((Audience)(byte)lengthAndAudience & audience) != 0)
                {
                    return true;
                }
            }

            return false;
        }
    }

    private readonly record struct MarkedField(Field Field, Audience Audience);
}
