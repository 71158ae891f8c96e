namespace Catalog.Marc.Delivery.Printing;

/// <summary>Format 999: what a reader wants of a record, under words and with links.</summary>
internal static class LabelledView
{
    public static IEnumerable<PrintLine> Full(DeliveredRecord record) => Description(record.Description).Concat(Holdings(record));

    public static IEnumerable<PrintLine> Description(MarcRecord record)
    {
        var lines = record.Fields
            .Select(field => (Field: field, Found: FieldLabels.Find(record.Kind, field.LinkedTag)))
            .Where(entry => entry.Found is { Row.InFullView: true })
            .OrderBy(entry => entry.Found!.Value.Place)
            .SelectMany(entry => Lines(record.Kind, entry.Field, entry.Found!.Value.Row))
            .ToList();
        if (record.Kind == RecordKind.Bibliographic)
        {
            lines.InsertRange(lines.FindLastIndex(line => line.Label != FieldLabels.Number) + 1,
            [
                new PrintLine(FieldLabels.Format, string.Join(", ", record.MaterialTypes().Select(names => names[0]))),
                new PrintLine(FieldLabels.Language, string.Join(", ", record.Languages())),
            ]);
        }

        return lines.Where(line => line.Text.Length > 0).DistinctBy(line => (line.Label, line.Text, line.Link));
    }

    /// <summary>A line for each copy, and one for each location of a serial.</summary>
    public static IEnumerable<PrintLine> Holdings(DeliveredRecord record)
    {
        var copies = record.Copies.Select(copy => Join(", ",
            copy.Library, copy.Location, Join(" ", copy.CallNumber, copy.Enumeration), copy.Copy is null ? null : $"c.{copy.Copy}",
            Join(" ", copy.Status ?? (copy.ProcessStatus == copy.Location ? null : copy.ProcessStatus), copy.DueDate), copy.Note));
        var serials = record.Serials.Select(serial => Join(": ",
            Join(", ", serial.Library, serial.Location, serial.CallNumber),
            string.Join("; ", serial.Statements.Select(line => line.Labelled))));
        return copies.Concat(serials).Select(text => new PrintLine(FieldLabels.Holdings, Wording.Clean(text)));
    }

    public static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    private static IEnumerable<PrintLine> Lines(RecordKind kind, Field field, FieldLabels.Row row) => field.LinkedTag switch
    {
        "856" =>
            field.Links().Select(link => new PrintLine(row.Label, field.Transcript("3yz") is { Length: > 0 } words ? words : link, link)),
        ['0', '0', _] => [new PrintLine(row.Label, Wording.Clean(field.Text))],
        ['0', _, _] => [new PrintLine(row.Label, field['a'] is null ? "" : field.Phrase("abq"))],
        not ['6', _, _] when kind == RecordKind.Authority => [new PrintLine(row.Label, field.Heading())],
        "658" or "659" or ['6', '2' or '6' or '7' or '8', _] when kind == RecordKind.Bibliographic =>
            [new PrintLine(row.Label, field.Heading())], // no link, since the subject index lacks them
        ['6', _, _] when kind == RecordKind.Bibliographic =>
            [new PrintLine(row.Label, field.Heading()) { Search = (row.AccessPoint!, field.Heading()) }],
        ['5' or '6', _, _] or "300" => [new PrintLine(row.Label, field.Transcript())],
        _ when row.AccessPoint is { } point => [new PrintLine(row.Label, field.Phrase()) { Search = (point, SearchTerm(field, point)) }],
        _ => [new PrintLine(row.Label, field.Phrase())],
    };

    // Parallel titles repeat $a, and are no one phrase.
    private static string SearchTerm(Field field, string point) =>
        point == "author" ? field.Name() : field.Each(field['t'] is null ? "a" : "t").FirstOrDefault() ?? "";
}
