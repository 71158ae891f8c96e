namespace Catalog.Marc.Delivery.Layouts;

/// <summary>
/// What a system writes that its preset need not know in order to read it, but that its partners' adapters look for.
/// A preset has the dialect of the one that it is based on.
/// </summary>
internal sealed record Dialect
{
    private const string EvergreenStatuses = "AVAILABLE=Available; CHECKEDOUT=Checked out; MISSING=Missing; "
        + "INTRANSIT=In transit; HOLDS=On holds shelf; BINDERY=Bindery; REPAIR=Damaged; ILL=ILL; ON-ORDER=On order; "
        + "INPROCESS=In process; UNAVAILABLE=Temporarily Unavailable";

    public static IReadOnlyDictionary<string, Dialect> ByPreset { get; } =
        new Dictionary<string, Dialect>(StringComparer.OrdinalIgnoreCase)
        {
            ["926"] = new() { Always = "b=UNKNOWN", DateForm = "d/M/yyyy" },

            // ReShare lends whatever has $7 0, and looks at nothing else. $8 is a collection, and no shelf.
            ["koha"] = new() { Always = "0=0&1=0&4=0&7=0", WhenUnavailable = "7=1", Never = "8" },
            ["unimarc-koha"] = new() { Always = "0=0&2=0&o=0", WhenUnavailable = "o=1" },
            ["polaris"] = new()
            {
                Statuses = "AVAILABLE=In; CHECKEDOUT=Out; MISSING=Missing; INTRANSIT=In-Transit; HOLDS=Held; "
                    + "BINDERY=Bindery; REPAIR=In-Repair; ON-ORDER=On-Order; INPROCESS=In-Process; "
                    + "NOTFORLOAN=Non-circulating; UNAVAILABLE=Unavailable",
                Always = "7=True",
                WhenUnavailable = "7=False",
                DateForm = "MMM d yyyy",
            },
            ["evergreen"] = new() { Indicators = "4 ", Statuses = EvergreenStatuses },
            ["evergreen-oai"] = new() { Indicators = "4 ", Statuses = EvergreenStatuses },
            ["folio"] = new() { Indicators = "ff" },
            ["sierra"] = new() { DateForm = "MM-dd-yy" },
            ["alma"] = new() { Statuses = "AVAILABLE=", Always = "b=1", WhenUnavailable = "b=0" },
            ["alma-ava"] = new()
            {
                Statuses = "AVAILABLE=available; UNAVAILABLE=unavailable",
                Always = "f=1&g=0",
                WhenUnavailable = "g=1",
            },
            ["alma-ave"] = new() { Statuses = "UNAVAILABLE=Not Available" },
        };

    public string Indicators { get; init; } = "  ";

    /// <summary>The words for the status subfield, as a preset's Statuses has them. A blank one is left out.</summary>
    public string Statuses { get; init; } = "";

    /// <summary>Subfields that every copy has, unless something else is written there: "0=0&amp;7=0".</summary>
    public string? Always { get; init; }

    /// <summary>The subfield that marks any copy that cannot be borrowed, whatever the reason.</summary>
    public string? WhenUnavailable { get; init; }

    /// <summary>The codes of subfields that are read as a last resort, but mean something else.</summary>
    public string Never { get; init; } = "";

    /// <summary>A .NET format. Null to go by the preset's DateOrder.</summary>
    public string? DateForm { get; init; }
}
