using System.Text;

namespace Catalog.Marc.Delivery;

/// <summary>A record's parts as people read them. What a record lacks is empty.</summary>
public static class Wording
{
    /// <summary>The title with its subtitle and parts, or an authority record's heading.</summary>
    public static string Title(this MarcRecord record) => record.Kind == RecordKind.Authority
        ? record.Fields.Where(field => field.Tag[0] == '1').Select(Heading).FirstOrDefault("")
        : record.All("245").Concat(record.All("222", "240", "130", "246")).Select(field => field.Phrase("abfgknps")).FirstOrDefault("");

    /// <summary>The title in its own script, when the record has it beside the romanised one.</summary>
    public static string OriginalTitle(this MarcRecord record) =>
        record.All("880").Where(field => field.LinkedTag == "245").Select(field => field.Phrase("abfgknps")).FirstOrDefault("");

    /// <summary>The main entry, or else the first added name.</summary>
    public static string Author(this MarcRecord record) => record.Kind == RecordKind.Authority
        ? ""
        : record.All("100", "110", "111").Concat(record.All("700", "710", "711")).Select(Name).FirstOrDefault("");

    /// <summary>Place, publisher and date.</summary>
    public static string Imprint(this MarcRecord record) => record.Imprints().Select(field => field.Phrase("abc")).FirstOrDefault("");

    /// <summary>The statements of publication or, failing those, of production or distribution.</summary>
    internal static List<Field> Imprints(this MarcRecord record) =>
        record.All("260", "264").Where(field => field.Tag == "260" || field.Indicator2 == '1').ToList() is { Count: > 0 } published
            ? published
            : [.. record.All("264").Take(1)];

    /// <summary>The subfields with those codes, as catalogued. With no codes, all that are meant to be read.</summary>
    internal static string Transcript(this Field field, string? codes = null) =>
        Clean(string.Join(' ', field.Subfields.Where(subfield => codes?.Contains(subfield.Code) ?? IsRead(subfield.Code))
            .Select(subfield => subfield.Text.Trim()).Where(text => text.Length > 0)));

    /// <summary>As <see cref="Transcript"/>, without the punctuation that led on to the next part.</summary>
    internal static string Phrase(this Field field, string? codes = null) => Unpunctuated(field.Transcript(codes));

    internal static IEnumerable<string> Each(this Field field, string codes) =>
        field.Subfields.Where(subfield => codes.Contains(subfield.Code)).Select(subfield => Unpunctuated(Clean(subfield.Text)))
            .Where(text => text.Length > 0);

    /// <summary>A person, body or meeting, without the title and role that may follow.</summary>
    internal static string Name(this Field field)
    {
        var codes = field.LinkedTag.EndsWith("11", StringComparison.Ordinal) ? "acdegnq" : "abcdgnq";
        var parts = field.Subfields.TakeWhile(subfield => subfield.Code != 't').Where(subfield => codes.Contains(subfield.Code));
        return Unpunctuated(Clean(string.Join(' ', parts.Select(subfield => subfield.Text.Trim()))));
    }

    /// <summary>A heading with its subdivisions: "Tides -- Canada -- Tables".</summary>
    internal static string Heading(this Field field)
    {
        var text = new StringBuilder();
        foreach (var subfield in field.Subfields.Where(subfield => IsRead(subfield.Code) && subfield.Code != 'i'))
        {
            text.Append(text.Length == 0 ? "" : subfield.Code is 'v' or 'x' or 'y' or 'z' ? " -- " : " ").Append(subfield.Text.Trim());
        }

        return Unpunctuated(Clean(text.ToString()));
    }

    /// <summary>The addresses in an 856 that a browser may safely follow.</summary>
    internal static IEnumerable<string> Links(this Field field) =>
        field.Subfields.Where(subfield => subfield.Code == 'u').Select(subfield => Clean(subfield.Text))
            .Where(address => Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" or "ftp");

    /// <summary>Without control characters, which mark non-filing text too, stray changes of direction, and what XML forbids.</summary>
    internal static string Clean(string text)
    {
        static bool IsUnprintable(char character) => char.IsControl(character) || character is (>= '\u202A' and <= '\u202E') or >= '\uFFFE';
        return (text.Any(IsUnprintable) ? string.Concat(text.Where(character => !IsUnprintable(character))) : text).Trim();
    }

    // A closing full stop stays after an initial, an ellipsis or a short abbreviation ("ed.", "Inc.").
    internal static string Unpunctuated(string text)
    {
        text = text.TrimEnd(' ', '/', ':', ';', ',', '=');
        var word = text.AsSpan(text.LastIndexOfAny([' ', '-']) + 1);
        var isAbbreviation = word is [_, '.']
            or "ed." or "Jr." or "Sr." or "Co." or "Inc." or "Ltd." or "etc." or "Dept." or "cm." or "ill."
            || (word.Count('.') > 1 && !word.ContainsAnyInRange('0', '9'));
        return text.EndsWith('.') && !isAbbreviation ? text[..^1].TrimEnd() : text;
    }

    private static bool IsRead(char code) => code is (>= 'a' and <= 'z' and not 'w') or '3';
}
