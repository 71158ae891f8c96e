using System.Text.RegularExpressions;

namespace Catalog.Marc;

/// <summary>What the leader, 007, 008 and 041 say about a bibliographic record.</summary>
public static partial class FixedData
{
    private const int LanguageCodeLength = 3;

    private static readonly (string[] Names, Func<Codes, bool> Applies)[] MaterialTypeTable =
    [
        (["book", "bks"], codes => codes is { Type: 'a' or 't', Level: 'a' or 'c' or 'd' or 'm' }),
        (["serial", "ser"], codes => codes.Level is 'b' or 'i' or 's'),
        (["score", "sco"], codes => codes.Type is 'c' or 'd'),
        (["map"], codes => codes.Type is 'e' or 'f'),
        (["sound recording", "rec"], codes => codes.Type is 'i' or 'j'),
        (["visual material", "vis"], codes => codes.Type is 'g' or 'k' or 'o' or 'r'),
        (["computer file", "com"], codes => codes.Type is 'm'),
        (["mixed material", "mix"], codes => codes.Type is 'p'),
        (["periodical"], codes => codes is { Type: 'a', Level: 'b' or 'i' or 's', SerialType: 'p' }),
        (["newspaper"], codes => codes is { Type: 'a', Level: 'b' or 'i' or 's', SerialType: 'n' }),
        (["video"], codes => codes.Carriers.Contains('v')),
        (["kit"], codes => codes.Type is 'o'),
        (["manuscript"], codes => codes.Type is 'd' or 'f' or 't'),
        (["microform"], codes => codes.Carriers.Contains('h') || codes.Form is 'a' or 'b' or 'c'),
        (["electronic"], codes => codes.Carriers.Contains('c') || codes.Form is 'o' or 'q' or 's'),
        (["thesis"], codes => codes.IsThesis),
    ];

    /// <summary>Date 1 of the 008 when it is a whole year, else the first year of the imprint.</summary>
    public static int? Year(this MarcRecord record)
    {
        var date1 = Position008.Read(record, Position008.Date1);
        return IsYear(date1) ? int.Parse(date1) : YearOfImprint(record);
    }

    /// <summary>The item's language codes, the main one first. Old 041 fields run several codes together.</summary>
    public static IReadOnlyList<string> Languages(this MarcRecord record)
    {
        List<string> codes = [];
        AddLanguages(Position008.Read(record, Position008.Language), codes);
        foreach (ref readonly var field in record.FieldSpan())
        {
            if (field.HasTag("041"))
            {
                foreach (var run in field.Join("ad").Split([' ', ',', ';', '.']))
                {
                    AddLanguages(run, codes);
                }
            }
        }

        return codes;
    }

    /// <summary>
    /// Each type of material that applies, the main one first: its name, then its short code if it has one.
    /// </summary>
    public static IEnumerable<IReadOnlyList<string>> MaterialTypes(this MarcRecord record)
    {
        var codes = CodesOf(record);
        List<IReadOnlyList<string>> types = [];
        foreach (var (names, applies) in MaterialTypeTable)
        {
            if (applies(codes))
            {
                types.Add(names);
            }
        }

        return types;
    }

    private static int? YearOfImprint(MarcRecord record)
    {
        var publications = record.All("264").Where(field => field.Indicator2 == '1');
        foreach (var imprint in publications.Concat(record.All("260")))
        {
            foreach (Match digits in FourDigits().Matches(imprint.Join("c")))
            {
                if (IsYear(digits.ValueSpan))
                {
                    return int.Parse(digits.ValueSpan);
                }
            }
        }

        return null;
    }

    private static bool IsYear(ReadOnlySpan<char> text) =>
        text is not ("" or "9999" or "0000") && !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// Adds the new codes of a run such as "engfre". A run that does not divide into codes is ignored.
    /// </summary>
    private static void AddLanguages(ReadOnlySpan<char> run, List<string> codes)
    {
        if (run.Length % LanguageCodeLength != 0)
        {
            return;
        }

        for (var at = 0; at < run.Length; at += LanguageCodeLength)
        {
            var code = run.Slice(at, LanguageCodeLength).ToString().ToLowerInvariant();
            var hasOnlyLetters = !code.AsSpan().ContainsAnyExceptInRange('a', 'z');
            if (hasOnlyLetters && !codes.Contains(code))
            {
                codes.Add(code);
            }
        }
    }

    private static Codes CodesOf(MarcRecord record)
    {
        List<char>? carriers = null;
        var isThesis = false;
        foreach (ref readonly var field in record.FieldSpan())
        {
            isThesis |= field.HasTag("502");
            if (field.HasTag("007"))
            {
                carriers ??= [];
                carriers.Add(CodeAt(field.Text, 0));
            }
        }

        var data = record.First("008")?.Text ?? "";
        var isMapOrVisual = record.TypeOfRecord is 'e' or 'f' or 'g' or 'k' or 'o' or 'r';
        return new Codes(
            Type: record.TypeOfRecord,
            Level: record.BibliographicLevel,
            SerialType: CodeAt(data, Position008.TypeOfSerial),
            Form: CodeAt(data, isMapOrVisual ? Position008.FormOfMapOrVisualItem : Position008.FormOfItem),
            Carriers: carriers is null ? "" : string.Concat(carriers),
            IsThesis: isThesis);
    }

    private static char CodeAt(string data, int position) => position < data.Length ? data[position] : ' ';

    [GeneratedRegex("(?<![0-9])[0-9]{4}(?![0-9])")]
    private static partial Regex FourDigits();

    /// <param name="Carriers">The category of material of each 007.</param>
    private readonly record struct Codes(
        char Type, char Level, char SerialType, char Form, string Carriers, bool IsThesis);
}
