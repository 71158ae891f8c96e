using System.Runtime.InteropServices;

namespace Catalog.Marc.Writing;

/// <summary>Brings a record within ISO 2709's limits of 9,999 bytes a field and 99,999 a record.</summary>
internal static class Shortening
{
    /// <param name="size">The bytes that a field's data takes in the encoding to be written.</param>
    public static MarcRecord Fit(MarcRecord record, Func<Field, int> size)
    {
        var fields = record.Fields.SelectMany(field => Split(field, size)).ToList();
        var lengths = fields.ConvertAll(field => Iso2709Writer.EntryLength + size(field) + 1);
        var excess = Iso2709Writer.EmptyLength + lengths.Sum() - Iso2709Writer.MaxRecordLength;
        var dropped = new bool[fields.Count];

        // The numbers, main entry and title (below 250) go last; within each group the longest and latest go first.
        var order = Enumerable.Range(0, fields.Count)
            .OrderByDescending(
                i => (fields[i].Tag is not ("001" or "245"), string.CompareOrdinal(fields[i].Tag, "250") >= 0, lengths[i], i));
        foreach (var i in order.TakeWhile(_ => excess > 0))
        {
            dropped[i] = true;
            excess -= lengths[i];
        }

        return new MarcRecord(record.Leader, [.. fields.Where((_, i) => !dropped[i])]);
    }

    /// <summary>The fields without an interface call for each.</summary>
    public static ReadOnlySpan<Field> FieldSpan(this MarcRecord record) => record.Fields switch
    {
        Field[] array => array,
        List<Field> list => CollectionsMarshal.AsSpan(list),
        var other => other.ToArray(),
    };

    private static IEnumerable<Field> Split(Field field, Func<Field, int> size)
    {
        var rest = field.Data;
        byte[] opening = [];
        while (rest.Length > 0 || field.Data.IsEmpty)
        {
            var room = Iso2709Writer.MaxFieldData - opening.Length;
            Field part;
            int cut;
            do
            {
                cut = CutAt(rest.Span, room);
                part = new Field(field.Tag, opening.Length == 0 ? rest[..cut] : (byte[])[.. opening, .. rest.Span[..cut]]);
                room = room * 3 / 4;
            }
            while (size(part) > Iso2709Writer.MaxFieldData);

            yield return part;
            if (field.IsControl || cut == rest.Length)
            {
                break;
            }

            rest = rest[cut..];
            var open = part.Data.Span.LastIndexOf(Field.Delimiter);
            opening = [.. field.Data.Span[..2], .. rest.Span[0] == Field.Delimiter ? [] : part.Data.Span.Slice(open, 2)];
        }
    }

    // Between subfields if possible, else after a word, else between characters.
    private static int CutAt(ReadOnlySpan<byte> data, int room)
    {
        if (data.Length <= room)
        {
            return data.Length;
        }

        if (data[..(room + 1)].LastIndexOf(Field.Delimiter) is var delimiter && delimiter > room / 2)
        {
            return delimiter;
        }

        if (data[..room].LastIndexOf((byte)' ') is var space && space > room / 2)
        {
            return space + 1;
        }

        while (room > 8 && (data[room] & 0xC0) == 0x80)
        {
            room--;
        }

        return room;
    }
}
