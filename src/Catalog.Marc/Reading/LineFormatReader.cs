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

    // UTF-8's, at one character for each byte.
    private const string ByteOrderMark = "\u00EF\u00BB\u00BF";

    // Enough of a line to hold its markup.
    private const int OpeningLength = 40;

    private readonly RecordDecoder decoder = new(options.Encoding, window.Span, isTextFile: true);

    /// <summary>Whether the format wraps long fields over several lines, at a space.</summary>
    protected virtual bool Wraps => false;

    // In UTF-8 or in Windows-1252.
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
            return Window.Pass(draft.Reject($"it is no part of a record: {Excerpts.Quoted(lines[0])}"));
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

    /// <summary>
    /// Whether the line belongs to the next record. It is called for each marked-up line in turn. The answer for a
    /// record's first line is not used: that call only lets the reader start afresh.
    /// </summary>
    protected abstract bool StartsAnother(ReadOnlySpan<char> line, bool isFirst, bool afterEmptyLine);

    protected abstract void Parse(List<string> lines, RecordDraft draft);

    protected virtual void AfterDecoding(RecordDraft draft)
    {
    }

    /// <summary>Whether a line holds only blanks, padding and DOS's end-of-file mark.</summary>
    private static bool IsEmpty(ReadOnlySpan<byte> line) => !line.ContainsAnyExcept(" \t\x1a\0"u8);

    private static bool IsEmpty(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(" \t\x1a\0");

    /// <summary>
    /// The line without what may hide its markup. Files that were joined keep their byte order marks, and text that
    /// came through a web page has no-break spaces.
    /// </summary>
    private ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> line)
    {
        if (line.StartsWith(ByteOrderMark))
        {
            line = line[ByteOrderMark.Length..];
        }

        line = line.TrimStart(" \t");
        return line.Contains('\u00A0') && !IsMarkedUp(line) ? NoBreakSpace.Replace(line.ToString(), " ") : line;
    }

    /// <summary>
    /// Where the record at the start of the window ends. Text after an empty line is a further paragraph if the record
    /// goes on below it. Otherwise it is stray text, which is cut out as if it were a record, up to the next real one.
    /// </summary>
    private int FindEnd()
    {
        Span<char> buffer = stackalloc char[OpeningLength];
        var isStrayText = false;
        var afterEmptyLine = false;
        int? paragraphStart = null;
        var start = 0;
        while (Window.Has(start + 1))
        {
            var end = Window.FindAny("\r\n"u8, start);
            var line = end < 0 ? Window.Span[start..] : Window.Span[start..end];
            var openingLength = Encoding.Latin1.GetChars(line[..Math.Min(line.Length, OpeningLength)], buffer);
            var opening = Trimmed(buffer[..openingLength]);
            var isFirst = start == 0;
            var isEmpty = IsEmpty(line);
            if (IsMarkedUp(opening))
            {
                var startsAnother = StartsAnother(opening, isFirst, afterEmptyLine || paragraphStart is not null);
                if (!isFirst && (startsAnother || isStrayText))
                {
                    return paragraphStart ?? start;
                }

                paragraphStart = null;
            }
            else if (isFirst)
            {
                isStrayText = true;
            }
            else if (afterEmptyLine && !isEmpty && !isStrayText)
            {
                paragraphStart ??= start;
            }

            if (end < 0)
            {
                EndsInMidLine = !isEmpty;
                break;
            }

            afterEmptyLine = isEmpty;
            start = AfterLineEnd(end);
        }

        return paragraphStart ?? Window.Span.Length;
    }

    private int AfterLineEnd(int end)
    {
        var pair = "\r\n"u8;
        Window.ReadAhead(end + pair.Length);
        return Window.Span[end..].StartsWith(pair) ? end + pair.Length : end + 1;
    }

    /// <summary>
    /// Whether a space was lost where a field was broken between these characters. Aleph's exports break lines even
    /// within a word, so a format that does not wrap gets one only where a sentence or clause has ended.
    /// </summary>
    private bool NeedsSpace(char before, char after)
    {
        if (before == ' ' || after is '|' or '$' or ' ')
        {
            return false;
        }

        var endsClause = ".,;:!?".Contains(before) && !char.IsAsciiDigit(after);
        return Wraps || endsClause;
    }

    /// <summary>The marked-up lines, each with the lines that continue it. The first line is marked up.</summary>
    private List<string> Unwrapped(string[] lines, RecordDraft draft)
    {
        var whole = new List<string>(lines.Length);
        var current = new StringBuilder();
        foreach (var line in lines)
        {
            if (IsEmpty(line))
            {
                continue;
            }

            var trimmed = Trimmed(line);
            if (IsMarkedUp(trimmed))
            {
                if (current.Length > 0)
                {
                    whole.Add(current.ToString());
                }

                current.Clear().Append(trimmed);
                continue;
            }

            if (!Wraps)
            {
                // The note reads "before", then the start of the line.
                draft.Note(RepairKind.BrokenLine, FieldOf("before", line));
            }

            if (NeedsSpace(current[^1], line[0]))
            {
                current.Append(' ');
            }

            current.Append(line);
        }

        whole.Add(current.ToString());
        return whole;
    }
}
