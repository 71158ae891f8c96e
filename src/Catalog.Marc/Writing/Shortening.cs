namespace Catalog.Marc.Writing;

/// <summary>Brings a record within ISO 2709's limits of 9,999 bytes a field and 99,999 a record.</summary>
internal static class Shortening
{
    // A part is never cut shorter, so that splitting ends even in bytes that are not UTF-8.
    private const int ShortestPart = 8;

    /// <summary>Continues each overlong field in repeats of it, then leaves out fields until the record fits.</summary>
    /// <param name="size">The bytes that a field's data takes in the encoding to be written.</param>
    public static MarcRecord Fit(MarcRecord record, Func<Field, int> size)
    {
        var fields = record.Fields.SelectMany(field => Split(field, size)).ToList();
        var lengths = fields.ConvertAll(field => Iso2709Writer.FieldOverhead + size(field));
        var excess = Iso2709Writer.EmptyLength + lengths.Sum() - Iso2709Writer.MaxRecordLength;
        var leastNeededFirst = Enumerable.Range(0, fields.Count)
            .OrderBy(place => Importance(fields[place].Tag))
            .ThenByDescending(place => lengths[place])
            .ThenByDescending(place => place);
        var dropped = new bool[fields.Count];
        foreach (var place in leastNeededFirst)
        {
            if (excess <= 0)
            {
                break;
            }

            dropped[place] = true;
            excess -= lengths[place];
        }

        return new MarcRecord(record.Leader, [.. fields.Where((_, place) => !dropped[place])]);
    }

    /// <summary>The id and title matter most, then the numbers, main entry and other titles (below 250).</summary>
    private static int Importance(string tag) => tag switch
    {
        "001" or "245" => 2,
        _ when string.CompareOrdinal(tag, "250") < 0 => 1,
        _ => 0,
    };

    /// <summary>The field in parts that fit. A control field cannot be repeated, and so loses its end.</summary>
    private static IEnumerable<Field> Split(Field field, Func<Field, int> size)
    {
        var rest = field.Data;
        byte[] opening = [];
        while (true)
        {
            var (part, taken) = FirstPart(field.Tag, opening, rest, size);
            yield return part;
            if (field.IsControl || taken == rest.Length)
            {
                yield break;
            }

            rest = rest[taken..];
            opening = OpeningAfter(part.Data.Span, rest.Span);
        }
    }

    /// <summary>
    /// A field with the opening and as much of the data as fits, and how many bytes of the data that is.
    /// </summary>
    private static (Field Part, int Taken) FirstPart(
        string tag, byte[] opening, ReadOnlyMemory<byte> data, Func<Field, int> size)
    {
        var room = Iso2709Writer.MaxFieldData - opening.Length;
        while (true)
        {
            var cut = CutAt(data.Span, room);
            var partData = opening.Length == 0 ? data[..cut] : (byte[])[.. opening, .. data.Span[..cut]];
            var part = new Field(tag, partData);
            if (size(part) <= Iso2709Writer.MaxFieldData)
            {
                return (part, cut);
            }

            // The text is longer in the encoding to be written than in UTF-8.
            room = room * 3 / 4;
        }
    }

    /// <summary>What a repeat opens with: the indicators, and the code of a subfield that was cut in two.</summary>
    private static byte[] OpeningAfter(ReadOnlySpan<byte> part, ReadOnlySpan<byte> rest)
    {
        var indicators = part[..Field.IndicatorCount];
        if (rest[0] == Field.Delimiter)
        {
            return [.. indicators];
        }

        var lastSubfield = part.LastIndexOf(Field.Delimiter);
        return [.. indicators, .. part.Slice(lastSubfield, Field.SubfieldOpeningLength)];
    }

    /// <summary>
    /// Where to cut the data: between subfields if possible, else after a word, else between characters.
    /// </summary>
    private static int CutAt(ReadOnlySpan<byte> data, int room)
    {
        if (data.Length <= room)
        {
            return data.Length;
        }

        var delimiter = data[..(room + 1)].LastIndexOf(Field.Delimiter);
        if (delimiter > room / 2)
        {
            return delimiter;
        }

        var space = data[..room].LastIndexOf((byte)' ');
        if (space > room / 2)
        {
            return space + 1;
        }

        var cut = room;
        while (cut > ShortestPart && ContinuesUtf8Character(data[cut]))
        {
            cut--;
        }

        return cut;
    }

    private static bool ContinuesUtf8Character(byte value) => value is >= 0x80 and <= 0xBF;
}
