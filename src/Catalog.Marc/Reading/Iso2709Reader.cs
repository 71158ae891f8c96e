using System.Runtime.InteropServices;
using System.Text;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads ISO 2709. A stated length is believed only when the directory bears it out; otherwise the terminators decide.
/// </summary>
internal sealed class Iso2709Reader(ByteWindow window, ReadOptions options) : FormatReader(window)
{
    // The bytes by which the start of a record is recognised: a leader and one directory entry.
    private const int SignatureLength = LeaderLength + EntryLength;

    // With more record terminators than this inside it, a stated length is taken to span several records.
    private const int MostStrayTerminators = 9;

    private readonly RecordDecoder decoder = new(options.Encoding, window.Span, isTextFile: false);

    // Line ends, padding to a block, DOS's end-of-file mark, and doubled terminators.
    private static ReadOnlySpan<byte> Filler => "\r\n\0\x1a\x1d"u8;

    /// <summary>True when a record starts the bytes or, after damage, comes later in them.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        var first = head.TrimStart(Filler);
        var hasDirectory = first.Length > LeaderLength && Iso2709Directory.StartsWithEntry(first[LeaderLength..]);
        if (hasDirectory && (first.Contains(FieldTerminator) || HasEntryMap(first)))
        {
            return true;
        }

        for (var at = 0; at < head.Length; at++)
        {
            if (StartsWithLeader(head[at..]) && head[at..].Contains(FieldTerminator))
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

        var stated = Window.Has(LeaderLength)
            ? Iso2709Directory.StatedLength(Window.Span)
            : Iso2709Directory.NotANumber;
        var sound = TryReadSound(stated);
        var draft = sound ?? new RecordDraft(Window.Copy(FindEnd()));
        if (afterFiller)
        {
            draft.Note(RepairKind.LineBreaks, "passed over");
        }

        if (sound is null)
        {
            return Window.Pass(ReadDamaged(draft, stated));
        }

        return Window.Pass(IsClean(sound) ? sound.FinishClean() : Decode(sound));
    }

    private static bool HasEntryMap(ReadOnlySpan<byte> leader) => leader[LeaderPosition.EntryMap..].StartsWith("45"u8);

    private static bool StartsWithLeader(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < SignatureLength || !char.IsAsciiLetter((char)bytes[LeaderPosition.TypeOfRecord]))
        {
            return false;
        }

