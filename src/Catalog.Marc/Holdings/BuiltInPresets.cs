namespace Catalog.Marc.Holdings;

/// <summary>
/// The layouts that library systems export by default, in the order in which a choice by content tries them.
/// </summary>
internal static class BuiltInPresets
{
    private const string Lost = "MISSING*,LOST*";
    private const string Gone = "WITHDRAWN,DISCARD*,SHADOW*,ORD-CANC*";
    private const string NotYetHere = "ON-ORDER,ONORDER,INPROCESS,IN-PROCESS,CATALOGING";

    public static IReadOnlyList<(string Name, ItemPreset Preset)> All { get; } =
    [
        (ItemField.Tag, new ItemPreset
        {
            Tag = ItemField.Tag,
            Signature = "a; b",
            Library = "a",
            Location = "b|l",
            CallNumber = "c",
            Type = "d",
            DueDate = "e",
            Copy = "f",
            Barcode = "p|i",
            CheckedOut = "b=CHECKEDOUT",
            Missing = $"b={Lost}",
            Hidden = $"b={Gone}",
            InProcess = $"b={NotYetHere}",
        }),
        ("symphony", new ItemPreset
        {
            Tag = "999",
            Signature = "m&l; m&i; w&i&l",
            Library = "m",
            Location = "k|l",
            CallNumber = "a",
            Type = "t",
            Copy = "c",
            Barcode = "i",
            Enumeration = "v",
            Note = "o>.PUBLIC.",
            DateOrder = "MDY",
            CheckedOut = "k=CHECKEDOUT; l=CHECKEDOUT",
            Missing = $"k={Lost}; l={Lost}",
            Hidden = $"k={Gone}; l={Gone}",
            InProcess = $"k={NotYetHere}; l={NotYetHere}",
            Withhold = "596 910 911 940",
        }),
        ("koha", new ItemPreset
        {
            Tag = "952",

            // Older records from the Library of Congress have a 952 too, often with $p PCC.
            Signature = "y&a; y&b; o&a&c; p!=PCC&a; p!=PCC&b",
            Library = "b|a",
            Location = "c|8",
            CallNumber = "o",
            Type = "y",
            Copy = "t",
            Barcode = "p",
            Enumeration = "h",
            Note = "z",
            DueDate = "q",
            Missing = "1",
            Hidden = "0",
            InProcess = "7=-*",
            RecordSignature = "942c&999c&999d",
            IdField = "001|999c",
            Suppressed = "942n=1,Y,YES,TRUE",
            Withhold = "942",
        }),
        ("evergreen", new ItemPreset
        {
            Tag = "852",
            Signature = "b2&j; b2&p&s; b2&p&g; p&j&s; p&j&g",
            Library = "b2|b",
            Location = "c",
            CallNumber = "k+j+m",
            Type = "g",
            Copy = "t",
            Barcode = "p",
            CheckedOut = "s=Checked out",
            Missing = $"s={Lost},Long Overdue",
            Hidden = $"x=hidden; s={Gone}",
            InProcess = "s=On order,In process,Cataloging",
            RecordSignature = "901a&901b&901c",
            IdField = "001|901a",
        }),
        ("aleph", new ItemPreset
        {
            Tag = "Z30",
            Signature = "1; A; 5",
            Library = "1|A",
            Location = "2|B",
            CallNumber = "3",
            Type = "m",
            Barcode = "5",
            Enumeration = "h",
            Missing = "p=MI,MS,LO",
            Hidden = "p=WD,CA",
            InProcess = "p!=MI,MS,LO",
            RecordSignature = "FMT",
            IdField = "001|SYS",
            Suppressed = "STA=SUPPRESS*,DELETED",

            // $A and $B are the names of the same library and shelf, and no other place.
            HomeLibrary = "",
            HomeLocation = "",
        }),
        ("alma", new ItemPreset
        {
            Tag = "ITM",
            Signature = "f; g",
            Library = "f|d",
            Location = "g|e",
            CallNumber = "i",
            Type = "t",
            Barcode = "9",
            Enumeration = "c",
            CheckedOut = "u=LOAN",
            Missing = $"u={Lost}",
            InProcess = "u=ACQ,TECHNICAL,WORK_ORDER*",
            RecordSignature = "ADM; HLD; PRT",
        }),
        ("sierra", new ItemPreset
        {
            Tag = "945",
            Signature = "l&i; l&y; l&s; l&t",
            Library = "l",
            Location = "l",
            CallNumber = "a+b|090a+090b|092a+092b|099a",
            Type = "t",
            Copy = "g",
            Barcode = "i",
            Enumeration = "c",
            DueDate = "h",
            DateOrder = "MDY",
            Missing = "s=m,l,n,z,$",
            Hidden = "o=n; s=w",
            InProcess = "s=p",
            RecordSignature = "907a=.b*",
            IdField = "001|907a",
            Withhold = "998",
        }),
        ("unicorn", new ItemPreset { BasedOn = "symphony", Tag = "949" }),
    ];
}
