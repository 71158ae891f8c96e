using System.Xml.Linq;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>
/// MODS 3.7, after the main lines of the Library of Congress's mapping. An 880 is mapped as the field that it stands for.
/// </summary>
internal sealed class ModsFormat : XmlFormat
{
    public const string Elements = "http://www.loc.gov/mods/v3";

    private static readonly Dictionary<string, string> NoteTypes = Pairs(
        "502=thesis 504=bibliography 508=creation/production_credits 511=performers 515=numbering 518=venue 524=preferred_citation "
        + "530=additional_physical_form 533=reproduction 534=original_version 536=funding 538=system_details 541=acquisition "
        + "545=biographical/historical 546=language 561=ownership 583=action 585=exhibitions");

    private static readonly Dictionary<string, string> Relations = Pairs(
        "440=series 490=series 760=series 762=constituent 765=otherVersion 767=otherVersion 770=constituent 772=host 773=host "
        + "774=constituent 775=otherVersion 776=otherFormat 780=preceding 785=succeeding 786=original "
        + "800=series 810=series 811=series 830=series");

    private static readonly Dictionary<string, string> NumberTypes = Pairs(
        "010=lccn 020=isbn 022=issn 028=music_publisher 037=stock_number");

    private static readonly Dictionary<string, string> StandardNumberTypes = Pairs("0=isrc 1=upc 2=ismn 3=ean 4=sici");
    private static readonly Dictionary<string, string> Classifications = Pairs("050=lcc 060=nlm 080=udc 082=ddc 086=sudocs");
    private static readonly Dictionary<string, string> Thesauri = Pairs("0=lcsh 1=lcshac 2=mesh 3=nal 5=csh 6=rvm");

    private static readonly Dictionary<string, string> SubjectParts = Pairs(
        "648=temporal 651=geographic v=genre x=topic y=temporal z=geographic");

    private static readonly Dictionary<string, string> ResourceTypes = Pairs(
        "a=text t=text c=notated_music d=notated_music e=cartographic f=cartographic g=moving_image i=sound_recording-nonmusical "
        + "j=sound_recording-musical k=still_image m=software,_multimedia o=mixed_material p=mixed_material r=three_dimensional_object");

    protected override XElement Build(DeliveredRecord record)
    {
        var marc = record.Description;
        var isAuthority = marc.Kind == RecordKind.Authority;
        return Element("mods", new XAttribute("version", "3.7"),
            isAuthority ? Element("titleInfo", Element("title", marc.Title())) : marc.Fields.Select(TitleOrName),
            ResourceType(marc),
            isAuthority ? null : Genre(marc),
            isAuthority ? null : Origin(marc),
            isAuthority ? null : marc.Languages().Select(code => Element("language", Term("languageTerm", "code", code, "iso639-2b"))),
            Element("physicalDescription", marc.All("300").Select(field => Element("extent", field.Phrase()))),
            isAuthority ? null : marc.Fields.SelectMany(Describe),
            record.Address is { } address ? OwnPage(address) : null,
            record.Copies.GroupBy(copy => copy.Library).Select(copies => Location(copies.Key, copies.Select(Copy))),
            record.Serials.Select(serial => Location(serial.Library, Run(serial))),
            Element("recordInfo",
                Element("recordContentSource", Attribute("authority", "marcorg"), marc.First("040")?['a']),
                Element("recordChangeDate", Attribute("encoding", "iso8601"), marc.First("005")?.Text),
                Element("recordIdentifier", Attribute("source", marc.First("003")?.Text), marc.ControlNumber)));
    }

    private static XElement ResourceType(MarcRecord record) => Element("typeOfResource",
        Attribute("manuscript", record.Leader[6] is 'd' or 'f' or 't' ? "yes" : null),
        ResourceTypes.GetValueOrDefault(record.Leader[6..7]));

    // It comes before the genres of the 655s, since Zotero takes the first that it knows.
    private static XElement? Genre(MarcRecord record) =>
        ModsGenre.Of(record) is { } genre
            ? Element("genre", Attribute("authority", genre.Authority), genre.Term)
            : null;

    private static XElement OwnPage(string address) => Element("location",
        Element("url",
            Attribute("displayLabel", "Catalogue record"), Attribute("access", "object in context"), address));

    private static XElement? TitleOrName(Field field) => field.LinkedTag switch
    {
        "245" => TitleInfo(field, null),
        "210" => TitleInfo(field, "abbreviated"),
        "242" => TitleInfo(field, "translated"),
        "130" or "240" or "730" => TitleInfo(field, "uniform"),
        "246" or "740" => TitleInfo(field, "alternative"),
        "100" or "110" or "111" or "700" or "710" or "711" or "720" when field['t'] is null => NameOf(field),
        _ => null,
    };

