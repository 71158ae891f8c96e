using System.Text;

namespace Catalog.Marc;

/// <summary>
/// One field, held as the bytes that ISO 2709 sends: two indicators and the subfields, or a control field's text.
/// The readers guarantee valid UTF-8 with no control character but the subfield delimiter.
/// </summary>
public readonly struct Field(string tag, ReadOnlyMemory<byte> data)
{
    public const byte Delimiter = 0x1F;

    private static readonly string[] NumericTags = [.. Enumerable.Range(0, 1000).Select(number => number.ToString("000"))];

    /// <summary>Three ASCII letters or digits.</summary>
    public string Tag { get; } = tag;

    public ReadOnlyMemory<byte> Data { get; } = data;

    /// <summary>True for 00X, and for a field without subfields such as Aleph's FMT.</summary>
    public bool IsControl => Tag is ['0', '0', _] || Data.Span is not [_, _, Delimiter, ..];

    public char Indicator1 => IsControl ? ' ' : (char)Data.Span[0];

    public char Indicator2 => IsControl ? ' ' : (char)Data.Span[1];

    public SubfieldList Subfields => new(IsControl ? default : Data[2..]);

    /// <summary>A control field's text, or all subfields joined by spaces.</summary>
    public string Text => IsControl ? Encoding.UTF8.GetString(Data.Span) : string.Join(' ', Subfields.Select(subfield => subfield.Text));

    /// <summary>The tag that an 880 stands for, from its $6; any other field's own tag.</summary>
    public string LinkedTag => Tag == "880" && Find('6') is { Length: >= 3 } link ? TagOf(link.Span[..3]) : Tag;

    /// <summary>The first subfield with that code.</summary>
    public string? this[char code] => Find(code) is { } bytes ? Encoding.UTF8.GetString(bytes.Span) : null;

    public static Field Control(string tag, string text) => new(tag, Encoding.UTF8.GetBytes(text));

    /// <summary>A data field. Subfields without text are left out.</summary>
    public static Field Of(string tag, char indicator1, char indicator2, params ReadOnlySpan<(char Code, string? Text)> subfields)
    {
        var data = new StringBuilder().Append(indicator1).Append(indicator2);
        foreach (var (code, text) in subfields)
        {
            if (!string.IsNullOrEmpty(text))
            {
                data.Append((char)Delimiter).Append(code).Append(text);
            }
        }

        return new Field(tag, Encoding.UTF8.GetBytes(data.ToString()));
    }

    /// <summary>The tag in three bytes, without allocating when it is a number.</summary>
    public static string TagOf(ReadOnlySpan<byte> bytes)
    {
        uint hundreds = bytes[0] - 48u, tens = bytes[1] - 48u, units = bytes[2] - 48u;
        return hundreds < 10 && tens < 10 && units < 10
            ? NumericTags[hundreds * 100 + tens * 10 + units]
            : Encoding.Latin1.GetString(bytes[..3]);
    }

    /// <summary>The subfields with any of those codes, in field order, joined by spaces.</summary>
    public string Join(string codes) =>
        string.Join(' ', Subfields.Where(subfield => codes.Contains(subfield.Code)).Select(subfield => subfield.Text.Trim()));

    public override string ToString() => $"{Tag} {Encoding.UTF8.GetString(Data.Span).Replace((char)Delimiter, '$')}";

    private ReadOnlyMemory<byte>? Find(char code)
    {
        foreach (var subfield in Subfields)
        {
            if (subfield.Code == code)
            {
                return subfield.Bytes;
            }
        }

        return null;
    }
}
