using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>Reads Symphony's flat files: <c>.245. 10|aTitle</c>, with a boundary line before each record and long fields wrapped.</summary>
internal sealed partial class SymphonyFlatReader(ByteWindow window, ReadOptions options) : LineFormatReader(window, options)
{
    private const string Boundary = "*** DOCUMENT BOUNDARY ***";

    // Leader/06-07 for each of Symphony's formats, for a record without a .000. line.
    private static readonly Dictionary<string, string> Types = new()
    {
        ["SERIAL"] = "as",
        ["MUSIC"] = "jm",
        ["MAP"] = "em",
        ["VM"] = "gm",
        ["MRDF"] = "mm",
        ["MANUSCRPT"] = "tm",
        ["PERSONAL"] = "z ",
        ["CORPORATE"] = "z ",
        ["MEETING"] = "z ",
        ["UNIFORM"] = "z ",
        ["TOPICAL"] = "z ",
        ["GEOGRAPHIC"] = "z ",
    };

    private readonly HashSet<string> openings = [];
    private bool hasBoundary;

    [GeneratedRegex(@"^(?:\*\*\* DOCUMENT BOUNDARY \*\*\*|\.00[01]\. \|a)", RegexOptions.Multiline)]
    public static partial Regex Signature { get; }

    [GeneratedRegex(@"^(?:\*\*\* DOCUMENT BOUNDARY|FORM=|\.[0-9A-Za-z]{3,4}\.(?: |$))")]
    private static partial Regex Markup { get; }

    protected override bool Wraps => true;

    protected override bool IsMarkedUp(ReadOnlySpan<char> line) => Markup.IsMatch(line);

    // Where the boundaries have been left out, a record ends when one of its opening lines comes again.
    protected override bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine)
    {
        if (isFirst)
        {
            hasBoundary = line.StartsWith(Boundary);
            openings.Clear();
        }

        return line.StartsWith(Boundary) || (!hasBoundary && line[..5] is "FORM=" or ".000." or ".001." && !openings.Add($"{line[..5]}"));
    }

    protected override void Parse(List<string> lines, RecordDraft draft)
    {
        foreach (var line in lines.Where(line => line[0] == '.'))
        {
            var tag = line[1..line.IndexOf('.', 1)];
            var data = line[Math.Min(line.Length, tag.Length + 3)..];
            if (tag is ['0', '0', _])
            {
                // The fill character of the fixed fields is | too.
                data = data.TrimStart(' ').StartsWith("|a", StringComparison.Ordinal) ? data.TrimStart(' ')[2..] : data;
                draft.Fields.Add(FieldOf(tag, tag == "000" ? Leader(data) : data));
            }
            else
            {
                draft.Fields.Add(FieldOf(tag, data.Replace("|", Delimiter)));
            }
        }

        if (!draft.Fields.Exists(field => field.Tag == "000"))
        {
            var form = lines.Find(line => line[0] == 'F')?["FORM=".Length..].Trim() ?? "";
            draft.Leader = Leader(Types.GetValueOrDefault(form, "am"));
        }
    }

    // Symphony's own leader has only the codes: leader/06-09, one of its own, leader/05, and leader/17-18.
    private static string Leader(string data)
    {
        var codes = data.PadRight(8);
        return data.Length >= 20
            ? data
            : $"00000{(codes[5] is 'a' or 'c' or 'd' or 'p' ? codes[5] : 'n')}{codes[..3]}a2200000{codes[6..8]} 4500";
    }
}
