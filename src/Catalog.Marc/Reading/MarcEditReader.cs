using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads the text of MarcEdit and MARCMaker: <c>=245  10$aTitle</c>, with \ for a blank and {mnemonics} for special characters.
/// </summary>
internal sealed partial class MarcEditReader(ByteWindow window, ReadOptions options) : LineFormatReader(window, options)
{
    private bool hasLeader;
    private bool hasId;

    [GeneratedRegex(@"^(?:\xEF\xBB\xBF)?[ \t]*=(?:LDR|\d{3})[ \t]", RegexOptions.Multiline)]
    public static partial Regex Signature { get; }

    protected override bool IsMarkedUp(ReadOnlySpan<char> line) =>
        line is ['=', var a, var b, var c, ..] and ([_, _, _, _] or [_, _, _, _, ' ' or '\t', ..])
        && char.IsAsciiLetterOrDigit(a) && char.IsAsciiLetterOrDigit(b) && char.IsAsciiLetterOrDigit(c);

    protected override bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine)
    {
        bool isLeader = line[1..4] is "LDR" or "000", isId = line[1..4] is "001";
        var starts = (isLeader && (hasLeader || afterEmptyLine)) || (isId && hasId && afterEmptyLine);
        (hasLeader, hasId) = (isLeader || (hasLeader && !isFirst), isId || (hasId && !isFirst));
        return starts;
    }

    protected override void Parse(List<string> lines, RecordDraft draft)
    {
        foreach (var line in lines)
        {
            var tag = line[1..4];

            // Two spaces follow the tag; where an editor has left one, or a tab, the data starts sooner.
            var data = line[Math.Min(line.Length, line.AsSpan(4).StartsWith("  ") ? 6 : 5)..];
            if (tag is "LDR" or "000")
            {
                draft.Leader = data.Replace('\\', ' ').TrimEnd(' ', '\t').PadRight(24);
            }
            else if (tag is ['0', '0', _] || (!data.Contains('$') && !tag.All(char.IsAsciiDigit)))
            {
                draft.Fields.Add(FieldOf(tag, data.Replace('\\', ' ')));
            }
            else
            {
                var indicators = Math.Min(data.Length, 2);
                draft.Fields.Add(FieldOf(tag, (data[..indicators].Replace('\\', ' ') + data[indicators..]).Replace("$", Delimiter)));
            }
        }
    }

    protected override void AfterDecoding(RecordDraft draft)
    {
        for (var i = 0; i < draft.Fields.Count; i++)
        {
            if (draft.Fields[i].Data.Span.Contains((byte)'{'))
            {
                draft.Fields[i] = Mnemonics.Expand(draft.Fields[i], draft);
            }
        }
    }
}
