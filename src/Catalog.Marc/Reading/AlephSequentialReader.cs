using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads Aleph's sequential files: <c>000000123 24510 L $$aTitle</c>. A record ends when the system number changes.
/// </summary>
internal sealed partial class AlephSequentialReader(ByteWindow window, ReadOptions options)
    : LineFormatReader(window, options)
{
    private const int DataColumn = 18;

    // A field over 2,000 bytes goes on in a repeat of it, which opens with one of these: $$9^ before a new subfield,
    // and $$9^^ inside the last one, whose code is then given again.
    private const string GoesOnBetweenSubfields = Delimiter + "9^";
    private const string GoesOnWithinSubfield = Delimiter + "9^^";

    private int systemNumber;
    private bool hasLeader;

    [GeneratedRegex(@"^[0-9]{9} [0-9A-Za-z]{3}.. [A-Z](?: |$)", RegexOptions.Multiline)]
    public static partial Regex Signature { get; }

    // The carets that stand for blanks in a data field. A lone one inside the text is a caret.
    [GeneratedRegex(@"\^{2,}|(?<=\u001f.)\^|\^(?=\u001f|$)")]
    private static partial Regex Blanks { get; }

    private static Range NumberColumns => ..9;

    private static Range TagColumns => 10..13;

    private static Range IndicatorColumns => 13..15;

    protected override bool IsMarkedUp(ReadOnlySpan<char> line) =>
        Signature.IsMatch(line[..Math.Min(line.Length, DataColumn)]);

    protected override bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine)
    {
        if (isFirst)
        {
            hasLeader = false;
        }

        var number = int.Parse(line[NumberColumns]);
        var isLeader = line[TagColumns] is "LDR";
        var starts = number != systemNumber || (isLeader && hasLeader);
        systemNumber = number;
        hasLeader |= isLeader;
        return starts;
    }

    protected override void Parse(List<string> lines, RecordDraft draft)
    {
        foreach (var (tag, indicators, parts) in Rejoined(lines))
        {
            var data = string.Concat(parts);
            var hasNoSubfields = !data.Contains(Delimiter) && !MarcTag.HasOnlyDigits(tag);
            var withBlanks = MarcTag.IsControl(tag) || hasNoSubfields
                ? data.Replace('^', ' ')
                : indicators + Blanks.Replace(data, run => new string(' ', run.Length));
            draft.Fields.Add(FieldOf(tag, withBlanks));
        }

        var number = lines[0][NumberColumns];
        if (!draft.Fields.Exists(field => field.Tag == "001"))
        {
            draft.Note(RepairKind.NoId, $"the system number {number} is used");
            draft.Fields.Insert(0, FieldOf("001", number));
        }
        else if (HasForeign001(lines, number))
        {
            draft.Fields.Add(FieldOf("SYS", number));
        }
    }

    /// <summary>
    /// Whether the system number must be kept beside the 001 to tell titles apart. Without an FMT the file is a
    /// converter's, whose numbers mean nothing.
    /// </summary>
    private static bool HasForeign001(List<string> lines, string number) =>
        lines.Exists(line => line[TagColumns] is "FMT")
        && !lines.Exists(line => line[TagColumns] is "SYS")
        && lines.Exists(line => line[TagColumns] is "001"
            && line[Math.Min(line.Length, DataColumn)..].Trim(' ', '^') is { Length: > 0 } own
            && own != number);

    /// <summary>The record's fields, each with the parts into which Aleph has split it.</summary>
    private static List<SplitField> Rejoined(List<string> lines)
    {
        List<SplitField> fields = [];
        foreach (var line in lines)
        {
            var tag = line[TagColumns];
            var data = line[Math.Min(line.Length, DataColumn)..].Replace("$$", Delimiter);
            if (fields.Count > 0 && fields[^1].Tag == tag && Continuation(data) is { } more)
            {
                var parts = fields[^1].Parts;
                if (parts[^1].EndsWith('^'))
                {
                    parts[^1] = parts[^1][..^1] + " ";
                }

                parts.Add(more);
            }
            else
            {
                fields.Add(new SplitField(tag, line[IndicatorColumns], [data]));
            }
        }

        return fields;
    }

    /// <summary>What the data adds to the field before it, or null when it is a field of its own.</summary>
    private static string? Continuation(string data)
    {
        if (data.StartsWith(GoesOnBetweenSubfields + Delimiter, StringComparison.Ordinal))
        {
            return data[GoesOnBetweenSubfields.Length..];
        }

        var textStart = GoesOnWithinSubfield.Length + Field.SubfieldOpeningLength;
        if (data.Length < textStart || !data.StartsWith(GoesOnWithinSubfield + Delimiter, StringComparison.Ordinal))
        {
            return null;
        }

        var text = data[textStart..];
        return text.StartsWith('^') ? " " + text[1..] : text;
    }

    private readonly record struct SplitField(string Tag, string Indicators, List<string> Parts);
}
