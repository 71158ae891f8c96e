using System.Text;
using Catalog.Marc;

namespace Testing;

/// <summary>Records written as lines such as "245 10 $aTitle$bsubtitle", where _ is a blank indicator.</summary>
internal static class Records
{
    public static MarcRecord Book(string id, params string[] lines) => Of("nam", id, lines);

    /// <param name="type">Leader/05-07: status, type of record, bibliographic level.</param>
    public static MarcRecord Of(string type, string id, params string[] lines) =>
        new($"00000{type} a2200000 a 4500", [Field.Control("001", id), .. lines.Select(Line)]);

    /// <summary>A UNIMARC book, with the leader that the readers give one.</summary>
    public static MarcRecord UnimarcBook(string id, params string[] lines) =>
        new("00000nam0 2200000   450 ", [Field.Control("001", id), .. lines.Select(Line)]);

    /// <summary>The line of a UNIMARC 100 for a book of 1998 that declares those character sets.</summary>
    public static string ProcessingData(string sets = "50  ") => $"100 __ $a19990524d1998    m  y0frey{sets}    ba";

    /// <summary>The line of an 008 with that date 1 and language.</summary>
    public static string Fixed(string year = "1995", string language = "eng") =>
        $"008 950101s{year}    xxu{"",17}{language} d";

    public static Field Line(string line)
    {
        var tag = line[..3];
        var rest = line[4..];
        if (tag is ['0', '0', _])
        {
            return Field.Control(tag, rest);
        }

        var indicators = rest[..2].Replace('_', ' ');
        var subfields = rest[3..].Replace('$', (char)Field.Delimiter);
        return new Field(tag, Encoding.UTF8.GetBytes(indicators + subfields));
    }

    /// <summary>Each field of that tag, as "$aone$btwo".</summary>
    public static string[] Values(this MarcRecord record, string tag) => [.. record.All(tag).Select(SubfieldsOf)];

    private static string SubfieldsOf(Field field) =>
        string.Concat(field.Subfields.Select(subfield => $"${subfield.Code}{subfield.Text}"));
}
