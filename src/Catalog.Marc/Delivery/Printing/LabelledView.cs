using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery.Printing;

/// <summary>Format 999: what a reader wants of a record, under words and with links.</summary>
internal static class LabelledView
{
    public static IEnumerable<PrintLine> Full(DeliveredRecord record) =>
        Description(record.Description).Concat(Holdings(record));

    public static IEnumerable<PrintLine> Description(MarcRecord record)
    {
        var lines = ShownFields(record)
            .OrderBy(shown => shown.Place)
            .SelectMany(shown => Lines(record.Kind, shown.Field, shown.Row))
            .ToList();
        if (record.Kind == RecordKind.Bibliographic)
        {
            var beforeNumber = lines.FindLastIndex(line => line.Label != FieldLabels.Number) + 1;
            lines.InsertRange(beforeNumber, FormatAndLanguage(record));
        }

        return lines.Where(line => line.Text.Length > 0).DistinctBy(line => (line.Label, line.Text, line.Link));
    }

    /// <summary>A line for each copy, and one for each location of a serial.</summary>
    public static IEnumerable<PrintLine> Holdings(DeliveredRecord record)
    {
        var texts = record.Copies.Select(CopyText).Concat(record.Serials.Select(SerialText));
        return texts.Select(text => new PrintLine(FieldLabels.Holdings, Wording.Clean(text)));
    }

    private static IEnumerable<(Field Field, FieldLabels.Row Row, int Place)> ShownFields(MarcRecord record)
    {
        foreach (var field in record.Fields)
        {
            if (FieldLabels.Find(record.Kind, field.LinkedTag) is { Row.InFullView: true } found)
            {
                yield return (field, found.Row, found.Place);
            }
        }
    }

    private static PrintLine[] FormatAndLanguage(MarcRecord record) =>
    [
        new(FieldLabels.Format, string.Join(", ", record.MaterialTypes().Select(names => names[0]))),
        new(FieldLabels.Language, string.Join(", ", record.Languages())),
    ];

    private static string CopyText(Item copy)
    {
        // Symphony gives a status such as ON-ORDER as the shelf too, and it is not said twice.
        var status = Join(" ", copy.ShownStatus == copy.Location ? null : copy.ShownStatus, copy.DueDate);
        var callNumber = Join(" ", copy.CallNumber, copy.Enumeration);
        var copyNumber = copy.Copy is null ? null : $"c.{copy.Copy}";
        return Join(", ", copy.Library, copy.Location, callNumber, copyNumber, status, copy.Note);
    }

    private static string SerialText(SerialHoldings serial)
    {
        var place = Join(", ", serial.Library, serial.Location, serial.CallNumber);
        var statements = string.Join("; ", serial.Statements.Select(statement => statement.Labelled));
        return Join(": ", place, statements);
    }

    /// <summary>Joins the parts that have text.</summary>
    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    private static IEnumerable<PrintLine> Lines(RecordKind kind, Field field, FieldLabels.Row row)
    {
        if (field.LinkedTag != "856")
        {
            return [Line(kind, field, row)];
        }

        var words = field.Transcript("3yz");
        return field.Links().Select(link => new PrintLine(row.Label, words.Length > 0 ? words : link, link));
    }

    private static PrintLine Line(RecordKind kind, Field field, FieldLabels.Row row) => field.LinkedTag switch
    {
        ['0', '0', _] => new(row.Label, Wording.Clean(field.Text)),
        ['0', _, _] => new(row.Label, field['a'] is null ? "" : field.Phrase("abq")),
        not ['6', _, _] when kind == RecordKind.Authority => new(row.Label, field.Heading()),
        ['6', _, _] when kind == RecordKind.Bibliographic => SubjectLine(field, row),
        ['5' or '6', _, _] or "300" => new(row.Label, field.Transcript()),
        _ => new(row.Label, field.Phrase()) { Search = SearchFor(field, row.AccessPoint) },
    };

    private static PrintLine SubjectLine(Field field, FieldLabels.Row row)
    {
        var heading = field.Heading();
        var isInSubjectIndex = field.LinkedTag is not ("658" or "659" or ['6', '2' or '6' or '7' or '8', _]);
        return new PrintLine(row.Label, heading) { Search = isInSubjectIndex ? (row.AccessPoint!, heading) : null };
    }

    /// <summary>The search that finds the other records of a name or a series.</summary>
    private static (string AccessPoint, string Term)? SearchFor(Field field, string? accessPoint)
    {
        if (accessPoint is null)
        {
            return null;
        }

        if (accessPoint == "author")
        {
            return (accessPoint, field.Name());
        }

        // Only the first title is taken: parallel titles repeat $a, and are no one phrase.
        var titleCode = field['t'] is null ? "a" : "t";
        return (accessPoint, field.Each(titleCode).FirstOrDefault(""));
    }
}
