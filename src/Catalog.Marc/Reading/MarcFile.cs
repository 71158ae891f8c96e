using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>
/// One uncompressed file of records, whose format is told from its content. It is read once, from start to end.
/// </summary>
public sealed class MarcFile
{
    private readonly ByteWindow? window;
    private readonly FormatReader? reader;
    private readonly Queue<ReadRecord>? made;
    private readonly ReadRecord? first;
    private string? unreadable;

    /// <summary>
    /// Reads as far as the first record, to tell whether the stream is a catalogue. The caller disposes the stream.
    /// </summary>
    public MarcFile(string name, Stream stream, ReadOptions? options = null)
    {
        Name = name;
        options ??= new ReadOptions();
        try
        {
            window = new ByteWindow(AsUtf8(stream), options.Limits.MaxRecordBytes);
            (Format, reader) = FormatDetection.Open(window, options);
            first = reader.Next();
            if (first is null)
            {
                Refusal = reader.CutShort ?? (reader.MayBeEmpty ? null : "it holds no MARC records");
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            Refusal = fault.Message;
            IsDamaged = Format is not null || fault is IOException;
        }
    }

    /// <summary>A file that could not even be opened or unpacked.</summary>
    internal MarcFile(string name, string refusal)
    {
        Name = name;
        Refusal = refusal;
        IsDamaged = true;
    }

    /// <summary>A file whose records have been made from something else, such as the rows of a table.</summary>
    internal MarcFile(string name, MarcFormat format, List<ReadRecord> records)
    {
        Name = name;
        Format = format;
        made = new Queue<ReadRecord>(records);
        first = Next();
    }

    /// <summary>The path, followed by the entry's name for a file inside an archive.</summary>
    public string Name { get; }

    public MarcFormat? Format { get; }

    /// <summary>Why the file cannot be read at all; null for a catalogue.</summary>
    public string? Refusal { get; }

    /// <summary>It was refused because it cannot be read, not because it is some other kind of file.</summary>
    public bool IsDamaged { get; }

    /// <summary>It was found in a folder or an archive, not named by the user.</summary>
    public bool IsMember { get; internal set; }

    /// <summary>After the last record: why some of the file is missing or was not read.</summary>
    public string? CutShort => unreadable ?? reader?.CutShort;

    /// <inheritdoc cref="FormatReader.EndsInMidLine"/>
    public bool EndsInMidLine => reader?.EndsInMidLine ?? false;

    /// <inheritdoc cref="FormatReader.IsContinued"/>
    public bool IsContinued => reader?.IsContinued ?? false;

    /// <inheritdoc cref="FormatReader.Remark"/>
    public string? Remark => reader?.Remark;

    /// <summary>How the records were made, in whole sentences.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What was doubtful or left out when they were made.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    public IEnumerable<ReadRecord> Records()
    {
        long number = 1;
        var record = first;
        while (record is not null)
        {
            record.Number = number;
            yield return record;
            number++;
            record = Next();
        }
    }

    /// <summary>The stream without its byte order mark, and in UTF-8 if it was in UTF-16 or UTF-32.</summary>
    private static Stream AsUtf8(Stream stream)
    {
        var peeked = new PeekedStream(stream);
        var (encoding, markLength) = EncodingSigns.Announced(peeked.Head);
        peeked.ReadExactly(new byte[markLength]);
        return encoding is null or UTF8Encoding
            ? peeked
            : Encoding.CreateTranscodingStream(peeked, encoding, Encoding.UTF8);
    }

    private ReadRecord? Next()
    {
        if (made is not null)
        {
            return made.TryDequeue(out var next) ? next : null;
        }

        try
        {
            return reader!.Next();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            var place = window!.Line > 0 ? $"line {window.Line}" : $"byte {window.Offset}";
            unreadable = $"from {place} it was not read: {fault.Message}";
            return null;
        }
    }
}
