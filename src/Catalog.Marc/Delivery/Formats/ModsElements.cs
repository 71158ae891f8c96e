using System.Xml.Linq;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>Makes elements in the namespace of MODS.</summary>
internal static class ModsElements
{
    public const string ModsNamespace = "http://www.loc.gov/mods/v3";

    public static XElement Element(string name, params IEnumerable<object?>? content) =>
        new(XName.Get(name, ModsNamespace), content);

    /// <summary>An element with text, and with the attributes type and authority where they are given.</summary>
    public static XElement Typed(string name, string? type, string? text, string? authority = null) =>
        Element(name, Attribute("type", type), Attribute("authority", authority), text ?? "");

    /// <summary>An element for each subfield with one of those codes.</summary>
    public static IEnumerable<XElement> ElementForEach(string name, Field field, string codes) =>
        field.Each(codes).Select(text => Element(name, text));

    /// <summary>Null when there is no value, so that the attribute is left out.</summary>
    public static XAttribute? Attribute(string name, string? value) =>
        Wording.Clean(value ?? "") is { Length: > 0 } text ? new XAttribute(name, text) : null;
}
