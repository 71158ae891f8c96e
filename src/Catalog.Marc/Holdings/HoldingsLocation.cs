namespace Catalog.Marc.Holdings;

/// <summary>The MARC 21 holdings fields of one location: its 852s, and the fields that say what it holds.</summary>
internal sealed class HoldingsLocation
{
    // The subfields that tell one place from another: library, shelf and call number.
    private const string PlaceCodes = "abchij";

    private readonly List<Field> places = [];
    private readonly HashSet<char> codes = [];

    /// <summary>Its captions (853-855), coded values (863-865) and text (866-868).</summary>
    public List<Field> StatementFields { get; } = [];

    /// <summary>Its 852s.</summary>
    public IReadOnlyList<Field> Places => places;

    public string Barcode => Text('p');

    /// <summary>The first sublocation, or else the institution.</summary>
    public string? Library => Each('b').Concat(Each('a')).FirstOrDefault();

    /// <summary>The shelf. Each further $b is a part of the one before, and so stands in for a missing $c.</summary>
    public string Shelf => Each('c').Any() ? Text('c') : string.Join(' ', Each('b').Skip(1));

    /// <summary>The class number or else the shelving number ($j), with its prefix and suffix.</summary>
    public string CallNumber
    {
        get
        {
            var hasOnlyShelvingNumber = !Each('h').Any() && Each('j').Any();
            var parts = hasOnlyShelvingNumber ? "kjm" : "khim";
            return string.Join(' ', parts.SelectMany(Each));
        }
    }

    public IEnumerable<string> PublicNotes => Each('z');

    /// <summary>
    /// Sorts a record's holdings fields into locations. A statement belongs to the 852 whose id it carries (as Alma
    /// exports them), or else to the one before it.
    /// </summary>
    public static List<HoldingsLocation> Group(IReadOnlyList<Field> fields)
    {
        var current = new HoldingsLocation();
        List<HoldingsLocation> locations = [current];
        Dictionary<string, HoldingsLocation> byLink = [];
        foreach (var field in fields)
        {
            if (field.Tag == "852")
            {
                if (!current.IsContinuedBy(field))
                {
                    current = new HoldingsLocation();
                    locations.Add(current);
                }

                current.AddPlace(field);
                byLink.TryAdd(FieldLink.Of(field).Number, current);
            }
            else if (field.Tag is ['8', '5' or '6', _])
            {
                var link = FieldLink.Of(field);
                var owner = link.IsRecordId ? byLink.GetValueOrDefault(link.Number, current) : current;
                owner.StatementFields.Add(field);
            }
        }

        return locations;
    }

    /// <summary>Whether the 852 is about this location. Some union catalogues spread one over several 852s.</summary>
    private bool IsContinuedBy(Field place)
    {
        if (places.Count == 0)
        {
            return true;
        }

        var repeatsSubfield = PlaceCodes.Any(code => codes.Contains(code) && place[code] is not null);
        return StatementFields.Count == 0 && !repeatsSubfield;
    }

    private void AddPlace(Field place)
    {
        places.Add(place);
        codes.UnionWith(place.Subfields.Select(subfield => subfield.Code));
    }

    private IEnumerable<string> Each(char code) => places
        .SelectMany(place => place.Subfields)
        .Where(subfield => subfield.Code == code)
        .Select(subfield => subfield.Text.Trim())
        .Where(text => text.Length > 0);

    private string Text(char code) => string.Join(' ', Each(code));
}
