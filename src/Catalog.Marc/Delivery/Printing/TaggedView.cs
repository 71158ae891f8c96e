namespace Catalog.Marc.Delivery.Printing;

/// <summary>Formats 001 and 002: every field in its order, under its tag or under a word.</summary>
internal static class TaggedView
{
    public static IEnumerable<PrintLine> MarcTags(DeliveredRecord record) =>
        [new PrintLine("LDR", record.Description.Leader), .. record.ToMarc().Fields.Select(UnderTag)];

    public static IEnumerable<PrintLine> NameTags(DeliveredRecord record) =>
    [
        new PrintLine(FieldLabels.Leader, record.Description.Leader),
        .. record.Description.Fields.Select(field => UnderWord(record.Description.Kind, field)),
        .. LabelledView.Holdings(record),
    ];

    private static PrintLine UnderTag(Field field)
    {
        if (field.IsControl)
        {
            return new PrintLine(field.Tag, field.Text);
        }

        var indicators = $"{field.Indicator1}{field.Indicator2}".Replace(' ', '_');
        var subfields = field.Subfields.Select(subfield => $"${subfield.Code} {Wording.Clean(subfield.Text)}");
        return new PrintLine($"{field.Tag} {indicators}", string.Join(' ', subfields), LinkOf(field));
    }

    private static PrintLine UnderWord(RecordKind kind, Field field)
    {
        var label = FieldLabels.Find(kind, field.LinkedTag)?.Row.Label ?? FieldLabels.Other;
        var text = field switch
        {
            { IsControl: true } => field.Text,
            { LinkedTag: ['6', ..] } => field.Heading(),
            _ => field.Transcript(),
        };
        return new PrintLine(label, text, LinkOf(field));
    }

    private static string? LinkOf(Field field) => field.LinkedTag == "856" ? field.Links().FirstOrDefault() : null;
}
