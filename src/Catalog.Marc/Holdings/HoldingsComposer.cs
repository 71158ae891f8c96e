namespace Catalog.Marc.Holdings;

/// <summary>Turns MARC 21 holdings fields (852, 853-855, 863-868) into 927 groups, one for each location.</summary>
internal static class HoldingsComposer
{
    private const string PlaceCodes = "abchij";

    // A longer $8 is the id of a holdings record, and not the number that pairs captions with values.
    private const int LongestLinkNumber = 4;

    private static readonly (string Label, string Captions, string Values, string Text)[] Materials =
    [
        (HoldingsStatement.MainRun, "853", "863", "866"),
        (HoldingsStatement.Supplements, "854", "864", "867"),
        (HoldingsStatement.Indexes, "855", "865", "868"),
    ];

    /// <param name="fields">A record's holdings fields in their order, with any 927s that it came with.</param>
    /// <param name="items">The record's copies. An 852 that only repeats one of them makes no group.</param>
    public static IReadOnlyList<Field> Compose(IReadOnlyList<Field> fields, IEnumerable<Item> items)
    {
        var barcodes = items.Select(item => item.Barcode).OfType<string>().ToHashSet();
        var institution = fields.Where(field => field.Tag == "852").Select(field => field.Join("a"))
            .FirstOrDefault(name => name.Length > 0);
        var captions = Captions(fields);
        var composed = Locations(fields)
            .Where(location => location.Run.Count > 0 || !barcodes.Contains(location.Text('p')))
            .Select(location => Describe(location, institution ?? "", captions))
            .Where(group => group is not { Library: "", Location: "", CallNumber: "", Statements.Count: 0 });
        return [.. SerialHoldings.Read(fields).Concat(composed).SelectMany(group => group.ToFields())];
    }

    // Statements belong to the 852 whose id they carry (as Alma exports them), or else to the one before them.
    private static List<Location> Locations(IReadOnlyList<Field> fields)
    {
        List<Location> locations = [new()];
        Dictionary<string, Location> byLink = [];
        foreach (var field in fields)
        {
            var current = locations[^1];
            if (field.Tag == "852")
            {
                // Some union catalogues spread one location over several 852s.
                var continues = current.Run.Count == 0 && !PlaceCodes.Any(code => field[code] is not null && current.Codes.Contains(code));
                if (current.Places.Count > 0 && !continues)
                {
                    locations.Add(current = new Location());
                }

                current.Places.Add(field);
                current.Codes.UnionWith(field.Subfields.Select(subfield => subfield.Code));
                byLink.TryAdd(Link(field).Number, current);
            }
            else if (field.Tag is ['8', '5' or '6', _])
            {
                var link = Link(field).Number;
                (link.Length > LongestLinkNumber ? byLink.GetValueOrDefault(link, current) : current).Run.Add(field);
            }
        }

        return locations;
    }

    private static SerialHoldings Describe(Location location, string institution, Dictionary<(string, string), Field> recordCaptions)
    {
        var captions = Captions(location.Run);
        List<HoldingsStatement> statements = [];
        foreach (var material in Materials)
        {
            statements.AddRange(Statements(material.Label, location.All(material.Values), location.All(material.Text), link =>
                captions.TryGetValue((material.Captions, link), out var found)
                    || recordCaptions.TryGetValue((material.Captions, link), out found)
                    ? found
                    : default));
        }

        statements.AddRange(location.Each('z').Select(note => new HoldingsStatement(HoldingsStatement.Note, note)));

        // Each further $b is a part of the one before, and so stands in for a missing shelf.
        var library = location.Each('b').Concat(location.Each('a')).FirstOrDefault(institution);
        var shelf = Words(location.Each('c').DefaultIfEmpty(Words(location.Each('b').Skip(1))));
        var callNumber = (location.Text('h').Length > 0 || location.Text('j').Length == 0 ? "khim" : "kjm").Select(location.Text);
        return new SerialHoldings(library, shelf, Words(callNumber), statements);
    }

    // A text field replaces the coded fields whose link number it has, and all of them when that is 0.
    private static IEnumerable<HoldingsStatement> Statements(
        string label, List<Field> values, List<Field> texts, Func<string, Field> captions)
    {
        var replaced = texts.Where(text => text.Join("a").Length > 0)
            .SelectMany(text => text.Subfields).Where(subfield => subfield.Code == '8').Select(subfield => Link(subfield.Text).Number)
            .ToHashSet();
        var coded = values.Where(field => field.Indicator2 != '4' && !replaced.Contains("0") && !replaced.Contains(Link(field).Number));
        var ordered = texts.Select(field => (Field: field, IsText: true)).Concat(coded.Select(field => (Field: field, IsText: false)))
            .Select(entry => (entry.Field, entry.IsText, Link: Link(entry.Field)))
            .OrderBy(entry => entry.Link.Number.Length).ThenBy(entry => entry.Link.Number, StringComparer.Ordinal)
            .ThenBy(entry => entry.Link.Sequence);
        List<string> run = [];
        foreach (var (field, isText, link) in ordered)
        {
            var held = isText ? field.Join("a") : CodedHoldings.Display(captions(link.Number), field);
            var text = Words([held, field.Join("z")]);
            if (text.Length > 0 && !isText)
            {
                run.AddRange(text, field['w'] == "n" ? ";" : ",");
            }
            else if (text.Length > 0)
            {
                if (run.Count > 0)
                {
                    yield return new HoldingsStatement(label, string.Concat(run[..^1]));
                    run.Clear();
                }

                yield return new HoldingsStatement(held.Length > 0 ? label : HoldingsStatement.Note, text);
            }
        }

        if (run.Count > 0)
        {
            yield return new HoldingsStatement(label, string.Concat(run[..^1]));
        }
    }

    private static Dictionary<(string, string), Field> Captions(IEnumerable<Field> fields) =>
        fields.Where(field => field.Tag is "853" or "854" or "855").DistinctBy(CaptionKey).ToDictionary(CaptionKey);

    private static (string, string) CaptionKey(Field field) => (field.Tag, Link(field).Number);

    private static (string Number, long Sequence) Link(Field field) => Link(field['8'] ?? "");

    // $8 is link.sequence\type. The number stays text, since Alma puts ids of twenty digits there.
    private static (string Number, long Sequence) Link(string text)
    {
        var parts = text.Split(['.', '\\'], StringSplitOptions.TrimEntries);
        var number = parts[0].Length > 0 ? parts[0].TrimStart('0').PadLeft(1, '0') : "";
        return (number, long.TryParse(parts.ElementAtOrDefault(1), out var sequence) ? sequence : 0);
    }

    private static string Words(IEnumerable<string> parts) => string.Join(' ', parts.Where(part => part.Length > 0));

    private sealed class Location
    {
        /// <summary>Its 852s.</summary>
        public List<Field> Places { get; } = [];

        public HashSet<char> Codes { get; } = [];

        /// <summary>Its captions, values and text.</summary>
        public List<Field> Run { get; } = [];

        public List<Field> All(string tag) => Run.FindAll(field => field.Tag == tag);

        public IEnumerable<string> Each(char code) => Places.SelectMany(field => field.Subfields)
            .Where(subfield => subfield.Code == code).Select(subfield => subfield.Text.Trim()).Where(text => text.Length > 0);

        public string Text(char code) => Words(Each(code));
    }
}
