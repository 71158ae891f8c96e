using System.Xml.Linq;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>ISO 20775 holdings: for each library, one holding for its copies and one for its serial runs.</summary>
internal sealed class IsoHoldingsFormat : XmlFormat
{
    // The standard's values of availabilityStatus.
    private const int Available = 1;
    private const int NotAvailable = 2;

    protected override XElement Build(DeliveredRecord record) =>
        new("holdings", CopyHoldings(record), SerialRuns(record), Resource(record.Description));

    private static IEnumerable<XElement> CopyHoldings(DeliveredRecord record)
    {
        // The counts are of all the library's copies, even when the list of them is shortened.
        var allCopies = record.Whole.Copies.ToLookup(LibraryOf);
        foreach (var library in record.Copies.GroupBy(LibraryOf))
        {
            var content = new XElement("holdingSimple", Summary([.. allCopies[library.Key]]));
            foreach (var (place, copy) in library.Index())
            {
                var remark = place == 0 ? record.ShorteningNote : null;
                content.Add(Copy(copy, place + 1, remark));
            }

            yield return Holding(library.Key, content);
        }
    }

    private static IEnumerable<XElement> SerialRuns(DeliveredRecord record)
    {
        foreach (var library in record.Serials.GroupBy(serial => serial.Library))
        {
            var sets = library.Select(serial => Set(serial, record.ShorteningNote));
            yield return Holding(library.Key, new XElement("holdingStructured", sets));
        }
    }

    private static XElement Resource(MarcRecord description)
    {
        var isbns = description.All("020").SelectMany(field => field.Each("a")).Select(Wording.WithoutQualifier);
        var issns = description.All("022").SelectMany(field => field.Each("a"));
        return new XElement(
            "resource",
            Code("resourceIdentifier", description.ControlNumber, "local"),
            isbns.Select(isbn => Code("resourceIdentifier", isbn, "ISBN")),
            issns.Select(issn => Code("resourceIdentifier", issn, "ISSN")));
    }

    private static string LibraryOf(Item copy) => copy.Library ?? SerialHoldings.UnknownLibrary;

    private static XElement Holding(string library, XElement content) => new(
        "holding",
        Code("institutionIdentifier", library, "local"),
        new XElement("physicalLocation", library),
        content);

    /// <summary>A value with the name of the list that it comes from. Null without a value.</summary>
    private static XElement? Code(string name, string? value, string source) => string.IsNullOrEmpty(value)
        ? null
        : new XElement(name, new XElement("value", value), WithText("typeOrSource", source));

    private static XElement WithText(string name, string text) => new(name, new XElement("text", text));

    private static XElement Summary(List<Item> copies)
    {
        var available = copies.Count(copy => copy.IsAvailable);
        var firstDue = copies.Select(copy => copy.DueDate).Min(StringComparer.Ordinal);
        var status = new XElement(
            "status",
            new XElement("availableCount", available),
            new XElement("earliestDispatchDate", available > 0 ? null : Midnight(firstDue)));
        return new XElement("copiesSummary", new XElement("copiesCount", copies.Count), status);
    }

    /// <param name="number">Identifies a copy that has no barcode.</param>
    private static XElement Copy(Item copy, int number, string? remark)
    {
        var status = new XElement(
            "status",
            new XElement("availabilityStatus", copy.IsAvailable ? Available : NotAvailable),
            new XElement("dateTimeAvailable", Midnight(copy.DueDate)));
        return new XElement(
            "copyInformation",
            Code("pieceIdentifier", copy.Barcode, "barcode") ?? Code("pieceIdentifier", $"{number}", "sequence"),
            Code("form", copy.Type, "local"),
            new XElement("sublocation", copy.Location),
            new XElement("shelfLocator", copy.CallNumber),
            new XElement("note", copy.ShownStatus),
            new XElement("note", copy.Note),
            new XElement("note", remark),
            WithText("enumerationAndChronology", copy.Enumeration),
            new XElement("availabilityInformation", status));
    }

    private static XElement Set(SerialHoldings serial, string? remark)
    {
        var label = string.Join(' ', serial.Notes.Append(remark)).Trim();

        // A set with nothing in it would be dropped, and the library with it.
        if (label.Length == 0 && serial is { Location: "", CallNumber: "", Statements: [] })
        {
            label = serial.Library;
        }

        return new XElement(
            "set",
            new XElement("label", label),
            new XElement("sublocation", serial.Location),
            new XElement("shelfLocator", serial.CallNumber),
            serial.Runs.Select(Run));
    }

    private static XElement Run(HoldingsStatement statement) => new(
        "enumerationAndChronology",
        new XAttribute("unitType", statement.UnitType),
        WithText("startingEnumAndChronology", statement.Text));

    private static string? Midnight(string? date) => date is null ? null : date + "T00:00:00";
}
