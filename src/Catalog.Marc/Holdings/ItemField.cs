using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// The stored form of a public copy: a 926 whose $a to $f are Symphony's and are sent as they stand, followed by
/// subfields of our own for the formats that say more.
/// </summary>
public static class ItemField
{
    public const string Tag = "926";

    /// <summary>926 $b of a copy without a shelf. Resource-sharing clients skip a 926 that has no $b.</summary>
    public const string UnknownShelf = "UNKNOWN";

    // Five values this long, at three bytes a character, still fit one ISO 2709 field.
    private const int LongestValue = 600;

    public static Field Of(Item item)
    {
        var current = item.CurrentLocation is { Length: > 0 } location ? location : UnknownShelf;
        ReadOnlySpan<(char Code, string? Text)> subfields =
        [
            ('a', item.Library),
            ('b', current),
            ('c', item.CallNumber),
            ('d', item.Type),
            ('e', current == Item.CheckedOut ? DueDates.DayFirst(item.DueDate) : null),
            ('f', item.Copy),
            ('p', item.Barcode),
            ('l', current == item.Location && IsPlace(current) ? null : item.Location),
            ('s', item.ProcessStatus),
            ('z', item.Note),
            ('1', item.EnumerationA),
            ('2', item.EnumerationB),
            ('3', item.EnumerationC),
            ('4', item.EnumerationD),
            ('h', item.HomeLocation),
            ('o', item.HomeLibrary),
        ];
        return new Field(Tag, Encode(subfields));
    }

    /// <summary>The copy that <see cref="Of"/> stored. What it lacked is null.</summary>
    public static Item Read(Field field)
    {
        var current = field['b'] ?? UnknownShelf;
        var shelf = field['l'];
        var isPlace = shelf is null && IsPlace(current);
        return new Item
        {
            Library = field['a'],
            Location = isPlace ? current : shelf,
            Status = isPlace || current == UnknownShelf ? null : current,
            CallNumber = field['c'],
            Type = field['d'],
            DueDate = DueDates.Parse(field['e']),
            Copy = field['f'],
            Barcode = field['p'],
            ProcessStatus = field['s'],
            Note = field['z'],
            EnumerationA = field['1'],
            EnumerationB = field['2'],
            EnumerationC = field['3'],
            EnumerationD = field['4'],
            HomeLocation = field['h'],
            HomeLibrary = field['o'],
        };
    }

    /// <summary>How many bytes the indicators and $a to $f take, which are the part that is sent.</summary>
    public static int SymphonyLength(ReadOnlySpan<byte> data)
    {
        var end = Field.IndicatorCount;
        while (end + 1 < data.Length && data[end + 1] is >= (byte)'a' and <= (byte)'f')
        {
            var length = data[(end + 1)..].IndexOf(Field.Delimiter);
            end = length < 0 ? data.Length : end + 1 + length;
        }

        return end;
    }

    /// <summary>
    /// Blank indicators and the subfields that have text. They are measured first, to allocate only once.
    /// </summary>
    private static byte[] Encode(ReadOnlySpan<(char Code, string? Text)> subfields)
    {
        var length = Field.IndicatorCount;
        foreach (var (_, text) in subfields)
        {
            if (!string.IsNullOrEmpty(text))
            {
                length += Field.SubfieldOpeningLength + Encoding.UTF8.GetByteCount(Clipped(text));
            }
        }

        var data = new byte[length];
        "  "u8.CopyTo(data);
        var rest = data.AsSpan(Field.IndicatorCount);
        foreach (var (code, text) in subfields)
        {
            if (!string.IsNullOrEmpty(text))
            {
                rest[0] = Field.Delimiter;
                rest[1] = (byte)code;
                rest = rest[Field.SubfieldOpeningLength..];
                var written = Encoding.UTF8.GetBytes(Clipped(text), rest);
                BlankControlCharacters(rest[..written]);
                rest = rest[written..];
            }
        }

        return data;
    }

    /// <summary>Whether a $b can be where a copy is. To Symphony, INTRANSIT and BINDERY are places too.</summary>
    private static bool IsPlace(string current) => current
        is not (Item.CheckedOut or Item.Missing or Availability.NotForLoan or Availability.Unavailable or UnknownShelf);

    private static ReadOnlySpan<char> Clipped(string text) => text.AsSpan(0, Math.Min(text.Length, LongestValue));

    // A cell of a table may hold line breaks, or even a subfield delimiter.
    private static void BlankControlCharacters(Span<byte> text)
    {
        foreach (ref var value in text)
        {
            if (value < ' ')
            {
                value = (byte)' ';
            }
        }
    }
}
