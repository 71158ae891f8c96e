using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads MARC-in-JSON: one object, an array of them, or one after another. Each is cut out first, so that bad JSON
/// costs one record.
/// </summary>
internal sealed partial class MarcJsonReader(ByteWindow window, ReadOptions options) : FormatReader(window)
{
    // How far after a brace its first property name is looked for.
    private const int NameLookahead = 64;

    private readonly RecordDecoder decoder = new(options.Encoding, window.Span, isTextFile: true);
    private readonly int maxDepth = options.Limits.MaxDepth;
    private bool inArray;

    // How many objects of a reply, such as {"total": 3, "records": [...]}, are open around the records.
    private int envelopes;

    // An empty array, or an object (perhaps in an array) that has a leader or fields somewhere inside it.
    [GeneratedRegex(@"\A\s*(?:\[\s*\]\s*\z|(?:\[\s*)?\{[\s\S]*?(?:""leader""\s*:\s*""|""fields""\s*:\s*\[\s*\{))")]
    public static partial Regex Signature { get; }

    private static ReadOnlySpan<byte> Whitespace => " \t\r\n"u8;

    // Besides commas: DOS's end-of-file mark, the separator of JSON text sequences, and byte order marks.
    private static ReadOnlySpan<byte> BetweenRecords => " \t\r\n,\x1a\x1e\uFEFF"u8;

    public override ReadRecord? Next()
    {
        if (NextPiece() is { } draft)
        {
            return Window.Pass(MarcJsonRecord.Read(draft, decoder, maxDepth));
        }

        if (inArray)
        {
            CutShort ??= "its array is not closed";
        }
        else if (envelopes > 0)
        {
            CutShort ??= "its objects are not closed";
        }

        return null;
    }

    /// <summary>The next record, or whatever stands in the place of one.</summary>
    private RecordDraft? NextPiece()
    {
        while (true)
        {
            Window.SkipAny(BetweenRecords);
            if (!Window.Has(1))
            {
                return null;
            }

            var first = (char)Window.Span[0];
            if (first is '[' or ']')
            {
                inArray = first == '[';
                MayBeEmpty = true;
                Window.Skip(1);
                continue;
            }

            var length = FindEnd(out var opened);
            if (!IsPartOfEnvelope(Window.Span[..length], opened))
            {
                return new RecordDraft(Window.Copy(length));
            }

            envelopes += opened;
            Window.Skip(length);
        }
    }

    private bool IsPartOfEnvelope(ReadOnlySpan<byte> piece, int opened)
    {
        var opensEnvelope = opened > 0 && piece.TrimEnd(Whitespace) is [.., (byte)'[' or (byte)':'];
        if (envelopes == 0 && !opensEnvelope)
        {
            return false;
        }

        // The second finds "subfields" too.
        var hasPartOfRecord = piece.IndexOf("\"leader\""u8) >= 0 || piece.IndexOf("fields\""u8) >= 0;
        return !hasPartOfRecord;
    }

    /// <summary>
    /// Where the piece at the start of the window ends: at the brace that closes it or, if it is broken or an envelope,
    /// before the next object that opens with its leader or fields.
    /// </summary>
    /// <param name="depth">How many more objects the piece opens than it closes.</param>
    private int FindEnd(out int depth)
    {
        depth = 0;
        var inString = false;
        var next = 0;
        while (true)
        {
            var at = Window.FindAny(inString ? "\"\\\r\n"u8 : "\"{}\r\n"u8, next);
            if (at < 0)
            {
                CutShort = "it ends inside a record";
                return Window.Span.Length;
            }

            next = at + 1;
            switch ((char)Window.Span[at])
            {
                case '\\':
                    next++;
                    break;
                case '"':
                    inString = !inString;
                    break;
                case '\r' or '\n':
                    // No string goes over a line end, so a lost quotation mark costs only its own line.
                    inString = false;
                    break;
                case '{' when at > 0 && (depth == 0 || StartsRecord(at)):
                    return at;
                case '{':
                    depth++;
                    CheckDepth(depth);
                    break;
                case '}':
                    depth--;
                    if (depth <= 0 && (envelopes > 0 || !IsClosingBrace(next)))
                    {
                        return next;
                    }

                    break;
            }
        }
    }

    private void CheckDepth(int depth)
    {
        if (depth > maxDepth)
        {
            throw new InvalidDataException($"its objects lie deeper than the limit of {maxDepth} (Loading:MaxDepth)");
        }
    }

    private bool StartsRecord(int brace)
    {
        Window.ReadAhead(brace + NameLookahead);
        var end = Math.Min(Window.Span.Length, brace + NameLookahead);
        var content = Window.Span[(brace + 1)..end].TrimStart(Whitespace);
        return content.StartsWith("\"leader\""u8) || content.StartsWith("\"fields\""u8);
    }

    private bool IsClosingBrace(int at) => Window.Has(at + 1) && Window.Span[at] == '}';
}
