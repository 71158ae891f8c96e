using System.Globalization;
using System.Text.RegularExpressions;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// The values of <see cref="NarrowZones"/> that no rule can name: fixed positions, and what must be read out of text.
/// </summary>
internal static partial class NarrowValues
{
    // The first MARC records were made in the late 1960s, and 008/00-05 has only two digits for the year.
    private const string FirstYearOfMarc = "66";

    private static readonly string[] DateFormats =
        ["yyyy MMM d", "yyyy MMMM d", "MMM d yyyy", "MMMM d yyyy", "d MMMM yyyy"];

    // 008/24-27 of books and serials.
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

    /// <summary>What follows each equals sign in the 245, since not every record repeats that in a 246.</summary>
    public static IEnumerable<string> ParallelTitles(IndexedRecord record) =>
        record.Marc.First("245") is { } title && title.Data.Span.Contains((byte)'=')
            ? title.Join("abnp").Split(" =").Skip(1).Select(parallel => parallel.Split(" : ")[0])
            : [];

    /// <summary>
    /// Older records give no roles. An added name is then an editor if 245 $c has it beside a word for editing.
    /// </summary>
    public static IEnumerable<string> Editors(IndexedRecord record)
    {
        if (record.Marc.First("245")?['c'] is not { } statement || !Editing().IsMatch(statement))
        {
            return [];
        }

        var editing = Folding.Fold(string.Join(' ', statement.Split(';').Where(part => Editing().IsMatch(part))));
        return record.Marc.All("100", "700")
            .Where(name => name['e'] is null && name['4'] is null && name['t'] is null)
            .Where(name => $" {editing} ".Contains($" {Folding.Fold(name.Join("a").Split(',')[0])} "))
            .Select(Wording.Name);
    }

    /// <summary>
    /// The numbers of the German authority file, into which the GKD, the PND and the SWD were merged.
    /// </summary>
    public static IEnumerable<string> GndNumbers(IndexedRecord record)
    {
        List<string> numbers = [];
        foreach (var field in record.Marc.Fields)
        {
            if (field.Data.Span.IndexOf("(DE-588"u8) >= 0)
            {
                numbers.AddRange(GndNumber().Matches(field.Text).Select(number => number.Value));
            }
        }

        return numbers;
    }

    public static IEnumerable<string> AbstractLanguages(IndexedRecord record) => Languages(record, "b");

    public static IEnumerable<string> OriginalLanguages(IndexedRecord record) => Languages(record, "h");

    public static IEnumerable<string> Countries(IndexedRecord record) =>
        [Fixed(record, 15..18), .. record.Marc.First("044")?.Each("ac") ?? []];

    public static IEnumerable<string> Level(IndexedRecord record) => [record.Marc.Leader[7..8]];

    public static IEnumerable<string> Status(IndexedRecord record) => [record.Marc.Leader[5..6]];

    public static IEnumerable<string> MicroformGenerations(IndexedRecord record) => record.Marc.All("007")
        .Select(field => field.Text)
        .Where(codes => codes.Length > 11 && codes[0] == 'h')
        .Select(codes => codes[11..12]);

    public static IEnumerable<string> NatureOfContents(IndexedRecord record) => record.Marc.Leader[6] is 'a' or 't'
        ? Fixed(record, 24..28).Select(code => Contents.GetValueOrDefault(code, ""))
        : [];

    public static IEnumerable<string> AcquisitionDates(IndexedRecord record) =>
        record.Marc.All("541").Select(field => DateIn(field.Phrase("d")));

    public static IEnumerable<string> DateEntered(IndexedRecord record)
    {
        var data = record.Marc.First("008")?.Text ?? "";
        if (data.Length < 6 || !IsNumber(data[..6]))
        {
            return [];
        }

        var century = string.CompareOrdinal(data[..2], FirstYearOfMarc) >= 0 ? "19" : "20";
        return [century + data[..6]];
    }

    public static IEnumerable<string> FirstYear(IndexedRecord record) => YearOfRun(record, 7..11);

    public static IEnumerable<string> LastYear(IndexedRecord record) => YearOfRun(record, 11..15);

    // 008/06 says whether the two dates are the ends of a run, and not a reprint's or a copyright's.
    private static IEnumerable<string> YearOfRun(IndexedRecord record, Range place)
    {
        if (Fixed(record, 6..7) is not ("c" or "d" or "u" or "m" or "i" or "k"))
        {
            return [];
        }

        var year = Fixed(record, place);
        return IsNumber(year) && year != "9999" ? [year] : [];
    }

    /// <summary>A date as yyyyMMdd, with zeros for a month and day that are not known; empty without a year.</summary>
    private static string DateIn(string text)
    {
        var words = text.Replace(",", "").Replace(".", "");
        if (DateTime.TryParseExact(words, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);
        }

        var digits = KeyScheme.Date.AsWritten(NumericDate().Match(text).Value);
        return digits.Length == 0 ? "" : digits.PadRight(8, '0');
    }

    // Old 041 fields run several codes together.
    private static IEnumerable<string> Languages(IndexedRecord record, string code) => record.Marc.All("041")
        .SelectMany(field => field.Each(code))
        .SelectMany(run => run.Chunk(3))
        .Select(letters => new string(letters));

    /// <summary>Those places of a bibliographic record's 008; empty when it has none.</summary>
    private static string Fixed(IndexedRecord record, Range place) =>
        record.Marc.Kind == RecordKind.Bibliographic && record.Marc.First("008")?.Text is { } data
            && data.Length >= place.End.Value ? data[place] : "";

    private static bool IsNumber(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(@"\b(eds?\.|edit(ed|ors?|eurs?|ado|ores)\b|hrsg|herausg|a cura di|sous la dir)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Editing();

    [GeneratedRegex(@"(?<=\(DE-588[abc]?\))[-0-9Xx]+")]
    private static partial Regex GndNumber();

    [GeneratedRegex("(?<![0-9])[12][0-9]{3}([-/]?[01][0-9][-/]?[0-3][0-9])?(?![0-9])")]
    private static partial Regex NumericDate();
}
