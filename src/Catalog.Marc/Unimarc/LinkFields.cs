namespace Catalog.Marc.Unimarc;

/// <summary>
/// A link (4XX) either has plain subfields, or embeds whole fields, each after a $1 with its tag. This gives both
/// kinds the plain form.
/// </summary>
internal static class LinkFields
{
    private const char Embeds = '1';

    // For an embedded field's tag, pairs of its codes and the plain ones.
    private static readonly Dictionary<string, string> PlainCodes = CrosswalkTable.Pairs(
        "010 ay 011 ax 200 atdleohhiiffggvv 205 ae 210 accndd 215 ap 225 asvv 500 at 530 at 856 uu "
        + "600 aaba 700 aaba 701 aaba 710 aaba 711 aaba 720 aa");

    /// <summary>
    /// Whether the field is a link, or the name and title of a subject, which is built in the same way.
    /// </summary>
    public static bool Includes(Field field) => field.Tag is ['4', _, _] or "604";

    public static Field Plain(Field link)
    {
        List<(char Code, string? Text)> plain = [];
        string? embeddedTag = null;
        foreach (var subfield in link.Subfields)
        {
            var text = subfield.Text;
            if (subfield.Code == Embeds)
            {
                embeddedTag = text.Length >= MarcTag.Length ? text[..MarcTag.Length] : null;
                if (embeddedTag == "001")
                {
                    plain.Add(('0', text[MarcTag.Length..]));
                }
            }
            else if (PlainCode(embeddedTag, subfield.Code) is { } code)
            {
                Add(plain, code, text, isForename: embeddedTag is not null && subfield.Code == 'b');
            }
        }

        // Many catalogues put the title in $a, which is meant for the author.
        var hasTitle = plain.Exists(subfield => subfield.Code == 't');
        var title = hasTitle ? -1 : plain.FindIndex(subfield => subfield.Code is 'a' or 's');
        if (title >= 0)
        {
            plain[title] = ('t', plain[title].Text);
        }

        // Embedded fields come in the order of their tags, and MARC 21 has the author first and the id last.
        var ordered = plain.OrderBy(subfield => subfield.Code switch { 'a' => 0, '0' => 2, _ => 1 });
        return Field.Of(link.Tag, link.Indicator1, link.Indicator2, [.. ordered]);
    }

    private static void Add(List<(char Code, string? Text)> plain, char code, string text, bool isForename)
    {
        if (isForename && plain is [.., ('a', var surname)])
        {
            plain[^1] = ('a', $"{surname}, {text}");
        }
        else
        {
            plain.Add((code, text));
        }
    }

    private static char? PlainCode(string? embeddedTag, char code)
    {
        if (embeddedTag is null || code is 'x' or 'y' or 'z' or 'j' or '2' && embeddedTag is "500" or "501")
        {
            return code;
        }

        var pairs = PlainCodes.GetValueOrDefault(embeddedTag, "").Chunk(2);
        return pairs.FirstOrDefault(pair => pair[0] == code)?[1];
    }
}
