using System.Xml.Linq;
using static Catalog.Marc.Delivery.Formats.ModsElements;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>The MODS elements for one MARC field. An 880 is mapped as the field that it stands for.</summary>
internal static class ModsFields
{
    private const string OclcPrefix = "(OCoLC)";

    /// <summary>
    /// The element for a title or a name, which come first in a MODS record. Null for any other field.
    /// </summary>
    public static XElement? TitleOrName(Field field) => field.LinkedTag switch
    {
        "245" => TitleInfo(field, type: null),
        "210" => TitleInfo(field, "abbreviated"),
        "242" => TitleInfo(field, "translated"),
        "130" or "240" or "730" => TitleInfo(field, "uniform"),
        "246" or "740" => TitleInfo(field, "alternative"),
        "100" or "110" or "111" or "700" or "710" or "711" or "720" when !NamesWork(field) => Name(field),
        _ => null,
    };

    /// <summary>The elements for a note, subject, related item, number or link.</summary>
    public static IEnumerable<XElement> Describe(Field field)
    {
        var tag = field.LinkedTag;
        return tag switch
        {
            "245" => [Typed("note", "statement of responsibility", field.Phrase("c"))],
            "505" => [Element("tableOfContents", field.Transcript("agrt"))],
            "506" => [Typed("accessCondition", "restriction on access", field.Transcript())],
            "540" => [Typed("accessCondition", "use and reproduction", field.Transcript())],
            "520" => [Element("abstract", field.Transcript("ab"))],
            "521" => [Element("targetAudience", field.Transcript("ab"))],
            ['5', _, _] => [Typed("note", ModsTerms.NoteType(tag), field.Transcript())],
            "655" => [Element("genre", Attribute("authority", field['2']), field.Heading())],
            "600" or "610" or "611" or "630" or "648" or "650" or "651" or "653" => [Subject(field)],
            "700" or "710" or "711" when NamesWork(field) => [RelatedWork(field)],
            "024" => Numbers(field, field['2'] ?? ModsTerms.StandardNumberType(field.Indicator1)),
            "035" => OclcNumber(field),
            "856" => field.Links().Select(link => Link(field, link)),
            _ when ModsTerms.Relation(tag) is { } relation => [RelatedItem(field, relation)],
            _ when ModsTerms.NumberType(tag) is { } type => Numbers(field, type),
            _ when ModsTerms.Classification(tag) is { } scheme =>
                [Element("classification", Attribute("authority", scheme), field.Transcript("ab"))],
            _ => [],
        };
    }

    private static bool NamesWork(Field name) => name['t'] is not null;

    private static XElement TitleInfo(Field field, string? type)
    {
        var isMainTitle = field.LinkedTag == "245";
        var title = field.Phrase(isMainTitle ? "afgk" : "adfklmors");
        var article = isMainTitle ? ArticleLength(title, field.Indicator2) : 0;
        return Element(
            "titleInfo",
            Attribute("type", type),
            Element("nonSort", title[..article]),
            Element("title", title[article..]),
            Element("subTitle", field.Phrase("b")),
            ElementForEach("partNumber", field, "n"),
            ElementForEach("partName", field, "p"));
    }

    /// <summary>
    /// How many characters the indicator says are not filed on. It is not believed if it ends within a word.
    /// </summary>
    private static int ArticleLength(string title, char indicator)
    {
        var length = indicator - '0';
        if (indicator is < '1' or > '9' || length >= title.Length)
        {
            return 0;
        }

        var last = title[length - 1];
        return char.IsLetterOrDigit(last) || char.IsSurrogate(last) ? 0 : length;
    }

    private static XElement Name(Field field)
    {
        var type = ModsTerms.NameType(field.LinkedTag);
        var isMainEntry = field.Tag[0] == '1';
        var roleCode = type == "conference" ? "j" : "e";
        return Element(
            "name",
            Attribute("type", type),
            Attribute("usage", isMainEntry ? "primary" : null),
            type == "personal" ? PersonalNameParts(field) : [Element("namePart", field.Name())],
            field.Each(roleCode).Select(role => Element("role", Typed("roleTerm", "text", role))),
            field.Each("4").Select(role => Element("role", Typed("roleTerm", "code", role, "marcrelator"))));
    }

