using System.Text;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Reading;

/// <summary>Finds the fields of an ISO 2709 record, as slices of its bytes.</summary>
internal static class Iso2709Directory
{
    /// <summary>Reads back what <see cref="Writing.Iso2709Writer"/> wrote, with no checks of the text and no copying.</summary>
    public static MarcRecord Parse(ReadOnlyMemory<byte> record) => new(
        Encoding.Latin1.GetString(record.Span[..LeaderLength]),
        ReadSound(record) ?? throw new InvalidDataException("The directory does not match the record."));

    /// <summary>-1 unless all are digits.</summary>
    internal static int Number(ReadOnlySpan<byte> digits)
    {
        var number = 0;
        foreach (var digit in digits)
        {
            if ((uint)(digit - '0') > 9)
            {
                return -1;
            }

            number = number * 10 + digit - '0';
        }

        return number;
    }

    internal static bool IsEntry(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= EntryLength && char.IsAsciiLetterOrDigit((char)bytes[0]) && Number(bytes[3..EntryLength]) >= 0;

    /// <summary>The fields, if each entry ends at a terminator and together they account for all the data; otherwise null.</summary>
    internal static List<Field>? ReadSound(ReadOnlyMemory<byte> record)
    {
        var bytes = record.Span;
        var dataStart = Number(bytes[12..17]);
        var (count, odd) = Math.DivRem(dataStart - LeaderLength - 1, EntryLength);
        if (count < 1 || odd != 0 || dataStart >= bytes.Length || bytes[dataStart - 1] != FieldTerminator)
        {
            return null;
        }

        var fields = new List<Field>(count);
        var unread = bytes.Length - 1 - dataStart;
        for (var directory = bytes[LeaderLength..(dataStart - 1)]; !directory.IsEmpty; directory = directory[EntryLength..])
        {
            int length = Number(directory[3..7]), start = dataStart + Number(directory[7..12]), end = start + length - 1;
            if (length < 1 || start < dataStart || end >= bytes.Length || bytes[end] != FieldTerminator
                || bytes[start - 1] != FieldTerminator)
            {
                return null;
            }

            fields.Add(new Field(Field.TagOf(directory), record[start..end]));
            unread -= length;
        }

        return unread == 0 ? fields : null;
    }

    /// <summary>Pairs the directory's tags with the pieces between the field terminators. Returns the fault, if they do not pair.</summary>
    internal static string? Recover(ReadOnlyMemory<byte> record, RecordDraft draft)
    {
        var bytes = record.Span;
        var directoryEnd = bytes.IndexOf(FieldTerminator);
        if (directoryEnd < LeaderLength)
        {
            return $"it has no leader and directory: '{RecordDraft.Printable(Encoding.UTF8.GetString(bytes), 40)}'";
        }

        if (ReadSound(record) is { } sound)
        {
            draft.Leader = Encoding.Latin1.GetString(bytes[..LeaderLength]);
            draft.Fields.AddRange(sound);
            return null;
        }

        var pieces = Pieces(record[(directoryEnd + 1)..]);

        // A stray byte makes the leader longer or shorter, and then the directory is found from its end.
        var leaderLength = directoryEnd - pieces.Count * EntryLength;
        var tags = leaderLength == LeaderLength ? null : TagsOfWideEntries(bytes[LeaderLength..directoryEnd], pieces);
        var isRegular = leaderLength == LeaderLength
            || (tags is null && Math.Abs(leaderLength - LeaderLength) <= 4 && pieces.Count > 0
                && AreEntries(bytes[leaderLength..directoryEnd]));
        tags = isRegular ? TagsInDataOrder(bytes[leaderLength..directoryEnd]) : tags;
        draft.Leader = Encoding.Latin1.GetString(bytes[..(isRegular ? leaderLength : LeaderLength)]);
        if (tags is null || pieces.Count == 0)
        {
            // Enough to find the id by: the first fields are most likely whole.
            for (var i = 0; i < pieces.Count && LeaderLength + (i + 1) * EntryLength <= directoryEnd; i++)
            {
                draft.Fields.Add(new Field(Field.TagOf(bytes[(LeaderLength + i * EntryLength)..]), pieces[i]));
            }

            return $"its directory lists {(directoryEnd - LeaderLength) / EntryLength} fields, but it holds {pieces.Count}";
        }

        draft.Fields.AddRange(tags.Zip(pieces, (tag, data) => new Field(tag, data)));
        if (draft.Fields.Find(field => field.Data.Length > MaxFieldData) is { Tag: not null } longest)
        {
            draft.Note(RepairKind.Oversize, $"field {RecordDraft.Printable(longest.Tag)} has {longest.Data.Length:N0} bytes");
        }
        else if (bytes.Length <= MaxRecordLength && bytes[^1] == RecordTerminator)
        {
            draft.Note(RepairKind.Directory, "the fields were found by their terminators");
        }

        return null;
    }

    // A last field that lacks its own terminator counts only if the record's is there to show that it is whole.
    private static List<ReadOnlyMemory<byte>> Pieces(ReadOnlyMemory<byte> data)
    {
        List<ReadOnlyMemory<byte>> pieces = [];
        for (; data.Span.IndexOf(FieldTerminator) is >= 0 and var end; data = data[(end + 1)..])
        {
            pieces.Add(data[..end]);
        }

        if (data.Span is [.., RecordTerminator] && data.Span[..^1].ContainsAnyExcept("\r\n\0 "u8))
        {
            pieces.Add(data[..^1]);
        }

        return pieces;
    }

    private static bool AreEntries(ReadOnlySpan<byte> directory) =>
        IsEntry(directory) && IsEntry(directory[^EntryLength..]) && Number(directory[7..12]) == 0;

    // The offsets give the order if, sorted, they form one chain, even when they count something other than bytes.
    private static string[] TagsInDataOrder(ReadOnlySpan<byte> directory)
    {
        var entries = new (string Tag, int Length, int Start)[directory.Length / EntryLength];
        for (var i = 0; i < entries.Length; i++)
        {
            var entry = directory[(i * EntryLength)..];
            entries[i] = (Field.TagOf(entry), Number(entry[3..7]), Number(entry[7..12]));
        }

        var sorted = entries.OrderBy(entry => entry.Start).ToArray();
        var isChain = sorted.Zip(sorted.Skip(1)).All(pair => pair.First.Start + pair.First.Length == pair.Second.Start);
        return Array.ConvertAll(isChain ? sorted : entries, entry => entry.Tag);
    }

    // Some writers give a long field a fifth digit of length, and a late one a sixth of offset.
    private static string[]? TagsOfWideEntries(ReadOnlySpan<byte> directory, List<ReadOnlyMemory<byte>> pieces)
    {
        var tags = new string[pieces.Count];
        for (int i = 0, offset = 0; i < tags.Length; offset += pieces[i++].Length + 1)
        {
            var width = 3 + $"{pieces[i].Length + 1:D4}{offset:D5}".Length;
            if (directory.Length < width)
            {
                return null;
            }

            tags[i] = Field.TagOf(directory);
            directory = directory[width..];
        }

        return directory.IsEmpty ? tags : null;
    }
}
