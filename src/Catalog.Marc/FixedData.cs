using System.Text.RegularExpressions;

namespace Catalog.Marc;

/// <summary>What the leader, 007, 008 and 041 say about a bibliographic record.</summary>
public static partial class FixedData
{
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
        if (record.First("008")?.Text is { Length: >= 11 } data && IsYear(data.AsSpan(7, 4)))
        {
            return int.Parse(data.AsSpan(7, 4));
        }

        var dates = record.All("264").Where(field => field.Indicator2 == '1').Concat(record.All("260")).Select(field => field.Join("c"));
        return dates.SelectMany(date => FourDigits().Matches(date)).FirstOrDefault(year => IsYear(year.ValueSpan)) is { } match
            ? int.Parse(match.ValueSpan)
            : null;
    }

    /// <summary>The item's language codes, the main one first. Old 041 fields run several codes together.</summary>
    public static IReadOnlyList<string> Languages(this MarcRecord record)
    {
        List<string> codes = [];
        if (record.First("008")?.Text is { Length: >= 38 } data)
        {
            Add(data[35..38]);
        }

        foreach (var field in record.All("041"))
        {
            Array.ForEach(field.Join("ad").Split([' ', ',', ';', '.']), Add);
        }

        return codes;

        void Add(string run)
        {
            for (var at = 0; run.Length % 3 == 0 && at < run.Length; at += 3)
            {
                var code = run.Substring(at, 3).ToLowerInvariant();
                if (code.All(char.IsAsciiLetter) && !codes.Contains(code))
                {
                    codes.Add(code);
                }
            }
        }
    }

    /// <summary>Each type of material that applies, the main one first: its name, then its short code if it has one.</summary>
    public static IEnumerable<IReadOnlyList<string>> MaterialTypes(this MarcRecord record)
    {
        var data = record.First("008")?.Text ?? "";
        var type = record.Leader[6];
        var form = data.ElementAtOrDefault(type is 'e' or 'f' or 'g' or 'k' or 'o' or 'r' ? 29 : 23);
        var carriers = string.Concat(record.All("007").Select(field => field.Text.FirstOrDefault()));
        var codes = new Codes(type, record.Leader[7], data.ElementAtOrDefault(21), form, carriers, record.First("502") is not null);
        return MaterialTypeTable.Where(row => row.Applies(codes)).Select(row => row.Names);
    }

    private static bool IsYear(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9') && text is not ("9999" or "0000");

    [GeneratedRegex("(?<![0-9])[0-9]{4}(?![0-9])")]
    private static partial Regex FourDigits();

    private sealed record Codes(char Type, char Level, char SerialType, char Form, string Carriers, bool IsThesis);
}
