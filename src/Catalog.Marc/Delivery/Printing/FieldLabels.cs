namespace Catalog.Marc.Delivery.Printing;

/// <summary>The word for each field, in the order of the full view.</summary>
internal static class FieldLabels
{
    public const string Holdings = "Holdings";
    public const string Link = "Online";
    public const string Number = "Record no.";
    public const string Language = "Language";
    public const string Format = "Format";
    public const string Leader = "Leader";
    public const string Other = "Other";

    // The first row that has a tag names it. X is any digit.
    private static readonly Row[] Bibliographic =
    [
        new("Title", "245"),
        new("Author", "100 110 111", "author"),
        new("Contributor", "700 710 711 720", "author"),
        new("Uniform title", "130 240 243"),
        new("Other title", "210 222 242 246 247 730 740"),
        new("Edition", "250 254"),
        new("Published", "260 264"),
        new("Description", "255 300"),
        new("Frequency", "310"),
        new("Issued", "362"),
        new("Series", "440 490 800 810 811 830", "series"),
        new("In", "773"),
        new("Summary", "520"),
        new("Contents", "505"),
        new("Note", "5XX"),
        new("Genre", "655", "subject"),
        new("Subject", "6XX", "subject"),
        new("Continues", "780"),
        new("Continued by", "785"),
        new("Related", "76X 77X 78X"),
        new("ISBN", "020"),
        new("ISSN", "022"),
        new("LCCN", "010"),
        new("Other number", "024 027 028 086 088"),
        new("Class number", "050 060 080 082 090 092"),
        new(Link, "856"),
        new(Number, "001"),
        new("Source", "003 040", InFullView: false),
        new("Last changed", "005", InFullView: false),
        new("Coded data", "006 007 008 034 04X", InFullView: false),
        new("System number", "01X 035 074", InFullView: false),
        new("Content type", "336", InFullView: false),
        new("Media type", "337", InFullView: false),
        new("Carrier type", "338", InFullView: false),
    ];

    private static readonly Row[] Authority =
    [
        new("Heading", "1XX"),
        new("Used for", "4XX"),
        new("See also", "5XX"),
        new("Found in", "670"),
        new("Note", "260 360 6XX"),
        new("Equivalent", "7XX"),
        new("LCCN", "010"),
        new(Link, "856"),
        new(Number, "001"),
        new("Source", "003 040", InFullView: false),
        new("Last changed", "005", InFullView: false),
        new("Coded data", "008 04X", InFullView: false),
    ];

    private static readonly Row[] Both = [.. Bibliographic, .. Authority];

    public static IReadOnlyList<string> All { get; } =
        [.. Both.Select(row => row.Label).Union([Holdings, Language, Format, Leader, Other])];

    /// <summary>The field's row and that row's place, or null for a field without a word.</summary>
    public static (Row Row, int Place)? Find(RecordKind kind, string tag)
    {
        var rows = kind == RecordKind.Authority ? Authority : Bibliographic;
        var number = MarcTag.Number(tag);
        for (var place = 0; place < rows.Length; place++)
        {
            if (rows[place].Members.Contains(number))
            {
                return (rows[place], place);
            }
        }

        return null;
    }

    /// <param name="AccessPoint">Where a search for the field's heading is made, if it has one.</param>
    public sealed record Row(string Label, string Tags, string? AccessPoint = null, bool InFullView = true)
    {
        public TagSet Members { get; } = TagSet.Parse(Tags, Label);
    }
}
