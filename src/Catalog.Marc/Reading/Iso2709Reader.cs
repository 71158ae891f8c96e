using System.Text;
using System.Text.Unicode;
using Catalog.Marc.Text;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Reading;

/// <summary>Reads ISO 2709. A stated length is believed only when the directory bears it out; otherwise the terminators decide.</summary>
internal sealed class Iso2709Reader(ByteWindow window, ReadOptions options) : FormatReader(window)
{
    private readonly RecordDecoder decoder = new(options.Encoding, isTextFile: false);

    // Line ends, padding to a block, DOS's end-of-file mark, and doubled terminators.
    private static ReadOnlySpan<byte> Filler => "\r\n\0\x1a\x1d"u8;

    /// <summary>True when a record starts the bytes or, after damage, comes later in them.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        var first = head.TrimStart(Filler);
        if (first.Length > LeaderLength && Iso2709Directory.IsEntry(first[LeaderLength..])
            && (first.Contains(FieldTerminator) || first[20..].StartsWith("45"u8)))
        {
            return true;
        }

        for (var at = 0; at < head.Length; at++)
        {
            if (IsLeader(head[at..]) && head[at..].Contains(FieldTerminator))
            {
                return true;
            }
        }

        return false;
    }

    public override ReadRecord? Next()
    {
        var afterFiller = SkipFiller();
        if (!Window.Has(1))
        {
            return null;
        }

        var stated = Window.Has(LeaderLength) ? Iso2709Directory.Number(Window.Span[..5]) : -1;
        var sound = stated > EmptyLength && Window.Has(stated) && MayEndAt(Window.Span[..stated]) ? ReadSound(stated) : null;
        var draft = sound ?? new RecordDraft(Window.Copy(FindEnd()));
        if (afterFiller)
        {
            draft.Note(RepairKind.LineBreaks, "passed over");
        }

        return Window.Pass(sound is null ? ReadDamaged(draft, stated) : IsClean(sound) ? sound.FinishClean() : Decode(sound));
    }

    // Digits for both lengths, a letter for the type of record, one of the constants, and a directory entry after it.
    private static bool IsLeader(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= LeaderLength + EntryLength
        && char.IsAsciiLetter((char)bytes[6])
        && (bytes[10..].StartsWith("22"u8) || bytes[20..].StartsWith("45"u8))
        && Iso2709Directory.Number(bytes[..5]) >= 0
        && Iso2709Directory.Number(bytes[12..17]) > LeaderLength
        && Iso2709Directory.IsEntry(bytes[LeaderLength..]);

    // A terminator may stray into a field, but one with a leader after it ends the record, whatever length is stated.
    private static bool MayEndAt(ReadOnlySpan<byte> record) =>
        record[^1] == RecordTerminator
        && record[(record.IndexOf(RecordTerminator) + 1)..] is var rest
        && (rest.IsEmpty || (IsLeader(record) && !IsLeader(rest) && rest.Count(RecordTerminator) < 10));

    private static bool IsClean(RecordDraft draft)
    {
        var bytes = draft.Bytes.Span;
        var data = bytes[(LeaderLength + draft.Fields.Count * EntryLength + 1)..^1];
        foreach (var field in draft.Fields)
        {
            if (!FieldRepairs.HasSoundShape(field.Tag, field.Data.Span))
            {
                return false;
            }
        }

        return (bytes[9] == 'a' || Ascii.IsValid(data)) && data.Count(FieldTerminator) == draft.Fields.Count
            && FieldRepairs.IsCleanText(data);
    }

    private bool SkipFiller()
    {
        var before = Window.Offset;
        while (Window.Has(1) && !char.IsAsciiDigit((char)Window.Span[0]))
        {
            // Blanks may also be a leader's unfilled length, and files that were joined keep their byte order marks.
            Window.Has(LeaderLength + EntryLength);
            var span = Window.Span;
            var isBlank = span[0] is 0x20 or 0x09 && !(span.StartsWith("     "u8) && span.Length > 6 && char.IsAsciiLetter((char)span[5]));
            if (isBlank || span.StartsWith("\uFEFF"u8))
            {
                Window.Skip(isBlank ? 1 : 3);
            }
            else if (!Window.SkipAny(Filler))
            {
                break;
            }
        }

        return Window.Offset > before;
    }

    private RecordDraft? ReadSound(int length)
    {
        var bytes = Window.Copy(length);
        return Iso2709Directory.ReadSound(bytes) is { } fields
            ? new RecordDraft(bytes) { Fields = fields, Leader = Encoding.Latin1.GetString(bytes, 0, LeaderLength) }
            : null;
    }

    // At the record terminator, or where another record starts because this one has lost its end.
    private int FindEnd()
    {
        for (var at = 1; ; at++)
        {
            Window.Has(at + LeaderLength + EntryLength);
            var span = Window.Span;
            if (at == span.Length || span[at - 1] == RecordTerminator || IsLeader(span[at..]))
            {
                return at;
            }
        }
    }

    private ReadRecord ReadDamaged(RecordDraft draft, int stated)
    {
        var bytes = draft.Bytes;
        var isTerminated = bytes.Span[^1] == RecordTerminator;
        if (bytes.Length > stated && EncodedOnce(bytes.Span, stated) is { } once)
        {
            draft.Note(RepairKind.DoubleEncoding, $"the leader counts {stated} characters, which take {bytes.Length} bytes");
            bytes = once;
        }
        else if (bytes.Length > MaxRecordLength)
        {
            draft.Note(RepairKind.Oversize, $"{bytes.Length:N0} bytes");
        }
        else if (stated != bytes.Length || !isTerminated)
        {
            draft.Note(
                RepairKind.Length, isTerminated ? $"the leader says {Math.Max(stated, 0)} bytes, not {bytes.Length}" : "no terminator");
        }

        if (Iso2709Directory.Recover(bytes, draft) is not { } fault)
        {
            return Decode(draft);
        }

        if (!isTerminated && !Window.Has(draft.Bytes.Length + 1))
        {
            CutShort = "it ends inside a record";
            return draft.Reject($"the file ends after {draft.Bytes.Length:N0} {(stated > 0 ? $"of its {stated:N0} " : "")}bytes");
        }

        return draft.Reject(fault);
    }

    // A record that went through a Latin-1 to UTF-8 conversion has as many characters as its leader counts bytes. So has one
    // whose writer counted characters, but that, taken back, reads as neither UTF-8 nor MARC-8.
    private static byte[]? EncodedOnce(ReadOnlySpan<byte> bytes, int stated)
    {
        if (!Utf8.IsValid(bytes) || Encoding.UTF8.GetCharCount(bytes) != stated)
        {
            return null;
        }

        var text = Encoding.UTF8.GetString(bytes);
        var once = TextFile.Windows1252.GetBytes(text);
        for (var i = 0; i < Math.Min(text.Length, once.Length); i++)
        {
            once[i] = text[i] <= 0xFF ? (byte)text[i] : once[i];
            if (text[i] > 0xFF && TextFile.Windows1252.GetChars(once, i, 1)[0] != text[i])
            {
                return null;
            }
        }

        var clues = new EncodingClues();
        clues.Weigh(once);
        return Utf8.IsValid(once) || clues.Balance > 0 ? once : null;
    }

    private ReadRecord Decode(RecordDraft draft)
    {
        // Some systems show every blank of the leader and the control fields as a caret, and export them so.
        for (var i = 0; draft.Leader!.Contains('^') && i < draft.Fields.Count; i++)
        {
            if (draft.Fields[i] is { Tag: "006" or "007" or "008" } field)
            {
                var data = field.Data.ToArray();
                data.AsSpan().Replace((byte)'^', (byte)' ');
                draft.Fields[i] = new Field(field.Tag, data);
            }
        }

        decoder.Decode(draft);
        return draft.Finish();
    }
}
