using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Marc;

namespace Catalog.Index.Sorting;

/// <summary>The folded text by which a record sorts under its title or its author.</summary>
internal static class SortValues
{
    private const int LongestOnStack = 1024;

    private static readonly SubfieldCodes HeadingCodes = SubfieldCodes.Of(HeadingValues.AuthorityHeadingCodes);
    private static readonly SubfieldCodes TitleCodes = SubfieldCodes.Of("abfgknps");
    private static readonly SubfieldCodes NameCodes = SubfieldCodes.Of("abcdnq");

    public static ReadOnlySpan<byte> Title(MarcRecord record, ref byte[] scratch)
    {
        if (AuthorityHeading(record) is { } heading)
        {
            return FilingForm(heading, HeadingCodes, record.Kind, ref scratch);
        }

        return record.First("245") is { } title ? FilingForm(title, TitleCodes, record.Kind, ref scratch) : [];
    }

    public static ReadOnlySpan<byte> Author(MarcRecord record, ref byte[] scratch)
    {
        // Fields are in tag order, so the first name is the main entry if there is one.
        var name = AuthorityHeading(record)
            ?? First(record, tag => tag is "100" or "110" or "111" or "700" or "710" or "711");
        return name is { } field ? FilingForm(field, NameCodes, record.Kind, ref scratch) : [];
    }

    private static Field? AuthorityHeading(MarcRecord record) =>
        record.Kind == RecordKind.Authority ? First(record, tag => tag[0] == '1') : null;

    private static Field? First(MarcRecord record, Func<string, bool> isWanted)
    {
        for (var i = 0; i < record.Fields.Count; i++)
        {
            var field = record.Fields[i];
            if (isWanted(field.Tag))
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>Those subfields, joined by spaces and folded, without the initial article.</summary>
    private static ReadOnlySpan<byte> FilingForm(Field field, SubfieldCodes codes, RecordKind kind, ref byte[] scratch)
    {
        var room = field.Data.Length;
        var joined = room <= LongestOnStack ? stackalloc byte[room] : new byte[room];
        var length = 0;
        foreach (var subfield in field.Subfields)
        {
            if (codes.Contains(subfield.Code))
            {
                var part = Trim(subfield.Bytes.Span);
                part.CopyTo(joined[length..]);
                joined[length + part.Length] = Folding.Space;
                length += part.Length + 1;
            }
        }

        if (length == 0)
        {
            return [];
        }

        var text = joined[..(length - 1)];
        var start = NonFiling.Start(text, NonFiling.Count(field, kind));
        return Folding.Fold(text[start..], ref scratch);
    }

    // White space before the article would upset the indicator's count.
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        var trimmed = text[Ascii.Trim(text)];
        var hasAsciiEnds = trimmed.IsEmpty || (Ascii.IsValid(trimmed[0]) && Ascii.IsValid(trimmed[^1]));
        return hasAsciiEnds ? trimmed : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text).Trim());
    }
}
