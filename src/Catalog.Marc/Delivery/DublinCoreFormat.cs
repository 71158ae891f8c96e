using System.Xml.Linq;

namespace Catalog.Marc.Delivery;

/// <summary>Simple Dublin Core, after the Library of Congress's crosswalk.</summary>
/// <param name="prefix">Of the root element. Null for the Bath Profile's DTD, which has no namespaces.</param>
internal sealed class DublinCoreFormat(string? prefix) : XmlFormat
{
    public const string Elements = "http://purl.org/dc/elements/1.1/";

    private static readonly (string Element, Func<MarcRecord, IEnumerable<string>> Values)[] Crosswalk =
    [
        ("title", record => Linked(record, "245").Select(field => field.Phrase("abfgknps")).Prepend(record.Title())),
        ("creator", record => record.Kind == RecordKind.Authority ? [] : Linked(record, "100 110 111 700 710 711").Select(Wording.Name)),
        ("contributor", record => Linked(record, "720").Select(Wording.Name)),
        ("subject", record => Linked(record, "600 610 611 630 650 651 653").Select(Wording.Heading)),
        ("description", record => record.Fields.Where(IsDescription).Select(field => field.Transcript())),
        ("publisher", record => record.Imprints().Select(field => field.Phrase("ab"))),
        ("date", record => record.Year() is { } year ? [$"{year:0000}"] : record.Imprints().SelectMany(field => field.Each("c"))),
        ("type", record => [DcmiType(record.Leader), .. record.All("655").SelectMany(field => field.Each("a"))]),
        ("format", record =>
            [.. record.All("300").Select(field => field.Phrase()), .. record.All("856").SelectMany(field => field.Each("q"))]),
        ("identifier", record =>
        [
            .. Numbers(record, "020", "URN:ISBN:"), .. Numbers(record, "022", "URN:ISSN:"), .. Numbers(record, "024", ""),
            .. record.All("856").SelectMany(Wording.Links),
        ]),
        ("source", record => record.All("534", "786").Select(field => field.Phrase())),
        ("language", record => record.Kind == RecordKind.Authority ? [] : record.Languages()),
        ("relation", record => record.Fields.Where(IsRelation).Select(field => field.Phrase("agnpstv"))),
        ("coverage", record => record.All("648", "662", "751", "752").Select(Wording.Heading)),
        ("rights", record => record.All("506", "540").Select(field => field.Transcript())),
    ];

    protected override XElement Build(DeliveredRecord record)
    {
        XNamespace space = prefix is null ? "" : Elements;
        var elements = Crosswalk.SelectMany(
            row => row.Values(record.Description).Concat(OwnAddress(record, row.Element)).Distinct()
                .Select(value => new XElement(space + row.Element, value)));
        return prefix is null
            ? new XElement("record-list", new XElement("dc-record", elements))
            : new XElement(XName.Get("dc", Namespace!), new XAttribute(XNamespace.Xmlns + prefix, Namespace!),
                new XAttribute(XNamespace.Xmlns + "dc", space), elements);
    }

    private static string[] OwnAddress(DeliveredRecord record, string element) =>
        element == "identifier" && record.Address is { } address ? [address] : [];

    private static IEnumerable<Field> Linked(MarcRecord record, string tags) =>
        record.Fields.Where(field => tags.Contains(field.LinkedTag));

    private static IEnumerable<string> Numbers(MarcRecord record, string tag, string scheme) =>
        record.All(tag).SelectMany(field => field.Each("a")).Select(number => scheme + number.Split(' ', '(')[0]);

    private static bool IsDescription(Field field) => field.Tag is ['5', _, _] and not ("506" or "534" or "540");

    private static bool IsRelation(Field field) => field.Tag is "440" or "490" or ['7', '6' or '7' or '8', _] and not "786";

    private static string DcmiType(string leader) => leader[6] switch
    {
        _ when leader[7] == 'c' => "Collection",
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
