using System.Xml.Linq;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>Simple Dublin Core, after the Library of Congress's crosswalk.</summary>
/// <param name="prefix">Of the root element. Null for the Bath Profile's DTD, which has no namespaces.</param>
internal sealed class DublinCoreFormat(string? prefix) : XmlFormat
{
    public const string Elements = "http://purl.org/dc/elements/1.1/";

    private static readonly (string Element, Func<MarcRecord, IEnumerable<string>> Values)[] Crosswalk =
    [
        ("title", Titles),
        ("creator", Creators),
        ("contributor", record => Linked(record, "720").Select(Wording.Name)),
        ("subject", record => Linked(record, "600", "610", "611", "630", "650", "651", "653").Select(Wording.Heading)),
        ("description", record => record.Fields.Where(IsDescription).Select(field => field.Transcript())),
        ("publisher", record => record.Imprints().Select(field => field.Phrase("ab"))),
        ("date", Dates),
        ("type", record => [DcmiType(record), .. Each(record, "655", "a")]),
        ("format", record => [.. record.All("300").Select(field => field.Phrase()), .. Each(record, "856", "q")]),
        ("identifier", Identifiers),
        ("source", record => record.All("534", "786").Select(field => field.Phrase())),
        ("language", record => record.Kind == RecordKind.Authority ? [] : record.Languages()),
        ("relation", record => record.Fields.Where(IsRelation).Select(field => field.Phrase("agnpstv"))),
        ("coverage", record => record.All("648", "662", "751", "752").Select(Wording.Heading)),
        ("rights", record => record.All("506", "540").Select(field => field.Transcript())),
    ];

    protected override XElement Build(DeliveredRecord record)
    {
        if (prefix is null)
        {
            return new XElement("record-list", new XElement("dc-record", Describe(record, XNamespace.None)));
        }

        return new XElement(
            XName.Get("dc", Namespace!),
            new XAttribute(XNamespace.Xmlns + prefix, Namespace!),
            new XAttribute(XNamespace.Xmlns + "dc", Elements),
            Describe(record, Elements));
    }

    private static IEnumerable<XElement> Describe(DeliveredRecord record, XNamespace space)
    {
        foreach (var (element, valuesOf) in Crosswalk)
        {
            var values = valuesOf(record.Description);
            if (element == "identifier" && record.Address is { } ownPage)
            {
                values = values.Append(ownPage);
            }

            foreach (var value in values.Distinct())
            {
                yield return new XElement(space + element, value);
            }
        }
    }

    private static IEnumerable<string> Titles(MarcRecord record) =>
        [record.Title(), .. Linked(record, "245").Select(field => field.Phrase(Wording.TitleCodes))];

    private static IEnumerable<string> Creators(MarcRecord record) => record.Kind == RecordKind.Authority
        ? []
        : Linked(record, "100", "110", "111", "700", "710", "711").Select(Wording.Name);

    private static IEnumerable<string> Dates(MarcRecord record) =>
        record.Year() is { } year ? [$"{year:0000}"] : record.Imprints().SelectMany(field => field.Each("c"));

    private static IEnumerable<string> Identifiers(MarcRecord record) =>
    [
        .. Numbers(record, "020", scheme: "URN:ISBN:"),
        .. Numbers(record, "022", scheme: "URN:ISSN:"),
        .. Numbers(record, "024", scheme: ""),
        .. record.All("856").SelectMany(Wording.Links),
    ];

    /// <summary>The fields with those tags, and the 880s that stand for them.</summary>
    private static IEnumerable<Field> Linked(MarcRecord record, params string[] tags) =>
        record.Fields.Where(field => tags.Contains(field.LinkedTag));

    private static IEnumerable<string> Each(MarcRecord record, string tag, string codes) =>
        record.All(tag).SelectMany(field => field.Each(codes));

    private static IEnumerable<string> Numbers(MarcRecord record, string tag, string scheme) =>
        Each(record, tag, "a").Select(number => scheme + Wording.WithoutQualifier(number));

    private static bool IsDescription(Field field) => field.Tag is ['5', _, _] and not ("506" or "534" or "540");

    private static bool IsRelation(Field field) =>
        field.Tag is "440" or "490" or (['7', '6' or '7' or '8', _] and not "786");

    private static string DcmiType(MarcRecord record) => record.TypeOfRecord switch
    {
        _ when record.BibliographicLevel == 'c' => "Collection",
        'a' or 'c' or 'd' or 't' => "Text",
        'e' or 'f' or 'k' => "Image",
        'g' => "MovingImage",
        'i' or 'j' => "Sound",
        'm' => "Software",
        'o' or 'p' => "Collection",
        'r' => "PhysicalObject",
        _ => "",
    };
}
