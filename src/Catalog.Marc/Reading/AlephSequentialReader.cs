using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>Reads Aleph's sequential files: <c>000000123 24510 L $$aTitle</c>. A record ends when the system number changes.</summary>
internal sealed partial class AlephSequentialReader(ByteWindow window, ReadOptions options) : LineFormatReader(window, options)
{
    private const int DataColumn = 18;

    private int number;
    private bool hasLeader;

    [GeneratedRegex(@"^[0-9]{9} [0-9A-Za-z]{3}.. [A-Z](?: |$)", RegexOptions.Multiline)]
    public static partial Regex Signature { get; }

    [GeneratedRegex(@"\^{2,}|(?<=\u001f.)\^|\^(?=\u001f|$)")]
    private static partial Regex Blanks { get; }

    protected override bool IsMarkedUp(ReadOnlySpan<char> line) => Signature.IsMatch(line[..Math.Min(line.Length, DataColumn)]);

    protected override bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine)
    {
        var (previous, isLeader) = (number, line[10..13] is "LDR");
        number = int.Parse(line[..9]);
        var starts = number != previous || (isLeader && hasLeader);
        hasLeader = isLeader || (hasLeader && !isFirst);
        return starts;
    }

    protected override void Parse(List<string> lines, RecordDraft draft)
    {
        List<(string Tag, string Indicators, List<string> Parts)> fields = [];
        foreach (var line in lines)
        {
            var (tag, data) = (line[10..13], line[Math.Min(line.Length, DataColumn)..].Replace("$$", Delimiter));

            // A field over 2,000 bytes goes on in a repeat of it: after $$9^ with a new subfield, after $$9^^ inside the last one.
            if (fields.Count > 0 && fields[^1].Tag == tag
                && data is ['\u001f', '9', '^', '\u001f', ..] or ['\u001f', '9', '^', '^', '\u001f', _, ..])
            {
                var parts = fields[^1].Parts;
                parts[^1] = parts[^1].EndsWith('^') ? parts[^1][..^1] + " " : parts[^1];
                parts.Add(data[3] != '^' ? data[3..] : data is [_, _, _, _, _, _, '^', .. var rest] ? " " + rest : data[6..]);
            }
            else
            {
                fields.Add((tag, line[13..15], [data]));
            }
        }

        foreach (var (tag, indicators, parts) in fields)
        {
            var data = string.Concat(parts);
            var isControl = tag is ['0', '0', _] || (!data.Contains(Delimiter) && !tag.All(char.IsAsciiDigit));

            // In a data field a lone caret inside the text is a caret.
            draft.Fields.Add(
                FieldOf(tag, isControl ? data.Replace('^', ' ') : indicators + Blanks.Replace(data, run => new string(' ', run.Length))));
        }

        if (!fields.Exists(field => field.Tag == "001"))
        {
            draft.Note(RepairKind.NoId, $"the system number {lines[0][..9]} is used");
            draft.Fields.Insert(0, FieldOf("001", lines[0][..9]));
        }
    }
}
