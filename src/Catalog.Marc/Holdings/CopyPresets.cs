namespace Catalog.Marc.Holdings;

/// <summary>
/// The built-in layouts of systems whose id is always the 001, and those that several systems share. They are tried
/// after <see cref="BuiltInPresets"/>' own, and of those that share a tag the most particular comes first.
/// </summary>
internal static class CopyPresets
{
    /// <summary>How loan types and restrictions usually say that a copy stays in the building.</summary>
    public const string StaysIn = "Not for loan*,No loan*,Non-circ*,Noncirc*,Non circ*,Reference*,Reading room*,"
        + "Library use*,In library use*,In-library use*,In-house*,Supervised*,Course reserve*";

    public static IReadOnlyList<(string Name, ItemPreset Preset)> All { get; } =
    [
        ("folio", new ItemPreset
        {
            Tag = "952",
            Signature = "c/ff; d/ff; m/ff; a/ff",
            HoldingOnly = "!m&!i&!p&!n",
            Library = "c|b|a",
            Location = "d|s",
            HomeLibrary = "",
            HomeLocation = "",
            CallNumber = "f+e+g",
            Type = "i",
            Copy = "n",
            Barcode = "m",
            Enumeration = "j k l",
            Hidden = "t=1",
            NotForLoan = $"p={StaysIn}",
            Unavailable = "d=Inactive *; s=Inactive *",
            SystemNumber = "999i/ff",
            NumberSignature = "999i/ff",
            Suppressed = "999t/ff=1",
        }),
        ("polaris", new ItemPreset
        {
            Tag = "852",
            Signature = "r&w; r&p",
            Library = "a",
            Location = "b+d",
            CallNumber = "k+h+i+m",
            Type = "w",
            Barcode = "p",
            Enumeration = "v",
            Note = "x",
            DueDate = "u",
            DateOrder = "MDY",
            Status = "r",
            Hidden = "r=Withdrawn",
        }),
        ("evergreen-oai", new ItemPreset
        {
            Tag = "852",

            // In MARC 21, $g is a note on the location and $n a country.
            Signature = "g&n&d; g&n&a&b&c&!h",
            Library = "d|b",
            Location = "a",
            CallNumber = "k+c+m",
            Barcode = "g",
            Status = "n",
            Hidden = "n=Discard*,Withdrawn",
            SystemNumber = "901c",
        }),
        ("destiny", new ItemPreset
        {
            Tag = "852",
            Signature = "x=FSC@*",
            Library = "a",
            Location = "b",
            CallNumber = "k+h+i+m",
            Type = "x>FSC@a<FSC@<@",
            Copy = "t",
            Barcode = "p",
            NotForLoan = "x=FSC@aReference*",
        }),
        ("alma-876", new ItemPreset
        {
            BasedOn = "worldshare",
            Signature = "0&j=0,1",
            Library = "y|852b",
            Location = "z|852c",
            Enumeration = "3 4",
            Note = "852z",
            Statuses = "AVAILABLE=1; UNAVAILABLE=0",
        }),
        ("worldshare", new ItemPreset
        {
            Tag = Pieces.Tag,
            Signature = "p; a",
            Library = "852b|852a",
            Location = "l|852c",
            HomeLibrary = "",
            CallNumber = "852k+852h+852i+852j+852l+852m",
            Copy = "t|852t",
            Barcode = "p",
            Enumeration = "3",
            Note = "z|852z",
            Status = "j",
            Hidden = "j=Withdrawn*,Discard*",
            NotForLoan = $"h={StaysIn}",
        }),
        ("marc-852", new ItemPreset
        {
            Tag = "852",
            Signature = "p",
            Library = "b|a",
            Location = "c|b2",
            HomeLibrary = "",
            HomeLocation = "",
            CallNumber = "k+h+i+j+l+m",
            Copy = "t",
            Barcode = "p",
            Enumeration = "3",
            Note = "z",
        }),
        ("aleph-ava", new ItemPreset
        {
            BasedOn = "alma-ava",

            // Aleph repeats the status in $t, where Alma has the summary of holdings.
            Signature = "b&t=Available,Unavailable,Check holdings; b&h=Y,N",
            Summary = "",
        }),
        ("alma-ava", new ItemPreset
        {
            Tag = "AVA",
            Signature = "b; q",
            HoldingOnly = "!f&e=check_holdings; !f&!e; f=0",
            Library = "b|q",
            Location = "c|j",
            HomeLibrary = "",
            HomeLocation = "",
            CallNumber = "d",
            Summary = "t",
            Copies = "f",
            CopiesOut = "g",
            Status = "e",
            Statuses = "AVAILABLE=check_holdings",
        }),
        ("alma-ave", new ItemPreset
        {
            Tag = "AVE",
            Signature = "e; u; m",
            Library = "l|i|m|t",
            HomeLibrary = "",
            Link = "u",
            Note = "m+s+n",
            Status = "e",
            Statuses = "ONLINE=Available",
        }),
    ];

    public static bool Has(string name) => All.Any(row => row.Name == name);
}
