namespace Catalog.Marc.Unimarc;

/// <summary>
/// Makes MARC 21 fields of one UNIMARC field by one row, adding the punctuation that UNIMARC leaves out.
/// </summary>
internal sealed class FieldConversion
{
    private const int MostNonFiling = 9;

    private readonly Field source;
    private readonly CrosswalkRow row;
    private readonly List<(char Code, string? Text)> subfields = [];

    // The start of the first subfield, if that does not sort.
    private string nonSorting = "";

    private FieldConversion(Field source, CrosswalkRow row)
    {
        this.source = source;
        this.row = row;
    }

    public static IEnumerable<Field> Convert(Field source, CrosswalkRow row)
    {
        List<FieldConversion> conversions = [];
        HashSet<char> seen = [];
        foreach (var subfield in InMarc21Order(source))
        {
            var isRepeat = !seen.Add(subfield.Code);
            if (row.RuleFor(subfield.Code, isRepeat) is not { } rule)
            {
                continue;
            }

            if (conversions.Count == 0 || row.IsOneForEach)
            {
                conversions.Add(new FieldConversion(source, row));
            }

            conversions[^1].Add(rule, subfield.Text);
        }

        return conversions.Where(conversion => conversion.HasText()).Select(conversion => conversion.ToField());
    }

    /// <summary>
    /// Nothing may follow 245 $c, so the statements of responsibility go last. They stay in place where a 200 has
    /// works by several authors ($c), each of whom follows their own title. Elsewhere the numbers and codes go last.
    /// </summary>
    private static IEnumerable<Subfield> InMarc21Order(Field field) => field.Tag == "200" && field['c'] is null
        ? field.Subfields.OrderBy(subfield => subfield.Code is 'f' or 'g')
        : field.Subfields.OrderBy(subfield => char.IsAsciiDigit(subfield.Code));

    private static string Enclosed(string text, char opening, char closing) =>
        text.Contains(opening) || text.Contains(closing) ? text : $"{opening}{text}{closing}";

    /// <summary>The text with the mark that leads to the next element, unless the cataloguer has typed one.</summary>
    private static string WithMark(string text, char? mark) => mark switch
    {
        null or '(' or '[' => text,
        _ when text[^1] == mark || text[^1] is ',' or ';' or ':' or '/' or '=' => text,
        '.' when text[^1] is '?' or '!' => text,
        '.' or ',' => text + mark,
        _ => $"{text} {mark}",
    };

    private bool HasText() => subfields.Exists(subfield => char.IsAsciiLetter(subfield.Code));

    private void Add(SubfieldRule rule, string given)
    {
        var (plain, skipped) = NonSortMarks.Read(given);
        var text = Reworded(rule, plain);
        if (text.Length == 0)
        {
            return;
        }

        if (subfields.Count == 0)
        {
            nonSorting = text == plain ? text[..skipped] : "";
            subfields.Add((rule.To == CrosswalkRow.Continues ? 'a' : rule.To, text));
            return;
        }

        var (lastCode, lastText) = subfields[^1];
        var before = WithMark(lastText!, rule.Mark);
        var isAfterResponsibility = row.To == "245" && lastCode == 'c';
        var isTaken = row.Once.Contains(rule.To) && subfields.Exists(subfield => subfield.Code == rule.To);
        if (rule.To == CrosswalkRow.Continues || isTaken || isAfterResponsibility)
        {
            subfields[^1] = (lastCode, $"{before} {text}");
        }
        else
        {
            subfields[^1] = (lastCode, before);
            subfields.Add((rule.To, text));
        }
    }

    /// <summary>The text as MARC 21 words it. Empty when it has no counterpart there.</summary>
    private string Reworded(SubfieldRule rule, string text) => rule switch
    {
        _ when text.Length == 0 => "",
        { Mark: '(' } => Enclosed(text, '(', ')'),
        { Mark: '[' } => Enclosed(text, '[', ']'),
        { Mark: '=' } => text.TrimStart('=', ' '),
        { To: '4' } when char.IsAsciiDigit(text[0]) => CrosswalkTable.Relators.GetValueOrDefault(text, ""),
        { From: 'f', To: 'd' } when text is ['(', .. var dates, ')'] => dates,
        _ when row.To is "041" or "044" => text.ToLowerInvariant(),
        _ => text,
    };

    private Field ToField()
    {
        var count = NonSortMarks.Count(nonSorting);
        var isCounted = row.Indicators.Contains('N') && count <= MostNonFiling;
        if (count > 0 && !isCounted)
        {
            subfields[0] = (subfields[0].Code, NonSortMarks.Enclose(subfields[0].Text!, nonSorting.Length));
        }

        var nonFiling = count > 0 && isCounted ? (char)('0' + count) : CountInIndicator();
        var indicators = row.Indicators.Select(symbol => Indicator(symbol, nonFiling)).ToArray();
        return Field.Of(row.To, indicators[0], indicators[1], [.. subfields]);
    }

    /// <summary>Some libraries count the article in the second indicator of a title, as MARC 21 does.</summary>
    private char CountInIndicator() =>
        row.To is "245" or "222" && char.IsAsciiDigit(source.Indicator2) ? source.Indicator2 : '0';

    private char Indicator(char symbol, char nonFiling) => symbol switch
    {
        '#' => ' ',
        'N' => nonFiling,
        'P' => source.Indicator2 == '0' && source['b'] is null ? '0' : '1',
        'S' => source['2'] is null ? '4' : '7',

        // Production and publication have each other's numbers.
        'F' => source.Indicator2 switch { '1' => '0', '2' or '3' or '4' => source.Indicator2, _ => '1' },
        _ => symbol,
    };
}
