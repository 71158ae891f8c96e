using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>The codes of the leader, 007, 008, 041 and 044, which stand at fixed places or run together.</summary>
internal static class CodeValues
{
    // Places in the leader.
    private const int RecordStatusPlace = 5;
    private const int TypePlace = 6;
    private const int LevelPlace = 7;

    // Places in the 008.
    private static readonly Range PlaceOfPublication = 15..18;
    private static readonly Range NatureOfContentsPlaces = 24..28;

    // The codes for the nature of the contents of books and serials.
    private static readonly Dictionary<char, string> Contents = new()
    {
        ['a'] = "abstracts",
        ['b'] = "bibliography",
        ['c'] = "catalog",
        ['d'] = "dictionary",
        ['e'] = "encyclopedia",
        ['f'] = "handbook",
        ['g'] = "legal article",
        ['i'] = "index",
        ['j'] = "patent",
        ['k'] = "discography",
        ['l'] = "legislation",
        ['m'] = "thesis",
        ['n'] = "survey of literature",
        ['o'] = "review",
        ['p'] = "programmed text",
        ['q'] = "filmography",
        ['r'] = "directory",
        ['s'] = "statistics",
        ['t'] = "technical report",
        ['u'] = "standard",
        ['v'] = "legal case",
        ['w'] = "law report",
        ['y'] = "yearbook",
        ['z'] = "treaty",
        ['2'] = "offprint",
        ['5'] = "calendar",
        ['6'] = "comic",
    };

    public static void RecordStatus(RecordFacts record, List<string?> values) =>
        values.Add(record.Marc.Leader[RecordStatusPlace].ToString());

    public static void RecordType(RecordFacts record, List<string?> values) =>
        values.Add(record.Marc.Leader[TypePlace].ToString());

    public static void Level(RecordFacts record, List<string?> values) =>
        values.Add(record.Marc.Leader[LevelPlace].ToString());

    /// <summary>What Aleph would have in the record's FMT field.</summary>
    public static void AlephFormat(RecordFacts record, List<string?> values)
    {
        var leader = record.Marc.Leader;
        var format = (leader[TypePlace], leader[LevelPlace]) switch
        {
            ('z', _) => "AU",
            ('a', 'b' or 'i' or 's') => "SE",
            ('c' or 'd' or 'i' or 'j', _) => "MU",
            ('e' or 'f', _) => "MP",
            ('g' or 'k' or 'o' or 'r', _) => "VM",
            ('m', _) => "CF",
            ('p', _) => "MX",
            _ => "BK",
        };
        values.Add(format);
    }

    public static void MaterialNames(RecordFacts record, List<string?> values)
    {
        foreach (var names in record.MaterialTypes)
        {
            values.Add(names[0]);
        }
    }

    public static void MaterialCodes(RecordFacts record, List<string?> values)
    {
        foreach (var names in record.MaterialTypes)
        {
            for (var i = 1; i < names.Count; i++)
            {
                values.Add(names[i]);
            }
        }
    }

    public static void Languages(RecordFacts record, List<string?> values)
    {
        if (record.Marc.Kind != RecordKind.Authority)
        {
            values.AddRange(record.Marc.Languages());
        }
    }

    public static void AbstractLanguages(RecordFacts record, List<string?> values) => AddLanguages(record, "b", values);

    public static void OriginalLanguages(RecordFacts record, List<string?> values) => AddLanguages(record, "h", values);

    public static void Countries(RecordFacts record, List<string?> values)
    {
        values.Add(In008(record, PlaceOfPublication).ToString());
        if (record.First("044") is { } countries)
        {
            values.AddRange(countries.Each("ac"));
        }
    }

    public static void MicroformGenerations(RecordFacts record, List<string?> values)
    {
        const char Microform = 'h';
        const int GenerationPlace = 11;
        foreach (var field in record.All("007"))
        {
            var codes = field.Text;
            if (codes.Length > GenerationPlace && codes[0] == Microform)
            {
                values.Add(codes[GenerationPlace].ToString());
            }
        }
    }

    public static void NatureOfContents(RecordFacts record, List<string?> values)
    {
        var isText = record.Marc.Leader[TypePlace] is 'a' or 't';
        if (!isText)
        {
            return;
        }

        foreach (var code in In008(record, NatureOfContentsPlaces))
        {
            if (Contents.TryGetValue(code, out var name))
            {
                values.Add(name);
            }
        }
    }

    /// <summary>Those places of a bibliographic record's 008; empty when it does not have them.</summary>
    public static ReadOnlySpan<char> In008(RecordFacts record, Range places)
    {
        var hasThem = record.Marc.Kind == RecordKind.Bibliographic && record.FixedData.Length >= places.End.Value;
        return hasThem ? record.FixedData.AsSpan(places) : [];
    }

    /// <summary>Adds the languages in one subfield of the 041s. Old records run several codes together there.</summary>
    private static void AddLanguages(RecordFacts record, string subfieldCode, List<string?> values)
    {
        const int CodeLength = 3;
        foreach (var field in record.All("041"))
        {
            foreach (var run in field.Each(subfieldCode))
            {
                values.AddRange(run.Chunk(CodeLength).Select(letters => new string(letters)));
            }
        }
    }
}
