using System.Text;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// The common part of the formats with a field on each line. Their markup is ASCII, so a line is handled as a string
/// with one character for each byte, and the encoding is settled afterwards, for the whole record.
/// </summary>
internal abstract partial class LineFormatReader(ByteWindow window, ReadOptions options) : FormatReader(window)
{
    protected const string Delimiter = "\u001f";

    private readonly RecordDecoder decoder = new(options.Encoding, window.Span);

    /// <summary>Whether the format wraps long fields over several lines, at a space.</summary>
    protected virtual bool Wraps => false;

    [GeneratedRegex(@"\xC2\xA0|(?<![\x80-\xFF])\xA0")]
    private static partial Regex NoBreakSpace { get; }

    public override ReadRecord? Next()
    {
        Window.SkipAny("\r\n\t \x1a\0"u8);
        if (!Window.Has(1))
        {
            return null;
        }

        var draft = new RecordDraft(Window.Copy(FindEnd()));
        var lines = Encoding.Latin1.GetString(decoder.FromNamedCodePage(draft.Bytes.Span))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (!IsMarkedUp(Trimmed(lines[0])))
        {
            return Window.Pass(draft.Reject($"it is no part of a record: '{RecordDraft.Printable(lines[0], 40)}'"));
        }

        // A blank at the end of a field is data, but one at the end of every line is padding.
        if (Array.TrueForAll(lines, line => line[^1] is ' ' or '\t'))
        {
            lines = Array.ConvertAll(lines, line => line.TrimEnd(' ', '\t'));
        }

        Parse(Unwrapped(lines, draft), draft);
        decoder.Decode(draft);
        AfterDecoding(draft);
        return Window.Pass(draft.Finish());
    }

    protected static Field FieldOf(string tag, string data) => new(tag, Encoding.Latin1.GetBytes(data));

    /// <summary>True for a line that opens a field or a record, and false for one that continues the last.</summary>
    protected abstract bool IsMarkedUp(ReadOnlySpan<char> line);

    /// <summary>Is told each marked-up line in turn, the first of a record too, and says whether it belongs to the next record.</summary>
    protected abstract bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine);

    protected abstract void Parse(List<string> lines, RecordDraft draft);

    protected virtual void AfterDecoding(RecordDraft draft)
    {
    }

    // Files that were joined keep their byte order marks, and text that came through a web page has no-break spaces in its markup.
    private ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> line)
    {
        line = line[(line.StartsWith("\u00EF\u00BB\u00BF") ? 3 : 0)..].TrimStart(" \t");
        return line.Contains('\u00A0') && !IsMarkedUp(line) ? NoBreakSpace.Replace(line.ToString(), " ") : line;
    }

    // Text after an empty line is a further paragraph if the record goes on below it. Otherwise it is stray, up to the next record.
    private int FindEnd()
    {
        Span<char> opening = stackalloc char[40];
        bool isStray = false, afterEmptyLine = false;
        int? paragraph = null;
        for (var start = 0; Window.Has(start + 1);)
        {
            var end = Window.FindAny("\r\n"u8, start);
            var bytes = Window.Span[start..(end < 0 ? Window.Span.Length : end)];
            var line = Trimmed(opening[..Encoding.Latin1.GetChars(bytes[..Math.Min(bytes.Length, opening.Length)], opening)]);
            var isEmpty = !bytes.ContainsAnyExcept(" \t\x1a\0"u8);
            if (!IsMarkedUp(line))
            {
                isStray |= start == 0;
                paragraph ??= !isEmpty && afterEmptyLine && !isStray ? start : null;
            }
            else if ((StartsAnother(line, start == 0, afterEmptyLine || paragraph is not null) || isStray) && start > 0)
            {
                return paragraph ?? start;
            }
            else
            {
                paragraph = null;
            }

            afterEmptyLine = isEmpty;
            if (end < 0)
            {
                EndsInMidLine = !isEmpty;
                break;
            }

            start = end + (Window.Has(end + 2) && Window.Span[end..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        return paragraph ?? Window.Span.Length;
    }

    // Aleph's exports break lines even within a word, so there a space is put only where a sentence or clause has ended.
    private string Joint(char before, char after) =>
        before != ' ' && after is not ('|' or '$' or ' ') && (Wraps || (".,;:!?".Contains(before) && !char.IsAsciiDigit(after))) ? " " : "";

    private List<string> Unwrapped(string[] lines, RecordDraft draft)
    {
        List<string> whole = [];
        var current = new StringBuilder();
        foreach (var line in lines.Where(line => line.AsSpan().ContainsAnyExcept(" \t\x1a\0")))
        {
            if (IsMarkedUp(Trimmed(line)))
            {
                whole.Add(current.ToString());
                current.Clear().Append(Trimmed(line));
            }
            else
            {
                if (!Wraps)
                {
                    draft.Note(RepairKind.BrokenLine, FieldOf("before", line));
                }

                current.Append(Joint(current[^1], line[0])).Append(line);
            }
        }

        return [.. whole.Skip(1), current.ToString()];
    }
}
