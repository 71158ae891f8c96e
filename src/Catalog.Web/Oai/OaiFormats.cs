using Catalog.Marc.Delivery;

namespace Catalog.Web.Oai;

/// <summary>The metadata formats that can be harvested.</summary>
internal static class OaiFormats
{
    public static IReadOnlyDictionary<string, RecordFormat> ByPrefix { get; } = new Dictionary<string, RecordFormat>
    {
        ["oai_dc"] = RecordFormat.OaiDublinCore,
        ["marc21"] = RecordFormat.MarcXml,
        ["mods"] = RecordFormat.Mods,
        ["marcxchange"] = RecordFormat.MarcXchange,
    };

    /// <exception cref="OaiException">No format has that prefix.</exception>
    public static RecordFormat Of(string prefix) => ByPrefix.GetValueOrDefault(prefix)
        ?? throw new OaiException("cannotDisseminateFormat", $"The formats are {string.Join(", ", ByPrefix.Keys)}.");

    /// <summary>
    /// Whether authority records are given in that format. Dublin Core and MODS describe titles, and a harvester would
    /// take a heading for one.
    /// </summary>
    public static bool CarriesAuthorities(RecordFormat format) =>
        format == RecordFormat.MarcXml || format == RecordFormat.MarcXchange;
}
