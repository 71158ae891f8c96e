using System.Text;

namespace Catalog.Marc;

/// <summary>
/// One field, held as the bytes that ISO 2709 sends: two indicators and the subfields, or a control field's text.
/// The readers guarantee valid UTF-8 with no control character but the subfield delimiter.
/// </summary>
public readonly struct Field(string tag, ReadOnlyMemory<byte> data)
{
    public const byte Delimiter = 0x1F;

    internal const int IndicatorCount = 2;

    /// <summary>The delimiter and the code that open a subfield.</summary>
    internal const int SubfieldOpeningLength = 2;

    private static readonly string[] NumericTags =
        [.. Enumerable.Range(0, MarcTag.NumericCount).Select(number => number.ToString("000"))];

    /// <summary>Three ASCII letters or digits.</summary>
    public string Tag { get; } = tag;

    public ReadOnlyMemory<byte> Data { get; } = data;

    /// <summary>True for 00X, and for a field without subfields such as Aleph's FMT.</summary>
    public bool IsControl => MarcTag.IsControl(Tag) || !OpensWithSubfield(Data.Span);

    public char Indicator1 => IsControl ? ' ' : (char)Data.Span[0];

    public char Indicator2 => IsControl ? ' ' : (char)Data.Span[1];

    public SubfieldList Subfields => new(IsControl ? default : Data[IndicatorCount..]);

    /// <summary>A control field's text, or all subfields joined by spaces.</summary>
    public string Text => IsControl
        ? Encoding.UTF8.GetString(Data.Span)
        : string.Join(' ', Subfields.Select(subfield => subfield.Text));

    /// <summary>The tag that an 880 stands for, from its $6; any other field's own tag.</summary>
    public string LinkedTag =>
        HasTag(MarcTag.OtherScript) && Find('6') is { Length: >= MarcTag.Length } link ? TagOf(link.Span) : Tag;

    /// <summary>The first subfield with that code.</summary>
    public string? this[char code] => Find(code) is { } bytes ? Encoding.UTF8.GetString(bytes.Span) : null;

    public static Field Control(string tag, string text) => new(tag, Encoding.UTF8.GetBytes(text));

    /// <summary>A data field. Subfields without text are left out.</summary>
    public static Field Of(
        string tag, char indicator1, char indicator2, params ReadOnlySpan<(char Code, string? Text)> subfields)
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
        var number = MarcTag.Number(bytes);
        return number == MarcTag.NotNumeric ? Encoding.Latin1.GetString(bytes[..MarcTag.Length]) : NumericTags[number];
    }

    /// <summary>The subfields with any of those codes, in field order, joined by spaces.</summary>
    public string Join(string codes)
    {
        var wanted = Subfields.Where(subfield => codes.Contains(subfield.Code));
        return string.Join(' ', wanted.Select(subfield => subfield.Text.Trim()));
    }

    public override string ToString() => $"{Tag} {Encoding.UTF8.GetString(Data.Span).Replace((char)Delimiter, '$')}";

    /// <summary>Whether the data has the form of a data field: two indicators, then a subfield.</summary>
    internal static bool OpensWithSubfield(ReadOnlySpan<byte> data) => data is [_, _, Delimiter, ..];

    /// <summary>Whether ISO 2709 can hold that indicator or subfield code: it is printable ASCII.</summary>
    internal static bool IsPrintable(int code) => code is >= ' ' and <= '~';

    /// <summary>Compares the tag inline, for the loops that look at every field of every record.</summary>
    internal bool HasTag(string other)
    {
        var own = Tag;
        if (own is { Length: MarcTag.Length } && other is { Length: MarcTag.Length })
        {
            return own[0] == other[0] && own[1] == other[1] && own[2] == other[2];
        }

        return own == other;
    }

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
