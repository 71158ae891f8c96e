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
        string[] parts =
            [marc.Author(), marc.Title(), marc.First("250")?.Phrase("a") ?? "", marc.Imprint(), marc.First("773")?.Phrase("tg") ?? ""];
        return [new PrintLine("", Sentences(" ", parts))];
    }

    /// <summary>Call number, heading, the areas of ISBD, notes, numbers, and the tracings of subjects and added entries.</summary>
    public static IEnumerable<PrintLine> Card(DeliveredRecord record)
    {
        var marc = record.Description;
        if (marc.Kind == RecordKind.Authority)
        {
            return LabelledView.Description(marc);
        }

        var callNumbers = record.Copies.Select(copy => copy.CallNumber).Concat(record.Serials.Select(serial => serial.CallNumber))
            .Concat(Texts(marc.All("090", "050", "082"), "ab"));
        var subjects = marc.Fields.Where(field => field.Tag[0] == '6').Select(Wording.Heading).Distinct()
            .Select((heading, i) => $"{i + 1}. {heading}");
        var added = Texts(marc.All("700", "710", "711", "730", "740")).Select((heading, i) => $"{Roman(i + 1)}. {heading}");
        string[] paragraphs =
        [
            callNumbers.FirstOrDefault(number => !string.IsNullOrEmpty(number)) ?? "",
            Sentences(" ", Texts(marc.All("100", "110", "111", "130"))),
            Sentences(" -- ", [.. Texts(marc.All("245", "250", "362")), marc.Imprint()]),
            Sentences(" -- ", [.. Texts(marc.All("300")), .. Texts(marc.All("440", "490")).Select(series => $"({series})")]),
            .. marc.Fields.Where(field => field.Tag[0] == '5').Select(field => field.Transcript()),
            .. marc.All("020", "022")
                .SelectMany(field => field.Each("a").Select(number => $"{(field.Tag == "020" ? "ISBN" : "ISSN")} {number}")),
            Sentences(" ", subjects.Concat(added)),
        ];
        var links = marc.All("856").SelectMany(Wording.Links).Select(link => new PrintLine("", link, link));
        return paragraphs.Select(text => new PrintLine("", text)).Concat(links);
    }

    private static IEnumerable<string> Texts(IEnumerable<Field> fields, string? codes = null) =>
        fields.Select(field => field.Phrase(codes));

    private static string Sentences(string separator, IEnumerable<string> parts) =>
        string.Join(
            separator, parts.Where(part => part.Length > 0).Select(part => part[^1] is '.' or '?' or '!' or '-' ? part : part + "."));

    private static string Roman(int number) =>
        number > 0 && Array.Find(Numerals, numeral => numeral.Value <= number) is var (value, letters)
            ? letters + Roman(number - value)
            : "";
}
