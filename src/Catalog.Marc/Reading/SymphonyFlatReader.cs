using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads Symphony's flat files: <c>.245. 10|aTitle</c>, with a boundary line before each record and long fields
/// wrapped.
/// </summary>
internal sealed partial class SymphonyFlatReader(ByteWindow window, ReadOptions options)
    : LineFormatReader(window, options)
{
    private const string Boundary = "*** DOCUMENT BOUNDARY ***";
    private const string FormOpening = "FORM=";
    private const string BookType = "am";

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

    // Those of the lines that open a record (FORM=, .000. and .001.) that the current one has had.
    private readonly HashSet<string> openings = [];
    private bool hasBoundary;

    [GeneratedRegex(@"^(?:\*\*\* DOCUMENT BOUNDARY \*\*\*|\.00[01]\. \|a)", RegexOptions.Multiline)]
    public static partial Regex Signature { get; }

    [GeneratedRegex(@"^(?:\*\*\* DOCUMENT BOUNDARY|FORM=|\.[0-9A-Za-z]{3,4}\.(?: |$))")]
    private static partial Regex Markup { get; }

    protected override bool Wraps => true;

    protected override bool IsMarkedUp(ReadOnlySpan<char> line) => Markup.IsMatch(line);

    protected override bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine)
    {
        if (isFirst)
        {
            hasBoundary = line.StartsWith(Boundary);
            openings.Clear();
        }

        if (line.StartsWith(Boundary))
        {
            return true;
        }

        // Where the boundaries have been left out, a record ends when one of its opening lines comes again.
        var opening = line[..FormOpening.Length];
        if (hasBoundary || opening is not (FormOpening or ".000." or ".001."))
        {
            return false;
        }

        var isNew = openings.Add(opening.ToString());
        return !isNew;
    }

    protected override void Parse(List<string> lines, RecordDraft draft)
    {
        foreach (var line in lines.Where(line => line[0] == '.'))
        {
            var tagEnd = line.IndexOf('.', 1);
            var tag = line[1..tagEnd];
            var data = line[Math.Min(line.Length, tagEnd + ". ".Length)..];
            draft.Fields.Add(FieldOf(tag, tag switch
            {
                "000" => Leader(ControlText(data)),
                _ when MarcTag.IsControl(tag) => ControlText(data),
                _ => data.Replace("|", Delimiter),
            }));
        }

        if (!draft.Fields.Exists(field => field.Tag == "000"))
        {
            var formLine = lines.Find(line => line.StartsWith(FormOpening, StringComparison.Ordinal)) ?? FormOpening;
            var form = formLine[FormOpening.Length..].Trim();
            draft.Leader = Leader(Types.GetValueOrDefault(form, BookType));
        }
    }

    /// <summary>
    /// A control field without its opening |a. Any other | in it is a fill character, and no delimiter.
    /// </summary>
    private static string ControlText(string data)
    {
        const string opening = "|a";
        var trimmed = data.TrimStart(' ');
        return trimmed.StartsWith(opening, StringComparison.Ordinal) ? trimmed[opening.Length..] : data;
    }

    /// <summary>
    /// A MARC 21 leader from a .000. line, which may be one already. Symphony's own has only the codes: leader/06-09,
    /// one of its own, leader/05, and leader/17-18.
    /// </summary>
    private static string Leader(string data)
    {
        if (data.Length >= LeaderPosition.EntryMap)
        {
            return data;
        }

        var codes = data.PadRight(8);
        var typeLevelAndControl = codes[..3];
        var status = codes[5] is 'a' or 'c' or 'd' or 'p' ? codes[5] : 'n';
        var encodingLevelAndForm = codes[6..8];
        return $"00000{status}{typeLevelAndControl}a2200000{encodingLevelAndForm} 4500";
    }
}