    private static IEnumerable<XElement> Describe(Field field) => field.LinkedTag switch
    {
        "245" => [Element("note", Attribute("type", "statement of responsibility"), field.Phrase("c"))],
        "505" => [Element("tableOfContents", field.Transcript("agrt"))],
        "506" => [Element("accessCondition", Attribute("type", "restriction on access"), field.Transcript())],
        "540" => [Element("accessCondition", Attribute("type", "use and reproduction"), field.Transcript())],
        "520" => [Element("abstract", field.Transcript("ab"))],
        "521" => [Element("targetAudience", field.Transcript("ab"))],
        ['5', _, _] tag => [Element("note", Attribute("type", NoteTypes.GetValueOrDefault(tag)), field.Transcript())],
        "655" => [Element("genre", Attribute("authority", field['2']), field.Heading())],
        "600" or "610" or "611" or "630" or "648" or "650" or "651" or "653" => [Subject(field)],
        "700" or "710" or "711" when field['t'] is not null => [Related(field, field.Indicator2 == '2' ? "constituent" : null)],
        "024" => Numbers(field, field['2'] ?? StandardNumberTypes.GetValueOrDefault($"{field.Indicator1}")),
        "035" when field['a']?.StartsWith("(OCoLC)", StringComparison.Ordinal) == true =>
            [Element("identifier", Attribute("type", "oclc"), field['a']!["(OCoLC)".Length..])],
        "856" => field.Links().Select(link => Element("location", Element("url", Attribute("displayLabel", field['y'] ?? field['3']),
            Attribute("note", field['z']), AnyUri(link)))),
        var tag when Relations.TryGetValue(tag, out var relation) => [Related(field, relation)],
        var tag when NumberTypes.TryGetValue(tag, out var type) => Numbers(field, type),
        var tag when Classifications.TryGetValue(tag, out var scheme) =>
            [Element("classification", Attribute("authority", scheme), field.Transcript("ab"))],
        _ => [],
    };

    private static XElement TitleInfo(Field field, string? type)
    {
        var title = field.Phrase(field.LinkedTag == "245" ? "afgk" : "adfklmors");
        var article = field.LinkedTag == "245" && field.Indicator2 - '0' is > 0 and <= 9 and var count && count < title.Length
            && !char.IsLetterOrDigit(title[count - 1]) && !char.IsSurrogate(title[count - 1]) ? count : 0;
        return Element("titleInfo", Attribute("type", type), Element("nonSort", title[..article]), Element("title", title[article..]),
            Element("subTitle", field.Phrase("b")), Each("partNumber", field, "n"), Each("partName", field, "p"));
    }

    private static XElement NameOf(Field field)
    {
        var tag = field.LinkedTag;
        var type = tag[1..] switch { "00" => "personal", "10" => "corporate", "11" => "conference", _ => null };
        XElement[] parts = type == "personal"
            ? [Element("namePart", field.Phrase("aq")), Term("namePart", "termsOfAddress", field.Phrase("bc")),
                Term("namePart", "date", field.Phrase("d"))]
            : [Element("namePart", field.Name())];
        return Element("name", Attribute("type", type), Attribute("usage", field.Tag[0] == '1' ? "primary" : null), parts,
            field.Each(type == "conference" ? "j" : "e").Select(role => Element("role", Term("roleTerm", "text", role))),
            field.Each("4").Select(role => Element("role", Term("roleTerm", "code", role, "marcrelator"))));
    }

    private static XElement Origin(MarcRecord record)
    {
        var imprints = record.Imprints();
        var country = record.First("008")?.Text is { Length: >= 18 } data && char.IsAsciiLetter(data[15])
            ? string.Concat(data[15..18].Where(char.IsAsciiLetter))
            : "";
        return Element("originInfo",
            Element("place", Term("placeTerm", "code", country, "marccountry")),
            imprints.SelectMany(field => field.Each("a")).Select(place => Element("place", Term("placeTerm", "text", place))),
            imprints.SelectMany(field => Each("publisher", field, "b")),
            imprints.SelectMany(field => Each("dateIssued", field, "c")),
            Element("dateIssued", Attribute("encoding", "marc"), record.Year()?.ToString("0000")),
            record.All("264").Where(field => field.Indicator2 == '4').SelectMany(field => Each("copyrightDate", field, "c")),
            record.All("250").Select(field => Element("edition", field.Phrase("ab"))),
            Element("issuance", record.Leader[7] switch { 'b' or 's' => "serial", 'i' => "integrating resource", _ => "monographic" }),
            record.All("310").Select(field => Element("frequency", field.Phrase("ab"))));
    }

