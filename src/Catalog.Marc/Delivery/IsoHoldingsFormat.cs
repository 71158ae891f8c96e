using System.Xml.Linq;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>ISO 20775 holdings: for each library, one holding for its copies and one for its serial runs.</summary>
internal sealed class IsoHoldingsFormat : XmlFormat
{
    private const int Available = 1, NotAvailable = 2;

    protected override XElement Build(DeliveredRecord record)
    {
        var allCopies = record.Whole.Copies.ToLookup(LibraryOf);
        var description = record.Description;
        return new XElement("holdings",
            record.Copies.GroupBy(LibraryOf).Select(copies => Holding(copies.Key, new XElement("holdingSimple",
                Summary([.. allCopies[copies.Key]]),
                copies.Select((copy, place) => Copy(copy, place + 1, place == 0 ? record.ShorteningNote : null))))),
            record.Serials.GroupBy(serial => serial.Library).Select(serials => Holding(serials.Key, new XElement("holdingStructured",
                serials.Select(serial => Set(serial, record.ShorteningNote))))),
            new XElement("resource",
                Code("resourceIdentifier", description.ControlNumber, "local"),
                description.All("020").SelectMany(field => field.Each("a"))
                    .Select(isbn => Code("resourceIdentifier", isbn.Split(' ', '(')[0], "ISBN")),
                description.All("022").SelectMany(field => field.Each("a")).Select(issn => Code("resourceIdentifier", issn, "ISSN"))));
    }

    private static string LibraryOf(Item copy) => copy.Library ?? SerialHoldings.UnknownLibrary;

    private static XElement Holding(string library, XElement content) =>
        new("holding", Code("institutionIdentifier", library, "local"), new XElement("physicalLocation", library), content);

    private static XElement? Code(string name, string? value, string source) =>
        string.IsNullOrEmpty(value)
            ? null
            : new XElement(name, new XElement("value", value), new XElement("typeOrSource", new XElement("text", source)));

    // The counts are of all the library's copies, even when the list of them is shortened.
    private static XElement Summary(List<Item> copies)
    {
        var available = copies.Count(copy => copy.IsAvailable);
        var firstDue = copies.Select(copy => copy.DueDate).Min(StringComparer.Ordinal);
        return new XElement("copiesSummary",
            new XElement("copiesCount", copies.Count),
            new XElement("status",
                new XElement("availableCount", available),
                new XElement("earliestDispatchDate", available > 0 ? null : Midnight(firstDue))));
    }

    private static XElement Copy(Item copy, int place, string? remark) => new("copyInformation",
        Code("pieceIdentifier", copy.Barcode, "barcode") ?? Code("pieceIdentifier", $"{place}", "sequence"),
        Code("form", copy.Type, "local"),
        new XElement("sublocation", copy.Location),
        new XElement("shelfLocator", copy.CallNumber),
        new[] { copy.Status ?? copy.ProcessStatus, copy.Note, remark }.Select(note => new XElement("note", note)),
        new XElement("enumerationAndChronology", new XElement("text", copy.Enumeration)),
        new XElement("availabilityInformation", new XElement("status",
            new XElement("availabilityStatus", copy.IsAvailable ? Available : NotAvailable),
            new XElement("dateTimeAvailable", Midnight(copy.DueDate)))));

    private static XElement Set(SerialHoldings serial, string? remark)
    {
        var notes = serial.Statements.ToLookup(statement => statement.Label == HoldingsStatement.Note);
        var label = string.Join(' ', notes[true].Select(note => note.Text).Append(remark)).Trim();
        return new XElement("set",
            new XElement("label", label.Length == 0 && serial is { Location: "", CallNumber: "", Statements: [] } ? serial.Library : label),
            new XElement("sublocation", serial.Location),
            new XElement("shelfLocator", serial.CallNumber),
            notes[false].Select(statement => new XElement("enumerationAndChronology",
                new XAttribute("unitType", statement.UnitType),
                new XElement("startingEnumAndChronology", new XElement("text", statement.Text)))));
    }

    private static string? Midnight(string? date) => date is null ? null : date + "T00:00:00";
}
