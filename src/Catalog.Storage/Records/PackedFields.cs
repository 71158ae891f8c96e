using System.Buffers.Binary;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <summary>Who a stored field is for.</summary>
[Flags]
internal enum Audience : byte
{
    Public = 1,
    Export = 2,
    Index = 4,
}

/// <summary>
/// The stored form of fields: for each its tag, its audience, a three-byte length and its bytes. A record has its leader in front.
/// One copy thus serves as the record given and as the record served, and no size limit of ISO 2709 applies.
/// </summary>
internal static class PackedFields
{
    public const int LeaderLength = 24;
    private const int HeaderLength = 7;
    private const int LongestField = (1 << 24) - 1;

    public static byte[]? Pack(IReadOnlyList<Field> fields) =>
        fields.Count == 0 ? null : Pack("", [.. fields.Select(field => (field, Audience.Public))]);

    /// <summary>What is served beside a description: a 926 for each item that is not hidden, then the 927s.</summary>
    public static byte[]? Holdings(IEnumerable<StoredItem> items, IEnumerable<Field> serials) =>
        Pack([.. items.Where(stored => stored.Item.Hidden != true).Select(stored => ItemField.Of(stored.Item)), .. serials]);

    public static byte[] Pack(MarcRecord source, MarcRecord served)
    {
        var fields = new List<(Field, Audience)>(source.Fields.Count + 2);
        var next = 0;
        foreach (var field in served.Fields)
        {
            var match = IndexOf(field, source.Fields, next);
            SkipTo(match);
            fields.Add((field, Audience.Public | Audience.Index | (match < 0 ? 0 : Audience.Export)));
            next = Math.Max(next, match + 1);
        }

        SkipTo(source.Fields.Count);
        return Pack(source.Leader, fields);

        // Aleph's status field is searched (WST) but not served.
        void SkipTo(int end)
        {
            for (; next < end; next++)
            {
                fields.Add((source.Fields[next], Audience.Export | (source.Fields[next].Tag == "STA" ? Audience.Index : 0)));
            }
        }
    }

    public static MarcRecord Record(ReadOnlyMemory<byte> packed, Audience audience) =>
        new(Encoding.Latin1.GetString(packed.Span[..LeaderLength]), Fields(packed[LeaderLength..], audience));

    /// <summary>The fields are slices of <paramref name="packed"/>.</summary>
    public static Field[] Fields(ReadOnlyMemory<byte> packed, Audience audience = Audience.Public)
    {
        var bytes = packed.Span;
        var count = 0;
        for (var field = new Cursor(bytes); field.Next(audience);)
        {
            count++;
        }

        Field[] fields = count == 0 ? [] : new Field[count];
        var cursor = new Cursor(bytes);
        for (var i = 0; cursor.Next(audience); i++)
        {
            fields[i] = new Field(Field.TagOf(cursor.Tag), packed[cursor.Start..cursor.End]);
        }

        return fields;
    }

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

    private static byte[] Pack(string leader, List<(Field Field, Audience Audience)> fields)
    {
        var packed = GC.AllocateUninitializedArray<byte>(leader.Length + fields.Sum(entry => HeaderLength + entry.Field.Data.Length));
        var rest = packed.AsSpan(Encoding.Latin1.GetBytes(leader, packed));
        if (leader.Length > 0)
        {
            // The lengths and the character coding describe a file, not the record, and must not make it count as changed.
            "00000"u8.CopyTo(packed);
            "a2200000"u8.CopyTo(packed.AsSpan(9));
            "4500"u8.CopyTo(packed.AsSpan(20));
        }

        foreach (var (field, audience) in fields)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(field.Data.Length, LongestField);
            (rest[0], rest[1], rest[2]) = ((byte)field.Tag[0], (byte)field.Tag[1], (byte)field.Tag[2]);
            BinaryPrimitives.WriteUInt32LittleEndian(rest[3..], (uint)field.Data.Length << 8 | (uint)audience);
            field.Data.Span.CopyTo(rest[HeaderLength..]);
            rest = rest[(HeaderLength + field.Data.Length)..];
        }

        return packed;
    }

    /// <summary>Walks packed fields where they lie.</summary>
    public ref struct Cursor(ReadOnlySpan<byte> packed)
    {
        private readonly ReadOnlySpan<byte> packed = packed;

        public int Start { get; private set; }

        public int End { get; private set; }

        public readonly ReadOnlySpan<byte> Tag => packed.Slice(Start - HeaderLength, 3);

        public readonly ReadOnlySpan<byte> Data => packed[Start..End];

        public bool Next(Audience audience)
        {
            while (End < packed.Length)
            {
                var header = BinaryPrimitives.ReadUInt32LittleEndian(packed[(End + 3)..]);
                (Start, End) = (End + HeaderLength, End + HeaderLength + (int)(header >> 8));
                if (((Audience)(byte)header & audience) != 0)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
