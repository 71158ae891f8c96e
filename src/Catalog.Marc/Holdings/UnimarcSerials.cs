namespace Catalog.Marc.Holdings;

/// <summary>
/// Reads the serial holdings of French UNIMARC records: 955 for the main run, 956 for supplements and 957 for indexes.
/// With a $5 the field is Sudoc's, and the 930 with the same $5 has its place. Without, it has the place itself.
/// </summary>
internal static class UnimarcSerials
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["955"] = HoldingsStatement.MainRun,
        ["956"] = HoldingsStatement.Supplements,
        ["957"] = HoldingsStatement.Indexes,
    };

    /// <summary>Koha's sites keep links to images and files in 956.</summary>
    public static bool Includes(Field field) => Labels.ContainsKey(field.Tag) && field['u'] is null;

    public static IReadOnlyList<Field> Compose(MarcRecord record)
    {
        var groups = record.Fields
            .Where(Includes)
            .GroupBy(field => PlaceOf(field, record))
            .Select(fields => new SerialHoldings(
                fields.Key.Library, fields.Key.Shelf, fields.Key.CallNumber, [.. fields.SelectMany(Statements)]))
            .Where(group => group is not { Library: "", Location: "", CallNumber: "", Statements.Count: 0 });
        return [.. groups.SelectMany(group => group.ToFields())];
    }

    private static (string Library, string Shelf, string CallNumber) PlaceOf(Field field, MarcRecord record)
    {
        if (field['5'] is not { } copy)
        {
            return (field.Join("c"), field.Join("d"), field.Join("e"));
        }

        var place = record.All("930").FirstOrDefault(each => each['5'] == copy, Field.Of("930", ' ', ' '));
        return (place['b'] ?? copy.Split(':')[0], place.Join("c"), place.Join("a"));
    }

    private static IEnumerable<HoldingsStatement> Statements(Field field)
    {
        var held = field['5'] is null ? field.Join("abr") : field['r'] ?? Years(field);
        HoldingsStatement[] statements =
            [new(Labels[field.Tag], held.Trim()), new(HoldingsStatement.Note, field.Join("wz"))];
        return statements.Where(statement => statement.Text.Length > 0);
    }

    /// <summary>Sudoc's coded form, in which $a opens a run of years and $k ends it.</summary>
    private static string Years(Field field)
    {
        var parts = field.Subfields.Select(subfield => subfield.Code switch
        {
            'a' => $"; {subfield.Text.Trim()}-",
            'k' => subfield.Text.Trim(),
            _ => "",
        });
        return string.Concat(parts).TrimStart(';', ' ');
    }
}
