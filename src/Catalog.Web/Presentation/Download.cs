using System.Buffers;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Presentation;

/// <summary>A kind of file that records can be saved as.</summary>
internal sealed record Download(string Name, string Label, RecordFormat Format, string MediaType, string Extension)
{
    public static Download Marc { get; } = new("marc", "MARC 21", RecordFormat.Marc21, "application/marc", "mrc");

    public static IReadOnlyList<Download> All { get; } =
    [
        Marc,
        new("marcxml", "MARCXML", RecordFormat.MarcXml, "application/marcxml+xml", "xml"),
        new("unimarc", "UNIMARC", RecordFormat.Unimarc, "application/marc", "mrc"),
        new("mods", "MODS", RecordFormat.Mods, "application/mods+xml", "xml"),
        new("dc", "Dublin Core", RecordFormat.OaiDublinCore, "application/xml", "xml"),
        new("text", "Text", RecordFormat.Sutrs, "text/plain; charset=utf-8", "txt"),
    ];

    /// <summary>Those in which the record can be had.</summary>
    public static IEnumerable<Download> For(FoundRecord found) =>
        All.Where(download => download.Format.Carries(found.Record));

    /// <summary>The records as a file. Several go only into a format that needs no element around them.</summary>
    /// <param name="name">Its letters and digits name the file.</param>
    public FileContentResult FileOf(IEnumerable<FoundRecord> records, string name)
    {
        var buffer = new ArrayBufferWriter<byte>();
        foreach (var found in records)
        {
            Format.Write(found.Record, buffer);
            if (Format == RecordFormat.Sutrs)
            {
                buffer.Write("\n"u8);
            }
        }

        return new FileContentResult(buffer.WrittenSpan.ToArray(), MediaType)
        {
            FileDownloadName = $"{string.Concat(name.Where(char.IsLetterOrDigit))}.{Extension}",
        };
    }
}
