namespace Catalog.Marc.Holdings;

/// <summary>Where UNIMARC exports keep their copies, in the order in which a choice by content tries them.</summary>
internal static class UnimarcPresets
{
    public static IReadOnlyList<(string Name, ItemPreset Preset)> All { get; } =
    [
        ("unimarc-koha", new ItemPreset
        {
            Tag = "995",
            Signature = "9&b; 9&c",
            Library = "c|b",
            Location = "e",
            CallNumber = "k",
            Type = "r",
            Copy = "6",
            Barcode = "f",
            Enumeration = "l",
            Note = "u",
            DueDate = "n",
            Missing = "2",
            Hidden = "0",
            InProcess = "o=-*",
            NotForLoan = "o",
            SystemNumber = "0909|999c",
            IdField = "001|0909|090a",
            Suppressed = "942n=1,Y,YES,TRUE",
        }),

        // Recommandation 995, by which French public libraries exchange copies. $c and $d lend, and $a and $b own.
        ("unimarc-995", new ItemPreset
        {
            Tag = "995",
            Signature = "a; e",
            Library = "c|d|a|b",
            HomeLibrary = "",
            Location = "e",
            CallNumber = "k",
            Type = "r",
            Barcode = "f|h",
            Enumeration = "l",
            Note = "u",
            DueDate = "n",
        }),

        // Without an owner's name or a location, $c is a branch and $d its shelf.
        ("unimarc-995-shelf", new ItemPreset
        {
            BasedOn = "unimarc-995",
            Signature = "f; k",
            Library = "c|b",
            Location = "d",
        }),

        // The BnF and Sudoc. $5 is the library's code and the copy's, and $f is the barcode that a 915 has for it.
        ("unimarc-930", new ItemPreset
        {
            Tag = "930",
            Signature = "5; a&b",
            Library = "b",
            Location = "c",
            CallNumber = "a",
            Barcode = "f",
            Enumeration = "v",
        }),
        ("unimarc-852", new ItemPreset
        {
            Tag = "852",
            Signature = "a; b; j; m",
            Library = "a",
            Location = "b",
            CallNumber = "g+j+k+l",
            Copy = "t",
            Barcode = "m",
            Note = "y",
        }),
        ("rusmarc", new ItemPreset
        {
            Tag = "899",
            Signature = "a&j; a&b; a&p; a&h",
            Library = "a",
            Location = "b+c",
            CallNumber = "j|h+i",
            Copy = "t",
            Barcode = "p",
            Note = "z",
        }),
    ];
}
