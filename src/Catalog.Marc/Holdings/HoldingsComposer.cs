using System.Text;
using CaptionTable = System.Collections.Generic.Dictionary<(string Tag, string Link), Catalog.Marc.Field>;

namespace Catalog.Marc.Holdings;

/// <summary>Turns MARC 21 holdings fields (852, 853-855, 863-868) into 927 groups, one for each location.</summary>
internal static class HoldingsComposer
{
    // The link number of a text field that replaces all the coded fields.
    private const string EveryLink = "0";

    // The second indicator of an 863-865 whose parts were never published.
    private const char NotPublished = '4';

    private static readonly Material[] Materials =
    [
        new(HoldingsStatement.MainRun, CaptionsTag: "853", ValuesTag: "863", TextTag: "866"),
        new(HoldingsStatement.Supplements, CaptionsTag: "854", ValuesTag: "864", TextTag: "867"),
        new(HoldingsStatement.Indexes, CaptionsTag: "855", ValuesTag: "865", TextTag: "868"),
    ];

    /// <param name="fields">A record's holdings fields in their order, with any 927s that it came with.</param>
    /// <param name="items">The record's copies. An 852 that only repeats one of them makes no group.</param>
    /// <param name="placesOfCopies">The data of 852s that copies already show, which make none either.</param>
    public static IReadOnlyList<Field> Compose(
        IReadOnlyList<Field> fields, IEnumerable<Item> items, HashSet<ReadOnlyMemory<byte>>? placesOfCopies = null)
    {
        var barcodes = items.Select(item => item.Barcode).OfType<string>().ToHashSet();
        var institution = Institution(fields);
        var recordCaptions = Captions(fields);
        List<SerialHoldings> groups = [.. SerialHoldings.Read(fields)];
        foreach (var location in HoldingsLocation.Group(fields))
        {
            var repeatsCopy = barcodes.Contains(location.Barcode)
                || (placesOfCopies is not null && location.Places.Any(place => placesOfCopies.Contains(place.Data)));
            if (repeatsCopy && location.StatementFields.Count == 0)
            {
                continue;
            }

            var group = Describe(location, institution, recordCaptions);
            if (group is not { Library: "", Location: "", CallNumber: "", Statements.Count: 0 })
            {
                groups.Add(group);
            }
        }

        return [.. groups.SelectMany(group => group.ToFields())];
    }

    /// <summary>The record's first 852 $a, which stands in for the library of a location that names none.</summary>
    private static string Institution(IEnumerable<Field> fields) => fields
        .Where(field => field.Tag == "852")
        .Select(field => field.Join("a"))
        .FirstOrDefault(name => name.Length > 0, "");

    private static SerialHoldings Describe(HoldingsLocation location, string institution, CaptionTable recordCaptions)
    {
        var ownCaptions = Captions(location.StatementFields);
        List<HoldingsStatement> statements = [];
        foreach (var material in Materials)
        {
            AddStatements(statements, material, location.StatementFields, FindCaptions);
        }

        statements.AddRange(location.PublicNotes.Select(note => new HoldingsStatement(HoldingsStatement.Note, note)));
        return new SerialHoldings(location.Library ?? institution, location.Shelf, location.CallNumber, statements);

        Field? FindCaptions((string Tag, string Link) key) =>
            ownCaptions.TryGetValue(key, out var found) || recordCaptions.TryGetValue(key, out found) ? found : null;
    }

    /// <summary>Adds a statement for each text field, and one for each unbroken run of coded fields.</summary>
    private static void AddStatements(
        List<HoldingsStatement> statements,
        Material material,
        List<Field> fields,
        Func<(string Tag, string Link), Field?> findCaptions)
    {
        var run = new StringBuilder();
        foreach (var (field, link) in ShownInOrder(material, fields))
        {
            var isText = field.Tag == material.TextTag;
            var held = isText
                ? field.Join("a")
                : CodedHoldings.Display(findCaptions((material.CaptionsTag, link.Number)), field);
            var note = field.Join("z");
            var text = held.Length > 0 && note.Length > 0 ? $"{held} {note}" : held + note;
            if (text.Length == 0)
            {
                continue;
            }

            if (isText)
            {
                EndRun();
                statements.Add(new HoldingsStatement(held.Length > 0 ? material.Label : HoldingsStatement.Note, text));
            }
            else
            {
                // Z39.71 puts a comma at a gap, and a semicolon at a break in the numbering where nothing is lacking.
                run.Append(text).Append(field['w'] == "n" ? ';' : ',');
            }
        }

        EndRun();

        void EndRun()
        {
            if (run.Length > 0)
            {
                var withoutLastSeparator = run.ToString(0, run.Length - 1);
                statements.Add(new HoldingsStatement(material.Label, withoutLastSeparator));
                run.Clear();
            }
        }
    }

    /// <summary>
    /// The fields to show, in the order of their links. Text replaces the coded fields that share its link.
    /// </summary>
    private static IEnumerable<(Field Field, FieldLink Link)> ShownInOrder(Material material, List<Field> fields)
    {
        var texts = fields.FindAll(field => field.Tag == material.TextTag);
        var replacedLinks = texts
            .Where(text => text.Join("a").Length > 0)
            .SelectMany(text => text.Subfields)
            .Where(subfield => subfield.Code == FieldLink.Code)
            .Select(subfield => FieldLink.Parse(subfield.Text).Number)
            .ToHashSet();
        var coded = fields
            .Where(field => field.Tag == material.ValuesTag && field.Indicator2 != NotPublished)
            .Where(field => !replacedLinks.Contains(EveryLink) && !replacedLinks.Contains(FieldLink.Of(field).Number));

        // The link numbers are text, so ordering them by length first orders them as numbers.
        return texts.Concat(coded)
            .Select(field => (Field: field, Link: FieldLink.Of(field)))
            .OrderBy(entry => entry.Link.Number.Length)
            .ThenBy(entry => entry.Link.Number, StringComparer.Ordinal)
            .ThenBy(entry => entry.Link.Sequence);
    }

    private static CaptionTable Captions(IEnumerable<Field> fields)
    {
        CaptionTable captions = [];
        foreach (var field in fields.Where(field => field.Tag is "853" or "854" or "855"))
        {
            captions.TryAdd((field.Tag, FieldLink.Of(field).Number), field);
        }

        return captions;
    }

    /// <summary>The main run, the supplements or the indexes, and the tags of the fields that describe it.</summary>
    private sealed record Material(string Label, string CaptionsTag, string ValuesTag, string TextTag);
}
