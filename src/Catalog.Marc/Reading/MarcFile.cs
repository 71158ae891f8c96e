using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>One uncompressed file of records, whose format is told from its content. It is read once, from start to end.</summary>
public sealed class MarcFile
{
    private const int HeadLength = 1 << 16;

    private static readonly (MarcFormat Format, Regex Signature, Func<ByteWindow, ReadOptions, FormatReader> Open)[] TextFormats =
    [
        (MarcFormat.Xml, MarcXmlReader.Signature, (window, options) => new MarcXmlReader(window, options)),
        (MarcFormat.Json, MarcJsonReader.Signature, (window, options) => new MarcJsonReader(window, options)),
        (MarcFormat.Symphony, SymphonyFlatReader.Signature, (window, options) => new SymphonyFlatReader(window, options)),
        (MarcFormat.Aleph, AlephSequentialReader.Signature, (window, options) => new AlephSequentialReader(window, options)),
        (MarcFormat.MarcEdit, MarcEditReader.Signature, (window, options) => new MarcEditReader(window, options)),
    ];

    private static readonly (string Start, string Kind)[] OtherFiles =
    [
        ("%PDF", "a PDF document"), ("\u00D0\u00CF\u0011\u00E0", "an Office document"), ("{\\rtf", "an RTF document"),
        ("BZh", "packed with bzip2"), ("\u00FD7zXZ", "packed with xz"), ("7z\u00BC\u00AF", "packed with 7-Zip"),
        ("Rar!", "packed with RAR"),
    ];

    private readonly ByteWindow? window;
    private readonly FormatReader? reader;
    private readonly ReadRecord? first;
    private string? unreadable;

    /// <summary>Reads as far as the first record, to tell whether the stream is a catalogue. The caller disposes the stream.</summary>
    public MarcFile(string name, Stream stream, ReadOptions? options = null)
    {
        Name = name;
        options ??= new ReadOptions();
        try
        {
            window = new ByteWindow(AsUtf8(stream), options.Limits.MaxRecordBytes);
            window.Has(HeadLength);
            (Format, reader) = Recognise(window, options);
            first = reader.Next();
            Refusal = first is null && (!reader.MayBeEmpty || reader.CutShort is not null)
                ? reader.CutShort ?? "it holds no MARC records"
                : null;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            (Refusal, IsDamaged) = (fault.Message, Format is not null || fault is IOException);
        }
    }

    internal MarcFile(string name, string refusal) => (Name, Refusal, IsDamaged) = (name, refusal, true);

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

    public IEnumerable<ReadRecord> Records()
    {
        long number = 0;
        for (var record = first; record is not null; record = Next())
        {
            record.Number = ++number;
            yield return record;
        }
    }

    private static Stream AsUtf8(Stream stream)
    {
        var peeked = new PeekedStream(stream);
        var (encoding, markLength) = TextFile.Announced(peeked.Head);
        peeked.ReadExactly(new byte[markLength]);
        return encoding is null or UTF8Encoding ? peeked : Encoding.CreateTranscodingStream(peeked, encoding, Encoding.UTF8);
    }

    private static (MarcFormat, FormatReader) Recognise(ByteWindow window, ReadOptions options)
    {
        if (Iso2709Reader.Recognises(window.Span))
        {
            return (MarcFormat.Iso2709, new Iso2709Reader(window, options));
        }

        var head = Encoding.Latin1.GetString(window.Span).Replace('\r', '\n');
        if (Array.Find(OtherFiles, other => head.StartsWith(other.Start, StringComparison.Ordinal)).Kind is { } kind)
        {
            throw new InvalidDataException($"it is {kind}");
        }

        // A few lines of heading may stand above the first record, but a manual that quotes one is no catalogue.
        var opening = string.Join('\n', head.Split('\n', 6, StringSplitOptions.RemoveEmptyEntries).Take(5));
        foreach (var (format, signature, open) in TextFormats)
        {
            if (signature.IsMatch(format == MarcFormat.Json ? head : opening))
            {
                window.Line = 1;
                return (format, open(window, options));
            }
        }

        throw new InvalidDataException(string.IsNullOrWhiteSpace(head)
            ? "it is empty"
            : "it is not ISO 2709, MARCXML, MarcEdit text, MARC-in-JSON, Aleph sequential or Symphony flat");
    }

    private ReadRecord? Next()
    {
        try
        {
            return reader!.Next();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            unreadable =
                $"{(window!.Line > 0 ? $"from line {window.Line}" : $"from byte {window.Offset}")} it was not read: {fault.Message}";
            return null;
        }
    }
}
