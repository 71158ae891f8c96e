using System.Text;
using System.Text.Unicode;
using Catalog.Marc.Text;
using static Catalog.Marc.Reading.Iso2709Directory;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Reading;

/// <summary>Finds the fields of an ISO 2709 record whose leader or directory cannot be believed.</summary>
internal static class Iso2709Recovery
{
    // How many bytes a damaged leader may have gained or lost.
    private const int MostStrayBytes = 4;

    /// <summary>
    /// Fills the draft by pairing the directory's tags with the pieces between the field terminators.
    /// </summary>
    /// <returns>The fault, if they do not pair; otherwise null.</returns>
    public static string? Recover(ReadOnlyMemory<byte> record, RecordDraft draft)
    {
        var bytes = record.Span;
        var directoryEnd = bytes.IndexOf(FieldTerminator);
        if (directoryEnd < LeaderLength)
        {
            return $"it has no leader and directory: {Excerpts.Quoted(Encoding.UTF8.GetString(bytes))}";
        }

        if (ReadSound(record) is { } sound)
        {
            draft.Leader = Encoding.Latin1.GetString(bytes[..LeaderLength]);
            draft.Fields.AddRange(sound);
            return null;
        }

        var pieces = Pieces(record[(directoryEnd + 1)..]);
        var (leaderLength, tags) = FindTags(bytes[..directoryEnd], pieces);
        draft.Leader = Encoding.Latin1.GetString(bytes[..leaderLength]);
        if (tags is null || pieces.Count == 0)
        {
            // The record is rejected, but its first fields are most likely whole, and enough to find its id by.
            var listed = (directoryEnd - LeaderLength) / EntryLength;
            for (var i = 0; i < Math.Min(listed, pieces.Count); i++)
            {
                draft.Fields.Add(new Field(Field.TagOf(bytes[(LeaderLength + i * EntryLength)..]), pieces[i]));
            }

            return $"its directory lists {listed} fields, but it holds {pieces.Count}";
        }

        draft.Fields.AddRange(tags.Zip(pieces, (tag, data) => new Field(tag, data)));
        NoteWhyDirectoryFailed(bytes, draft);
        return null;
    }

    /// <summary>
    /// The record as it was before a needless conversion from Latin-1 to UTF-8, or null if it had none. Such a record
    /// has as many characters as its leader counts bytes. So has one whose writer counted characters, but that, taken
    /// back, reads as neither UTF-8 nor MARC-8.
    /// </summary>
    public static byte[]? UndoDoubleEncoding(ReadOnlySpan<byte> bytes, int statedLength)
    {
        if (!Utf8.IsValid(bytes) || Encoding.UTF8.GetCharCount(bytes) != statedLength)
        {
            return null;
        }

        // The converter may have taken the bytes for Latin-1 or for Windows-1252.
        var text = Encoding.UTF8.GetString(bytes);
        var original = TextFile.Windows1252.GetBytes(text);
        for (var i = 0; i < Math.Min(text.Length, original.Length); i++)
        {
            if (text[i] <= byte.MaxValue)
            {
                original[i] = (byte)text[i];
            }
            else if (TextFile.Windows1252.GetChars(original, i, 1)[0] != text[i])
            {
                return null;
            }
        }

        return Utf8.IsValid(original) || EncodingClues.Of(original).Balance > 0 ? original : null;
    }

    /// <summary>The data of each field, found by the terminators alone.</summary>
    private static List<ReadOnlyMemory<byte>> Pieces(ReadOnlyMemory<byte> data)
    {
        List<ReadOnlyMemory<byte>> pieces = [];
        var end = data.Span.IndexOf(FieldTerminator);
        while (end >= 0)
        {
            pieces.Add(data[..end]);
            data = data[(end + 1)..];
            end = data.Span.IndexOf(FieldTerminator);
        }

        // A last field that lacks its own terminator counts only if the record's is there to show that it is whole.
        if (data.Span is [.., RecordTerminator] && data.Span[..^1].ContainsAnyExcept("\r\n\0 "u8))
        {
            pieces.Add(data[..^1]);
        }

        return pieces;
    }

