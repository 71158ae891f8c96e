using System.Buffers;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Loading;

/// <summary>A format that <c>export</c> writes, and what stands before, between and after its records.</summary>
/// <param name="Names">What a user may call it, the usual name first.</param>
public sealed record ExportFormat(
    IReadOnlyList<string> Names,
    MarcFormat Format,
    Action<MarcRecord, IBufferWriter<byte>> Write,
    string Opening = "",
    string Separator = "",
    string Closing = "")
{
    private const string XmlOpening =
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"{MarcXmlWriter.Namespace}\">\n";

    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        new(["marc", "mrc", "marc21", "iso2709"], MarcFormat.Iso2709, Iso2709Writer.Write),
        new(["marcxml", "xml"], MarcFormat.Xml, MarcXmlWriter.WriteLossless,
            Opening: XmlOpening, Closing: "</collection>\n"),
        new(["marcedit", "mrk", "text"], MarcFormat.MarcEdit, MarcEditWriter.Write),
        new(["json", "marcjson", "marc-in-json"], MarcFormat.Json, MarcJsonWriter.Write,
            Opening: "[\n", Separator: ",\n", Closing: "\n]\n"),
    ];

    /// <summary>
    /// The format of that name; without one, the format that the file's name suggests, or else ISO 2709.
    /// </summary>
    public static ExportFormat Choose(string? name, string? path)
    {
        var anyCase = StringComparer.OrdinalIgnoreCase;
        if (name is null)
        {
            return All.FirstOrDefault(row => anyCase.Equals(row.Format.Extension, Path.GetExtension(path))) ?? All[0];
        }

        if (All.FirstOrDefault(row => row.Names.Contains(name.Trim(), anyCase)) is { } named)
        {
            return named;
        }

        var usualNames = string.Join(", ", All.Select(row => row.Names[0]));
        throw new CatalogException($"There is no format \"{name}\". The formats are {usualNames}.");
    }
}
