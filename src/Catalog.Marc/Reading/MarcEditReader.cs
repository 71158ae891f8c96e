using System.Text.RegularExpressions;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads the text of MarcEdit and MARCMaker: <c>=245  10$aTitle</c>, with \ for a blank and {mnemonics} for special
/// characters.
/// </summary>
internal sealed partial class MarcEditReader(ByteWindow window, ReadOptions options) : LineFormatReader(window, options)
{
    // The tag follows the = that opens the line.
    private const int TagEnd = 1 + MarcTag.Length;

    private bool hasLeader;
    private bool hasId;

    [GeneratedRegex(@"^(?:\xEF\xBB\xBF)?[ \t]*=(?:LDR|\d{3})[ \t]", RegexOptions.Multiline)]
    public static partial Regex Signature { get; }

    protected override bool IsMarkedUp(ReadOnlySpan<char> line) =>
        line.Length >= TagEnd
        && line[0] == '='
        && MarcTag.IsWellFormed(line[1..TagEnd])
        && line[TagEnd..] is [] or [' ' or '\t', ..];

    protected override bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine)
    {
        if (isFirst)
        {
            hasLeader = false;
            hasId = false;
        }

        var tag = line[1..TagEnd];
        var starts = false;
        if (MarcTag.IsLeader(tag))
        {
            starts = hasLeader || afterEmptyLine;
            hasLeader = true;
        }
        else if (tag is "001")
        {
            starts = hasId && afterEmptyLine;
            hasId = true;
        }

        return starts;
    }

    protected override void Parse(List<string> lines, RecordDraft draft)
    {
        foreach (var line in lines)
        {
            var tag = line[1..TagEnd];

            // Two spaces follow the tag; where an editor has left one, or a tab, the data starts sooner.
            var gap = line.AsSpan(TagEnd).StartsWith("  ") ? 2 : 1;
            var data = line[Math.Min(line.Length, TagEnd + gap)..];
            var hasNoSubfields = !data.Contains('$') && !MarcTag.HasOnlyDigits(tag);
            if (MarcTag.IsLeader(tag))
            {
                draft.Leader = data.Replace('\\', ' ').TrimEnd(' ', '\t').PadRight(Iso2709Writer.LeaderLength);
            }
            else if (MarcTag.IsControl(tag) || hasNoSubfields)
            {
                draft.Fields.Add(FieldOf(tag, data.Replace('\\', ' ')));
            }
            else
            {
                var indicators = data[..Math.Min(data.Length, Field.IndicatorCount)];
                var withBlanks = string.Concat(indicators.Replace('\\', ' '), data.AsSpan(indicators.Length));
                draft.Fields.Add(FieldOf(tag, withBlanks.Replace("$", Delimiter)));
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
