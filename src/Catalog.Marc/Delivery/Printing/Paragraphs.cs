namespace Catalog.Marc.Delivery.Printing;

/// <summary>Formats 037 and 040: running text without labels.</summary>
internal static class Paragraphs
{
    private static readonly (int Value, string Letters)[] Numerals =
    [
        (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"),
        (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
    ];

    /// <summary>Author, title, edition and imprint on one line.</summary>
    public static IEnumerable<PrintLine> Citation(DeliveredRecord record)
    {
        var marc = record.Description;
        var edition = marc.First("250")?.Phrase("a") ?? "";
        var host = marc.First("773")?.Phrase("tg") ?? "";
        string[] parts = [marc.Author(), marc.Title(), edition, marc.Imprint(), host];
        return [new PrintLine("", Sentences(" ", parts))];
    }

    /// <summary>
    /// Call number, heading, the areas of ISBD, notes, numbers, and the tracings of subjects and added entries.
    /// </summary>
    public static IEnumerable<PrintLine> Card(DeliveredRecord record)
    {
        var marc = record.Description;
        if (marc.Kind == RecordKind.Authority)
        {
            return LabelledView.Description(marc);
        }

        var series = Texts(marc.All("440", "490")).Select(title => $"({title})");
        string[] paragraphs =
        [
            CallNumber(record),
            Sentences(" ", Texts(marc.All("100", "110", "111", "130"))),
            Sentences(" -- ", [.. Texts(marc.All("245", "250", "362")), marc.Imprint()]),
            Sentences(" -- ", [.. Texts(marc.All("300")), .. series]),
            .. marc.Fields.Where(field => field.Tag[0] == '5').Select(field => field.Transcript()),
            .. marc.All("020", "022").SelectMany(StandardNumbers),
            Tracings(marc),
        ];
        var links = marc.All("856").SelectMany(Wording.Links).Select(link => new PrintLine("", link, link));
        return paragraphs.Select(text => new PrintLine("", text)).Concat(links);
    }

    /// <summary>The first call number of the holdings, or else a class number of the description.</summary>
    private static string CallNumber(DeliveredRecord record)
    {
        var candidates = record.Copies.Select(copy => copy.CallNumber)
            .Concat(record.Serials.Select(serial => serial.CallNumber))
            .Concat(Texts(record.Description.All("090", "050", "082"), "ab"));
        return candidates.FirstOrDefault(number => !string.IsNullOrEmpty(number)) ?? "";
    }

    private static IEnumerable<string> StandardNumbers(Field field)
    {
        var kind = field.Tag == "020" ? "ISBN" : "ISSN";
        return field.Each("a").Select(number => $"{kind} {number}");
    }

    /// <summary>The subjects under Arabic numerals, then the added entries under Roman ones.</summary>
    private static string Tracings(MarcRecord marc)
    {
        var subjects = marc.Fields
            .Where(field => field.Tag[0] == '6')
            .Select(Wording.Heading)
            .Distinct()
            .Select((heading, i) => $"{i + 1}. {heading}");
        var addedEntries = Texts(marc.All("700", "710", "711", "730", "740"))
            .Select((heading, i) => $"{Roman(i + 1)}. {heading}");
        return Sentences(" ", subjects.Concat(addedEntries));
    }

    private static IEnumerable<string> Texts(IEnumerable<Field> fields, string? codes = null) =>
        fields.Select(field => field.Phrase(codes));

    private static string Sentences(string separator, IEnumerable<string> parts) =>
        string.Join(separator, parts.Where(part => part.Length > 0).Select(WithFullStop));

    private static string WithFullStop(string text) => text[^1] is '.' or '?' or '!' or '-' ? text : text + ".";

    private static string Roman(int number)
    {
        var roman = "";
        foreach (var (value, letters) in Numerals)
        {
            while (number >= value)
            {
                roman += letters;
                number -= value;
            }
        }

        return roman;
    }
}
