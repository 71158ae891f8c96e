using System.Buffers;
using System.Text;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Tests.Reading;

/// <summary>Files made in memory, and what is read from them.</summary>
internal static class TestFiles
{
    public static readonly Dictionary<string, Action<MarcRecord, IBufferWriter<byte>>> Writers = new()
    {
        ["marc"] = Iso2709Writer.Write,
        ["xml"] = MarcXmlWriter.WriteLossless,
        ["text"] = MarcEditWriter.Write,
        ["json"] = MarcJsonWriter.Write,
    };

    public static byte[] Write(string format, params IEnumerable<MarcRecord> records)
    {
        var output = new ArrayBufferWriter<byte>();
        foreach (var record in records)
        {
            Writers[format](record, output);
        }

        return format == "xml"
            ? [.. "<collection>"u8, .. output.WrittenSpan, .. "</collection>"u8]
            : output.WrittenSpan.ToArray();
    }

    /// <summary>
    /// An ISO 2709 record whose lines are taken as bytes, one for each character, with | as the delimiter.
    /// </summary>
    public static byte[] Raw(char coding, params string[] lines)
    {
        Field[] fields = [Field.Control("001", "a"), .. lines.Select(RawField)];
        var bytes = Iso2709Writer.ToBytes(new MarcRecord("00000nam a2200000 a 4500", fields));
        bytes[LeaderPosition.CharacterCoding] = (byte)coding;
        return bytes;
    }

    public static MarcFile Open(byte[] bytes, ReadOptions? options = null) =>
        new("file", new MemoryStream(bytes), options);

    public static MarcFile Open(string text) => Open(Encoding.UTF8.GetBytes(text));

    public static List<ReadRecord> Read(byte[] bytes, string? encoding = null)
    {
        var options = new ReadOptions { Encoding = encoding is null ? null : NamedEncoding.Parse(encoding) };
        return [.. Open(bytes, options).Records()];
    }

    public static List<ReadRecord> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static string Title(this ReadRecord read) => read.Record!.First("245")!.Value.Text;

    /// <summary>The names of the record's repairs, in alphabetical order.</summary>
    public static string Kinds(this ReadRecord read) =>
        string.Join(' ', read.Repairs.Select(repair => repair.Kind.Name).Order());

    /// <summary>Each record's id, with ! before that of a rejected one.</summary>
    public static string Ids(this IEnumerable<ReadRecord> records) =>
        string.Join(' ', records.Select(read => read.Record?.ControlNumber ?? $"!{read.Remains?.ControlNumber}"));

    private static Field RawField(string line) =>
        new(line[..3], Encoding.Latin1.GetBytes(line[4..].Replace('|', (char)Field.Delimiter)));
}
