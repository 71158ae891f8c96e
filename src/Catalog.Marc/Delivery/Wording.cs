using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Delivery;

/// <summary>A record's parts as people read them. What a record lacks is empty.</summary>
public static class Wording
{
    /// <summary>The subfields of a title field that hold the title, its subtitle and its parts.</summary>
    internal const string TitleCodes = "abfgknps";

    /// <summary>The title with its subtitle and parts, or an authority record's heading.</summary>
    public static string Title(this MarcRecord record)
    {
        if (record.Kind == RecordKind.Authority)
        {
            return record.Fields.Where(field => field.Tag[0] == '1').Select(Heading).FirstOrDefault("");
        }

        var title = record.First("245") ?? record.FirstOfAny("222", "240", "130", "246");
        return title?.Phrase(TitleCodes) ?? "";
    }

    /// <summary>The title in its own script, when the record has it beside the romanised one.</summary>
    public static string OriginalTitle(this MarcRecord record) => record.All(MarcTag.OtherScript)
        .Where(field => field.LinkedTag == "245")
        .Select(field => field.Phrase(TitleCodes))
        .FirstOrDefault("");

    /// <summary>The main entry, or else the first added name.</summary>
    public static string Author(this MarcRecord record)
    {
        if (record.Kind == RecordKind.Authority)
        {
            return "";
        }

        var name = record.FirstOfAny("100", "110", "111") ?? record.FirstOfAny("700", "710", "711");
        return name?.Name() ?? "";
    }

    /// <summary>Place, publisher and date.</summary>
    public static string Imprint(this MarcRecord record) =>
        record.Imprints().Select(field => field.Phrase("abc")).FirstOrDefault("");

    /// <summary>The statements of publication or, failing those, of production or distribution.</summary>
    internal static List<Field> Imprints(this MarcRecord record)
    {
        var published = record.All("260", "264").Where(field => field.Tag == "260" || field.Indicator2 == '1').ToList();
        return published.Count > 0 ? published : [.. record.All("264").Take(1)];
    }

    /// <summary>The subfields with those codes, as catalogued. With no codes, all that are meant to be read.</summary>
    internal static string Transcript(this Field field, string? codes = null)
    {
        var texts = field.Subfields
            .Where(subfield => codes?.Contains(subfield.Code) ?? IsForReaders(subfield.Code))
            .Select(subfield => subfield.Text.Trim())
            .Where(text => text.Length > 0);
        return Clean(string.Join(' ', texts));
    }

    /// <summary>As <see cref="Transcript"/>, without the punctuation that led on to the next part.</summary>
    internal static string Phrase(this Field field, string? codes = null) => Unpunctuated(field.Transcript(codes));

    /// <summary>Each subfield with one of those codes, as a phrase of its own.</summary>
    internal static IEnumerable<string> Each(this Field field, string codes) => field.Subfields
        .Where(subfield => codes.Contains(subfield.Code))
        .Select(subfield => Unpunctuated(Clean(subfield.Text)))
        .Where(text => text.Length > 0);

    /// <summary>A person, body or meeting, without the title and role that may follow.</summary>
    internal static string Name(this Field field)
    {
        var isMeeting = field.LinkedTag.EndsWith("11", StringComparison.Ordinal);
        var codes = isMeeting ? "acdegnq" : "abcdgnq";
        var parts = field.Subfields
            .TakeWhile(subfield => subfield.Code != 't')
            .Where(subfield => codes.Contains(subfield.Code))
            .Select(subfield => subfield.Text.Trim());
        return Unpunctuated(Clean(string.Join(' ', parts)));
    }

    /// <summary>A heading with its subdivisions: "Tides -- Canada -- Tables".</summary>
    internal static string Heading(this Field field)
    {
        var text = new StringBuilder();
        foreach (var subfield in field.Subfields)
        {
            // $i tells how the heading is related to the record, and is no part of it.
            if (!IsForReaders(subfield.Code) || subfield.Code == 'i')
            {
                continue;
            }

            if (text.Length > 0)
            {
                text.Append(IsSubdivision(subfield) ? " -- " : " ");
            }

            text.Append(subfield.Text.Trim());
        }

        return Unpunctuated(Clean(text.ToString()));
    }

    internal static bool IsSubdivision(Subfield subfield) => subfield.Code is 'v' or 'x' or 'y' or 'z';

    /// <summary>A standard number without the words that may follow it, as in "0306406152 (pbk.)".</summary>
    internal static string WithoutQualifier(string number) => number.Split(' ', '(')[0];

    /// <summary>The addresses in an 856 that a browser may safely follow.</summary>
    internal static IEnumerable<string> Links(this Field field) => field.Subfields
        .Where(subfield => subfield.Code == 'u')
        .Select(subfield => Clean(subfield.Text))
        .Where(IsSafeLink);

    /// <summary>The text, trimmed and without the characters that are not to be printed.</summary>
    internal static string Clean(string text)
    {
        if (text.Any(IsUnprintable))
        {
            text = string.Concat(text.Where(character => !IsUnprintable(character)));
        }

        return NonSortingMarks.Remove(text).Trim();
    }

    /// <summary>The text without its closing punctuation. A full stop stays after an abbreviation.</summary>
    internal static string Unpunctuated(string text)
    {
        text = text.TrimEnd(' ', '/', ':', ';', ',', '=');
        var lastWord = text.AsSpan(text.LastIndexOfAny([' ', '-']) + 1);
        return text.EndsWith('.') && !IsAbbreviation(lastWord) ? text[..^1].TrimEnd() : text;
    }

    private static Field? FirstOfAny(this MarcRecord record, params ReadOnlySpan<string> tags)
    {
        foreach (var field in record.FieldSpan())
        {
            if (tags.Contains(field.Tag))
            {
                return field;
            }
        }

        return null;
    }

    private static bool IsAbbreviation(ReadOnlySpan<char> word) => word switch
    {
        [_, '.'] => true, // an initial
        "ed." or "Jr." or "Sr." or "Co." or "Inc." or "Ltd." or "etc." or "Dept." or "cm." or "ill." => true,
        _ => word.Count('.') > 1 && !word.ContainsAnyInRange('0', '9'), // "U.S.A.", or an ellipsis
    };

    private static bool IsSafeLink(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" or "ftp";

    // The marks around non-filing text are control characters too.
    private static bool IsUnprintable(char character)
    {
        var changesDirection = character is >= '\u202A' and <= '\u202E';
        var isForbiddenInXml = character >= '\uFFFE';
        return char.IsControl(character) || changesDirection || isForbiddenInXml;
    }

    // $w and the digits are for programs, except $3, which names the part of the item that the field is about.
    private static bool IsForReaders(char code) => code is (>= 'a' and <= 'z' and not 'w') or '3';
}
