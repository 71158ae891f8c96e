using System.Xml.Linq;
using Catalog.Marc.Holdings;
using static Catalog.Marc.Delivery.Formats.ModsElements;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>MODS 3.7, after the main lines of the Library of Congress's mapping.</summary>
internal sealed class ModsFormat : XmlFormat
{
    protected override XElement Build(DeliveredRecord record)
    {
        var marc = record.Description;
        return Element(
            "mods",
            new XAttribute("version", "3.7"),
            marc.Kind == RecordKind.Authority ? DescribeAuthority(marc) : DescribeTitle(marc),
            record.Address is { } address ? OwnPage(address) : null,
            record.Copies.GroupBy(copy => copy.Library).Select(copies => Location(copies.Key, copies.Select(Copy))),
            record.Serials.Select(serial => Location(serial.Library, [Serial(serial)])),
            RecordInfo(marc));
    }

    private static XElement?[] DescribeAuthority(MarcRecord record) =>
        [Element("titleInfo", Element("title", record.Title())), ResourceType(record), Extent(record)];

    private static XElement?[] DescribeTitle(MarcRecord record) =>
    [
        .. record.Fields.Select(ModsFields.TitleOrName),
        ResourceType(record),

        // It comes before the genres of the 655s, since Zotero takes the first that it knows.
        Genre(record),
        Origin(record),
        .. record.Languages().Select(code => Element("language", Typed("languageTerm", "code", code, "iso639-2b"))),
        Extent(record),
        .. record.Fields.SelectMany(ModsFields.Describe),
    ];

    private static XElement ResourceType(MarcRecord record)
    {
        var isManuscript = record.TypeOfRecord is 'd' or 'f' or 't';
        return Element(
            "typeOfResource",
            Attribute("manuscript", isManuscript ? "yes" : null),
            ModsTerms.ResourceType(record.TypeOfRecord));
    }

    private static XElement? Genre(MarcRecord record) =>
        ModsGenre.Of(record) is { } genre
            ? Element("genre", Attribute("authority", genre.Authority), genre.Term)
            : null;

    private static XElement Extent(MarcRecord record) =>
        Element("physicalDescription", record.All("300").Select(field => Element("extent", field.Phrase())));

    private static XElement Origin(MarcRecord record)
    {
        var imprints = record.Imprints();
        var places = imprints.SelectMany(field => field.Each("a"));
        var copyrights = record.All("264").Where(field => field.Indicator2 == '4');
        return Element(
            "originInfo",
            Element("place", Typed("placeTerm", "code", Country(record), "marccountry")),
            places.Select(place => Element("place", Typed("placeTerm", "text", place))),
            imprints.SelectMany(field => ElementForEach("publisher", field, "b")),
            imprints.SelectMany(field => ElementForEach("dateIssued", field, "c")),
            Element("dateIssued", Attribute("encoding", "marc"), record.Year()?.ToString("0000")),
            copyrights.SelectMany(field => ElementForEach("copyrightDate", field, "c")),
            record.All("250").Select(field => Element("edition", field.Phrase("ab"))),
            Element("issuance", ModsTerms.Issuance(record.BibliographicLevel)),
            record.All("310").Select(field => Element("frequency", field.Phrase("ab"))));
    }

    private static string Country(MarcRecord record)
    {
        var code = Position008.Read(record, Position008.Country).ToString();
        var isGiven = code.Length > 0 && char.IsAsciiLetter(code[0]);
        return isGiven ? string.Concat(code.Where(char.IsAsciiLetter)) : "";
    }

    private static XElement OwnPage(string address)
    {
        var label = Attribute("displayLabel", "Catalogue record");
        return Element("location", Element("url", label, Attribute("access", "object in context"), address));
    }

    private static XElement Location(string? library, IEnumerable<XElement> copies) =>
        Element("location", Element("physicalLocation", library), Element("holdingSimple", copies));

    private static XElement Copy(Item copy) => Element(
        "copyInformation",
        Element("form", copy.Type),
        Element("subLocation", copy.Location),
        Element("shelfLocator", copy.CallNumber),
        Typed("note", "availability", copy.ShownStatus),
        Typed("note", "due date", copy.DueDate),
        Element("note", copy.Note),
        Element("enumerationAndChronology", copy.Enumeration),
        Typed("itemIdentifier", "barcode", copy.Barcode));

    private static XElement Serial(SerialHoldings serial) => Element(
        "copyInformation",
        Element("subLocation", serial.Location),
        Element("shelfLocator", serial.CallNumber),
        serial.Notes.Select(note => Element("note", note)),
        serial.Runs.Select(Run));

    private static XElement Run(HoldingsStatement statement) =>
        Element("enumerationAndChronology", new XAttribute("unitType", statement.UnitType), statement.Text);

    private static XElement RecordInfo(MarcRecord record) => Element(
        "recordInfo",
        Element("recordContentSource", Attribute("authority", "marcorg"), record.First("040")?['a']),
        Element("recordChangeDate", Attribute("encoding", "iso8601"), record.First("005")?.Text),
        Element("recordIdentifier", Attribute("source", record.First("003")?.Text), record.ControlNumber));
}
