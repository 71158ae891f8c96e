using System.Text;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>Tells a file's format from its first bytes, and opens the reader for it.</summary>
internal static class FormatDetection
{
    private const int HeadLength = 1 << 16;

    // A few lines of heading may stand above the first record, but a manual that quotes one is no catalogue.
    private const int OpeningLines = 5;

    private static readonly TextFormat[] TextFormats =
    [
        new(MarcFormat.Xml, MarcXmlReader.Signature,
            (window, options) => new MarcXmlReader(window, options)),
        new(MarcFormat.Json, MarcJsonReader.Signature,
            (window, options) => new MarcJsonReader(window, options)),
        new(MarcFormat.Symphony, SymphonyFlatReader.Signature,
            (window, options) => new SymphonyFlatReader(window, options)),
        new(MarcFormat.Aleph, AlephSequentialReader.Signature,
            (window, options) => new AlephSequentialReader(window, options)),
        new(MarcFormat.MarcEdit, MarcEditReader.Signature,
            (window, options) => new MarcEditReader(window, options)),
    ];

    private static readonly (string Start, string Kind)[] OtherFiles =
    [
        ("%PDF", "a PDF document"),
        ("\u00D0\u00CF\u0011\u00E0", "an Office document"),
        ("{\\rtf", "an RTF document"),
        ("BZh", "packed with bzip2"),
        ("\u00FD7zXZ", "packed with xz"),
        ("7z\u00BC\u00AF", "packed with 7-Zip"),
        ("Rar!", "packed with RAR"),
    ];

    /// <exception cref="InvalidDataException">The file is in no format of records.</exception>
    public static (MarcFormat Format, FormatReader Reader) Open(ByteWindow window, ReadOptions options)
    {
        window.ReadAhead(HeadLength);
        if (Iso2709Reader.Recognises(window.Span))
        {
            return (MarcFormat.Iso2709, new Iso2709Reader(window, options));
        }

        var head = Encoding.Latin1.GetString(window.Span).Replace('\r', '\n');
        foreach (var (start, kind) in OtherFiles)
        {
            if (head.StartsWith(start, StringComparison.Ordinal))
            {
                throw new InvalidDataException($"it is {kind}");
            }
        }

        var lines = head.Split('\n', OpeningLines + 1, StringSplitOptions.RemoveEmptyEntries);
        var opening = string.Join('\n', lines.Take(OpeningLines));
        foreach (var (format, signature, open) in TextFormats)
        {
            // Indented JSON may take many lines to reach its first record.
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

    private sealed record TextFormat(
        MarcFormat Format, Regex Signature, Func<ByteWindow, ReadOptions, FormatReader> Open);
}
