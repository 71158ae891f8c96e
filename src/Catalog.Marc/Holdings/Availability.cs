namespace Catalog.Marc.Holdings;

/// <summary>Whether a copy can be had, and if not, why.</summary>
internal enum Standing
{
    OnShelf,
    Online,
    NotForLoan,
    OnLoan,
    Missing,
    InTransit,
    OnHoldShelf,
    AtBindery,
    InRepair,
    OnInterlibraryLoan,
    OnOrder,
    InProcess,
    Unavailable,
}

/// <summary>
/// The one rule of availability. A copy's standing follows from its 926 $b alone, so every format and page agrees with
/// what a partner reads there. Words are compared in any case, spacing and punctuation.
/// </summary>
internal static class Availability
{
    public const string Available = "AVAILABLE";
    public const string Online = "ONLINE";
    public const string NotForLoan = "NOTFORLOAN";
    public const string OnOrder = "ON-ORDER";
    public const string InProcess = "INPROCESS";
    public const string Unavailable = "UNAVAILABLE";

    private const int LongestWord = 40;

    // Our statuses are Symphony's words wherever it has one, since 926 is its field.
    private static readonly Row[] Rows =
    [
        new(Standing.OnShelf, Status: "",
            Places: "",
            Words: "AVAILABLE IN ONSHELF CHECKEDIN NOTCHARGED ITEMINPLACE SHELVING RESHELVING RECENTLYRETURNED "
                + "DISPLAY ONDISPLAY"),
        new(Standing.Online, Online,
            Places: "INTERNET",
            Words: ""),
        new(Standing.NotForLoan, NotForLoan,
            Places: "RESERVES",
            Words: "NONCIRCULATING LIBRARYUSEONLY LIBUSEONLY INLIBRARYUSE REFERENCE ONRESERVE RESTRICTED"),
        new(Standing.OnLoan, Item.CheckedOut,
            Places: "ONLOAN",
            Words: "OUT LOAN CHARGED OVERDUE RECALLED RENEWED ECONTENTEXTERNALLOAN"),
        new(Standing.Missing, Item.Missing,
            Places: "LOST LONGOVRDUE LONGOVERDUE",
            Words: "LOSTANDPAID DECLAREDLOST AGEDTOLOST LONGMISSING CLAIMRETURNED CLAIMSRETURNED CLAIMEDRETURNED "
                + "CLAIMNEVERHAD CLAIMRETURNEDLOAN"),
        new(Standing.InTransit, "INTRANSIT",
            Places: "TRANSIT INSHIPPING",
            Words: "TRANSFERRED SHIPPED ROUTED CANCELEDTRANSIT CANCELLEDTRANSIT TRANSITTOREMOTESTORAGE"),
        new(Standing.OnHoldShelf, "HOLDS",
            Places: "ONHOLD HOLDSHELF ONHOLDSHELF",
            Words: "HELD HOLD ONHOLDSSHELF ONRESERVATIONSHELF AWAITINGPICKUP AWAITINGDELIVERY"),
        new(Standing.AtBindery, "BINDERY",
            Places: "ATBINDERY BINDING",
            Words: ""),
        new(Standing.InRepair, "REPAIR",
            Places: "INREPAIR MENDING DAMAGED",
            Words: "CLAIMMISSINGPARTS"),
        new(Standing.OnInterlibraryLoan, "ILL",
            Places: "ILLOUT OUTILL",
            Words: "RETURNEDILL INTERLIBRARYLOAN"),
        new(Standing.OnOrder, OnOrder,
            Places: "",
            Words: "ORDERED ACQ"),
        new(Standing.InProcess, InProcess,
            Places: "CATALOGING CATALOGUING AVAILSOON PROC",
            Words: "INPROCESSING TECHNICAL WORKORDERDEPARTMENT"),
        new(Standing.Unavailable, Unavailable,
            Places: "NOTAVAILABLE",
            Words: "TEMPORARILYUNAVAILABLE REQUESTED PAGED"),
    ];

    // Process statuses that are codes and not words: Aleph's, and Koha's "not for loan" value for an order.
    private static readonly Dictionary<string, string> ProcessCodes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["OR"] = OnOrder,
        ["OI"] = OnOrder,
        ["NA"] = OnOrder,
        ["NP"] = OnOrder,
        ["CL"] = OnOrder,
        ["-1"] = OnOrder,
        ["BD"] = "BINDERY",
        ["SB"] = "BINDERY",
    };

    private static readonly Dictionary<string, Row> ByPlace = Table(row => $"{row.Status} {row.Places}");
    private static readonly Dictionary<string, Row> ByWord =
        Table(row => $"{row.Status} {row.Places} {row.Words}");

    /// <summary>Our own statuses, for a message that lists them.</summary>
    public static string StatusList { get; } =
        string.Join(", ", Rows.Select(row => row.Status is "" ? Available : row.Status));

    /// <param name="currentLocation">A 926 $b. Any word that is no status is a shelf.</param>
    public static Standing Of(string? currentLocation) => Find(ByPlace, currentLocation)?.Standing ?? Standing.OnShelf;

    /// <summary>Our status for a library system's word: empty for a copy on its shelf, and null if unknown.</summary>
    public static string? StatusOf(string word) => Find(ByWord, word)?.Status;

    /// <summary>Our status for a copy that has this process status, and so is on no shelf.</summary>
    public static string StatusInProcess(string processStatus)
    {
        if (ProcessCodes.TryGetValue(processStatus, out var status))
        {
            return status;
        }

        var row = Find(ByWord, processStatus);
        var saysWhereItIs = row is { Standing: not (Standing.OnShelf or Standing.Online or Standing.NotForLoan) };
        return saysWhereItIs ? row!.Status : InProcess;
    }

    private static Row? Find(Dictionary<string, Row> table, string? text)
    {
        if (text is null || text.Length > LongestWord)
        {
            return null;
        }

        // Loading and indexing ask about every copy, so the key is made without allocating.
        Span<char> key = stackalloc char[LongestWord];
        var length = 0;
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
            {
                key[length++] = char.ToUpperInvariant(character);
            }
        }

        return table.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key[..length], out var row) ? row : null;
    }

    private static Dictionary<string, Row> Table(Func<Row, string> wordsOf)
    {
        Dictionary<string, Row> table = [];
        foreach (var row in Rows)
        {
            foreach (var word in wordsOf(row).Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                table.Add(word.Replace("-", ""), row);
            }
        }

        return table;
    }

    /// <param name="Status">What 926 $b shows.</param>
    /// <param name="Places">Other words that mean the same even where a shelf is expected.</param>
    /// <param name="Words">Those that mean it only as a status. A shelf may well be called LOAN or TECHNICAL.</param>
    private sealed record Row(Standing Standing, string Status, string Places, string Words);
}