    private static XElement Subject(Field field)
    {
        var tag = field.LinkedTag;
        var authority = tag == "653" ? null : field['2'] ?? Thesauri.GetValueOrDefault($"{field.Indicator2}");
        XElement[] heading = tag switch
        {
            "600" or "610" or "611" => [NameOf(field), Element("titleInfo", Element("title", field.Phrase("t")))],
            "630" => [TitleInfo(field, null)],
            "653" => [.. Each("topic", field, "a")],
            _ => [Element(SubjectParts.GetValueOrDefault(tag, "topic"), field.Phrase("abcd"))],
        };
        return Element("subject", Attribute("authority", authority), heading,
            field.Subfields.Where(subfield => subfield.Code is 'v' or 'x' or 'y' or 'z')
            .Select(subfield => Element(SubjectParts[$"{subfield.Code}"], Wording.Unpunctuated(subfield.Text))));
    }

    private static XElement Related(Field field, string? type)
    {
        var isTitleOnly = field.LinkedTag is "440" or "490" or "830";
        var isLinkingEntry = field.LinkedTag is ['7', >= '6', _];
        return Element("relatedItem", Attribute("type", type),
            Element("titleInfo", Element("title", field.Phrase(isTitleOnly ? "anp" : isLinkingEntry ? "t" : "tp")),
                Element("partNumber", field.Phrase("v"))),
            isTitleOnly ? null : Element("name", Element("namePart", isLinkingEntry ? field.Phrase("a") : field.Name())),
            field.Each("x").Select(issn => Term("identifier", "issn", issn)),
            isLinkingEntry ? field.Each("z").Select(isbn => Term("identifier", "isbn", isbn)) : null,
            isLinkingEntry ? Element("part", Element("text", field.Phrase("g"))) : null);
    }

    private static IEnumerable<XElement> Numbers(Field field, string? type) =>
    [
        .. field.Each("a").Select(number => Term("identifier", type, number)),
        .. field.Each("z").Select(number => Element("identifier", Attribute("type", type), Attribute("invalid", "yes"), number)),
    ];

    private static XElement Location(string? library, object copies) =>
        Element("location", Element("physicalLocation", library), Element("holdingSimple", copies));

    private static XElement Copy(Item copy) => Element("copyInformation",
        Element("form", copy.Type), Element("subLocation", copy.Location), Element("shelfLocator", copy.CallNumber),
        Term("note", "availability", copy.Status ?? copy.ProcessStatus), Term("note", "due date", copy.DueDate), Element("note", copy.Note),
        Element("enumerationAndChronology", copy.Enumeration), Term("itemIdentifier", "barcode", copy.Barcode));

    private static XElement Run(SerialHoldings serial)
    {
        var notes = serial.Statements.ToLookup(statement => statement.Label == HoldingsStatement.Note);
        return Element("copyInformation", Element("subLocation", serial.Location), Element("shelfLocator", serial.CallNumber),
            notes[true].Select(note => Element("note", note.Text)),
            notes[false].Select(
                statement => Element("enumerationAndChronology", new XAttribute("unitType", statement.UnitType), statement.Text)));
    }

    // xs:anyURI takes no brackets after the host, no second # and no % that is not an escape.
    private static string AnyUri(string link)
    {
        var uri = new Uri(link);
        var fragment = uri.Fragment.Length > 0 ? "#" + uri.Fragment[1..].Replace("#", "%23") : "";
        return uri.GetLeftPart(UriPartial.Authority) + (uri.PathAndQuery + fragment).Replace("[", "%5B").Replace("]", "%5D");
    }

    private static XElement Element(string name, params IEnumerable<object?>? content) => new(XName.Get(name, Elements), content);

    private static XElement Term(string name, string? type, string? text, string? authority = null) =>
        Element(name, Attribute("type", type), Attribute("authority", authority), text ?? "");

    private static IEnumerable<XElement> Each(string name, Field field, string codes) =>
        field.Each(codes).Select(text => Element(name, text));

    /// <summary>Reads "key=value" pairs apart by spaces, where _ in a value is a space.</summary>
    private static Dictionary<string, string> Pairs(string table) =>
        table.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1].Replace('_', ' '));
}