    private static XElement[] PersonalNameParts(Field field) =>
    [
        Element("namePart", field.Phrase("aq")),
        Typed("namePart", "termsOfAddress", field.Phrase("bc")),
        Typed("namePart", "date", field.Phrase("d")),
    ];

    private static XElement Subject(Field field)
    {
        var tag = field.LinkedTag;
        var isUncontrolled = tag == "653";
        var authority = isUncontrolled ? null : field['2'] ?? ModsTerms.Thesaurus(field.Indicator2);
        IEnumerable<XElement> heading = tag switch
        {
            "600" or "610" or "611" => [Name(field), Element("titleInfo", Element("title", field.Phrase("t")))],
            "630" => [TitleInfo(field, type: null)],
            "648" => [Element("temporal", field.Phrase("abcd"))],
            "651" => [Element("geographic", field.Phrase("abcd"))],
            "653" => ElementForEach("topic", field, "a"),
            _ => [Element("topic", field.Phrase("abcd"))],
        };
        var subdivisions = field.Subfields
            .Where(Wording.IsSubdivision)
            .Select(subfield => Element(ModsTerms.Subdivision(subfield.Code), Wording.Unpunctuated(subfield.Text)));
        return Element("subject", Attribute("authority", authority), heading, subdivisions);
    }

    private static XElement RelatedWork(Field field)
    {
        var isContained = field.Indicator2 == '2';
        return RelatedItem(field, isContained ? "constituent" : null);
    }

    private static XElement RelatedItem(Field field, string? type)
    {
        var content = field.LinkedTag switch
        {
            "440" or "490" or "830" => [RelatedTitle(field, "anp"), .. Identifiers(field, "x", "issn")],
            ['7', >= '6', _] => LinkingEntry(field),
            _ => [RelatedTitle(field, "tp"), RelatedName(field.Name()), .. Identifiers(field, "x", "issn")],
        };
        return Element("relatedItem", Attribute("type", type), content);
    }

    private static XElement[] LinkingEntry(Field field) =>
    [
        RelatedTitle(field, "t"),
        RelatedName(field.Phrase("a")),
        .. Identifiers(field, "x", "issn"),
        .. Identifiers(field, "z", "isbn"),
        Element("part", Element("text", field.Phrase("g"))),
    ];

    private static XElement RelatedTitle(Field field, string codes) =>
        Element("titleInfo", Element("title", field.Phrase(codes)), Element("partNumber", field.Phrase("v")));

    private static XElement RelatedName(string name) => Element("name", Element("namePart", name));

    private static IEnumerable<XElement> Identifiers(Field field, string codes, string? type) =>
        field.Each(codes).Select(number => Typed("identifier", type, number));

    private static IEnumerable<XElement> Numbers(Field field, string? type)
    {
        var cancelled = field.Each("z")
            .Select(number => Element("identifier", Attribute("type", type), Attribute("invalid", "yes"), number));
        return Identifiers(field, "a", type).Concat(cancelled);
    }

    private static XElement[] OclcNumber(Field field)
    {
        var number = field['a'] ?? "";
        return number.StartsWith(OclcPrefix, StringComparison.Ordinal)
            ? [Typed("identifier", "oclc", number[OclcPrefix.Length..])]
            : [];
    }

    private static XElement Link(Field field, string link)
    {
        var label = Attribute("displayLabel", field['y'] ?? field['3']);
        return Element("location", Element("url", label, Attribute("note", field['z']), AnyUri(link)));
    }

    /// <summary>
    /// The link as xs:anyURI, which takes no brackets after the host, no second # and no % that is not an escape.
    /// </summary>
    private static string AnyUri(string link)
    {
        var uri = new Uri(link);
        var fragment = uri.Fragment.Length > 0 ? "#" + uri.Fragment[1..].Replace("#", "%23") : "";
        var afterHost = uri.PathAndQuery + fragment;
        return uri.GetLeftPart(UriPartial.Authority) + afterHost.Replace("[", "%5B").Replace("]", "%5D");
    }
}