    /// <summary>
    /// Where the leader ends, and a tag for each piece. No tags when the directory has another number of entries.
    /// </summary>
    /// <param name="head">The leader and the directory.</param>
    private static (int LeaderEnd, string[]? Tags) FindTags(ReadOnlySpan<byte> head, List<ReadOnlyMemory<byte>> pieces)
    {
        var directoryStart = head.Length - pieces.Count * EntryLength;
        if (directoryStart == LeaderLength)
        {
            return (LeaderLength, TagsInDataOrder(head[LeaderLength..]));
        }

        if (TagsOfWideEntries(head[LeaderLength..], pieces) is { } tags)
        {
            return (LeaderLength, tags);
        }

        // A stray byte makes the leader longer or shorter, and then the directory is found from its end.
        var isNearItsPlace = pieces.Count > 0 && Math.Abs(directoryStart - LeaderLength) <= MostStrayBytes;
        if (isNearItsPlace && LooksLikeDirectory(head[directoryStart..]))
        {
            return (directoryStart, TagsInDataOrder(head[directoryStart..]));
        }

        return (LeaderLength, null);
    }

    private static bool LooksLikeDirectory(ReadOnlySpan<byte> bytes) =>
        StartsWithEntry(bytes) && StartsWithEntry(bytes[^EntryLength..]) && FieldStart(bytes) == 0;

    /// <summary>
    /// The tags in the order of their fields. The offsets give that order if, sorted, they form one chain, even when
    /// they count something other than bytes.
    /// </summary>
    private static string[] TagsInDataOrder(ReadOnlySpan<byte> directory)
    {
        var entries = new Entry[directory.Length / EntryLength];
        for (var i = 0; i < entries.Length; i++)
        {
            var entry = directory[(i * EntryLength)..];
            entries[i] = new Entry(Field.TagOf(entry), FieldLength(entry), FieldStart(entry));
        }

        var sorted = entries.OrderBy(entry => entry.Start).ToArray();
        var isChain = sorted.Zip(sorted.Skip(1)).All(pair => pair.First.Start + pair.First.Length == pair.Second.Start);
        return Array.ConvertAll(isChain ? sorted : entries, entry => entry.Tag);
    }

    /// <summary>
    /// The tags of a directory whose writer gave a long field a fifth digit of length, and a late one a sixth of
    /// offset. Null when that does not explain the directory's length.
    /// </summary>
    private static string[]? TagsOfWideEntries(ReadOnlySpan<byte> directory, List<ReadOnlyMemory<byte>> pieces)
    {
        var tags = new string[pieces.Count];
        var offset = 0;
        for (var i = 0; i < tags.Length; i++)
        {
            var length = pieces[i].Length + 1;
            var width = MarcTag.Length + $"{length:D4}{offset:D5}".Length;
            if (directory.Length < width)
            {
                return null;
            }

            tags[i] = Field.TagOf(directory);
            directory = directory[width..];
            offset += length;
        }

        return directory.IsEmpty ? tags : null;
    }

    private static void NoteWhyDirectoryFailed(ReadOnlySpan<byte> record, RecordDraft draft)
    {
        var overlong = draft.Fields.FindIndex(field => field.Data.Length > MaxFieldData);
        if (overlong >= 0)
        {
            var field = draft.Fields[overlong];
            draft.Note(RepairKind.Oversize, $"field {Excerpts.Printable(field.Tag)} has {field.Data.Length:N0} bytes");
        }
        else if (record.Length <= MaxRecordLength && record[^1] == RecordTerminator)
        {
            // A record that is too long, or has lost its end, has been noted for that.
            draft.Note(RepairKind.Directory, "the fields were found by their terminators");
        }
    }

    private readonly record struct Entry(string Tag, int Length, int Start);
}