        var hasEitherConstant = bytes[LeaderPosition.IndicatorCount..].StartsWith("22"u8) || HasEntryMap(bytes);
        return hasEitherConstant
            && Iso2709Directory.StatedLength(bytes) != Iso2709Directory.NotANumber
            && Iso2709Directory.StatedBaseAddress(bytes) > LeaderLength
            && Iso2709Directory.StartsWithEntry(bytes[LeaderLength..]);
    }

    /// <summary>
    /// Whether the bytes can be exactly one record. A terminator may stray into a field, but one with a leader after
    /// it ends the record, whatever length is stated.
    /// </summary>
    private static bool MayBeOneRecord(ReadOnlySpan<byte> bytes)
    {
        if (bytes[^1] != RecordTerminator)
        {
            return false;
        }

        var rest = bytes[(bytes.IndexOf(RecordTerminator) + 1)..];
        if (rest.IsEmpty)
        {
            return true;
        }

        return StartsWithLeader(bytes)
            && !StartsWithLeader(rest)
            && rest.Count(RecordTerminator) <= MostStrayTerminators;
    }

    /// <summary>
    /// Whether the record needs neither decoding nor repair. Most do not, and their text is checked all at once.
    /// </summary>
    private static bool IsClean(RecordDraft draft)
    {
        foreach (ref readonly var field in CollectionsMarshal.AsSpan(draft.Fields))
        {
            if (!FieldRepairs.HasSoundShape(field.Tag, field.Data.Span))
            {
                return false;
            }
        }

        var bytes = draft.Bytes.Span;
        var data = bytes[BaseAddress(draft.Fields.Count)..^1];
        var mayBeUtf8 = bytes[LeaderPosition.CharacterCoding] == UnicodeCoding || Ascii.IsValid(data);
        return mayBeUtf8 && data.Count(FieldTerminator) == draft.Fields.Count && TextRepairs.IsClean(data);
    }

    /// <summary>Whether the bytes start with a leader whose length was left blank, rather than with padding.</summary>
    private static bool StartsWithUnfilledLength(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("     "u8)
        && bytes.Length > LeaderPosition.TypeOfRecord
        && char.IsAsciiLetter((char)bytes[LeaderPosition.Status]);

    /// <summary>
    /// Some systems show every blank of the leader and the coded fields as a caret, and export them so.
    /// </summary>
    private static void RestoreBlanks(List<Field> fields)
    {
        for (var i = 0; i < fields.Count; i++)
        {
            if (fields[i] is { Tag: "006" or "007" or "008" } field)
            {
                var data = field.Data.ToArray();
                data.AsSpan().Replace((byte)'^', (byte)' ');
                fields[i] = new Field(field.Tag, data);
            }
        }
    }

    /// <summary>Passes over what lies between records, and says whether there was anything.</summary>
    private bool SkipFiller()
    {
        // Files that were joined keep their byte order marks.
        var byteOrderMark = "\uFEFF"u8;
        var before = Window.Offset;
        while (Window.Has(1) && !char.IsAsciiDigit((char)Window.Span[0]))
        {
            Window.ReadAhead(SignatureLength);
            var next = Window.Span;
            if ((char)next[0] is ' ' or '\t' && !StartsWithUnfilledLength(next))
            {
                Window.Skip(1);
            }
            else if (next.StartsWith(byteOrderMark))
            {
                Window.Skip(byteOrderMark.Length);
            }
            else if (!Window.SkipAny(Filler))
            {
                break;
            }
        }

        return Window.Offset > before;
    }

    /// <summary>The next record, if its terminator and its directory bear out the length that it states.</summary>
    private RecordDraft? TryReadSound(int stated)
    {
        if (stated <= EmptyLength || !Window.Has(stated) || !MayBeOneRecord(Window.Span[..stated]))
        {
            return null;
        }

        var bytes = Window.Copy(stated);
        if (Iso2709Directory.ReadSound(bytes) is not { } fields)
        {
            return null;
        }

        return new RecordDraft(bytes, fields) { Leader = Encoding.Latin1.GetString(bytes, 0, LeaderLength) };
    }

    /// <summary>
    /// Where a damaged record ends: at its terminator or, if it has lost that, where another record starts.
    /// </summary>
    private int FindEnd()
    {
        var at = 0;
        while (true)
        {
            at++;
            Window.ReadAhead(at + SignatureLength);
            var span = Window.Span;
            if (at == span.Length || span[at - 1] == RecordTerminator || StartsWithLeader(span[at..]))
            {
                return at;
            }
        }
    }

    private ReadRecord ReadDamaged(RecordDraft draft, int stated)
    {
        var bytes = draft.Bytes;
        var length = bytes.Length;
        var isTerminated = bytes.Span[^1] == RecordTerminator;
        if (length > stated && Iso2709Recovery.UndoDoubleEncoding(bytes.Span, stated) is { } original)
        {
            draft.Note(RepairKind.DoubleEncoding, $"the leader counts {stated} characters, which take {length} bytes");
            bytes = original;
        }
        else if (length > MaxRecordLength)
        {
            draft.Note(RepairKind.Oversize, $"{length:N0} bytes");
        }
        else if (!isTerminated)
        {
            draft.Note(RepairKind.Length, "no terminator");
        }
        else if (stated != length)
        {
            draft.Note(RepairKind.Length, $"the leader says {Math.Max(stated, 0)} bytes, not {length}");
        }

        if (Iso2709Recovery.Recover(bytes, draft) is not { } fault)
        {
            return Decode(draft);
        }

        if (!isTerminated && !Window.Has(length + 1))
        {
            CutShort = "it ends inside a record";
            var ofStated = stated > 0 ? $"of its {stated:N0} " : "";
            return draft.Reject($"the file ends after {length:N0} {ofStated}bytes");
        }

        return draft.Reject(fault);
    }

    private ReadRecord Decode(RecordDraft draft)
    {
        if (draft.Leader!.Contains('^'))
        {
            RestoreBlanks(draft.Fields);
        }

        decoder.Decode(draft);
        return draft.Finish();
    }
}
