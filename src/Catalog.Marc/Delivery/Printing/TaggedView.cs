namespace Catalog.Marc.Delivery.Printing;

/// <summary>Formats 001 and 002: every field in its order, under its tag or under a word.</summary>
internal static class TaggedView
{
    public static IEnumerable<PrintLine> MarcTags(DeliveredRecord record) => record.ToMarc().Fields
        .Select(field => field.IsControl
            ? new PrintLine(field.Tag, field.Text)
            : new PrintLine(
                field.Tag + " " + $"{field.Indicator1}{field.Indicator2}".Replace(' ', '_'),
                string.Join(' ', field.Subfields.Select(subfield => $"${subfield.Code} {Wording.Clean(subfield.Text)}")),
                LinkOf(field)))
        .Prepend(new PrintLine("LDR", record.Description.Leader));

    public static IEnumerable<PrintLine> NameTags(DeliveredRecord record) => record.Description.Fields
        .Select(field => new PrintLine(
            FieldLabels.Find(record.Description.Kind, field.LinkedTag)?.Row.Label ?? FieldLabels.Other,
            field.IsControl ? field.Text : field.LinkedTag[0] == '6' ? field.Heading() : field.Transcript(),
            LinkOf(field)))
        .Prepend(new PrintLine(FieldLabels.Leader, record.Description.Leader))
        .Concat(LabelledView.Holdings(record));

    private static string? LinkOf(Field field) => field.LinkedTag == "856" ? field.Links().FirstOrDefault() : null;
}
