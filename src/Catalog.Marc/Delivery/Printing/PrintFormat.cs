namespace Catalog.Marc.Delivery.Printing;

/// <summary>A line of a printed record, as plain text that the letter or page must escape.</summary>
/// <param name="Label">
/// One of <see cref="PrintFormat.Labels"/>, a MARC tag with its indicators, or empty for a paragraph.
/// </param>
/// <param name="Link">An http, https or ftp address that the text leads to.</param>
public sealed record PrintLine(string Label, string Text, string? Link = null)
{
    /// <summary>
    /// For a heading: the access point ("author", "subject" or "series") and the phrase that find its other records.
    /// </summary>
    public (string AccessPoint, string Term)? Search { get; init; }
}

/// <summary>One of Aleph's five ways to show a record in a letter or on a page.</summary>
public sealed class PrintFormat
{
    private const int CodeLength = 3;

    private readonly Func<DeliveredRecord, IEnumerable<PrintLine>> lines;

    private PrintFormat(string code, string name, Func<DeliveredRecord, IEnumerable<PrintLine>> lines)
    {
        Code = code;
        Name = name;
        this.lines = lines;
    }

    public static PrintFormat MarcTags { get; } = new("001", "MARC tags", TaggedView.MarcTags);

    public static PrintFormat NameTags { get; } = new("002", "Name tags", TaggedView.NameTags);

    public static PrintFormat Card { get; } = new("037", "Catalogue card", Paragraphs.Card);

    public static PrintFormat Citation { get; } = new("040", "Citation", Paragraphs.Citation);

    public static PrintFormat Full { get; } = new("999", "Full view", LabelledView.Full);

    public static IReadOnlyList<PrintFormat> All { get; } = [MarcTags, NameTags, Card, Citation, Full];

    /// <summary>Every label in words that a line can have. The English is the key for a translation.</summary>
    public static IReadOnlyList<string> Labels => FieldLabels.All;

    /// <summary>Three digits.</summary>
    public string Code { get; }

    public string Name { get; }

    /// <summary>By its code, with or without the leading zeros.</summary>
    public static PrintFormat? Find(string code) =>
        All.FirstOrDefault(format => format.Code == code.Trim().PadLeft(CodeLength, '0'));

    public IReadOnlyList<PrintLine> Lines(DeliveredRecord record) =>
        [.. lines(record).Where(line => line.Text.Length > 0)];

    /// <summary>The full view without its holdings, for a page that sets those out as a table.</summary>
    public static IReadOnlyList<PrintLine> DescriptionLines(MarcRecord record) => [.. LabelledView.Description(record)];
}
