namespace Catalog.Marc.Holdings;

/// <summary>
/// The layouts that library systems export by default, in the order in which a choice by content tries them.
/// </summary>
internal static class BuiltInPresets
{
    private const string Lost = "MISSING*,LOST*";
    private const string Gone = "WITHDRAWN,DISCARD*,SHADOW*,ORD-CANC*";
    private const string NotYetHere = "ON-ORDER,ONORDER,INPROCESS,IN-PROCESS,CATALOGING";

    // The fields of Alma and FOLIO, in whose records the 907 and 945 of an earlier Sierra often live on.
    private const string LeftSierra = "ADM; HLD; PRT; ITM; AVA; AVE; 999i/ff";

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
            Status = "k",
            NotForLoan = "r=N",
            Withhold = "596 910 911 940",
        }),
        ("koha", new ItemPreset
        {
            Tag = "952",

            // Older records from the Library of Congress have a 952 too, often with $p PCC.
            Signature = "y&a; y&b; o&a&c; p!=PCC&a; p!=PCC&b",
            NotACopy = "p=PCC; a/ff; c/ff; d/ff",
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
            NotForLoan = "7; 5",
            Unavailable = "4",
            SystemNumber = "999c",
            NumberSignature = "999c&999d&!999a&!999i&!999l&!999m",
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
            Status = "s",
            NotForLoan = "x=noncirculating,reference",
            SystemNumber = "901c",
            NumberSignature = "901c&901t=biblio",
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
            Status = "p",
            Statuses = "ON-ORDER=OR,OI,NA,NP,CL; BINDERY=BD,SB; INPROCESS=CT,IP",
            NotForLoan = $"F={CopyPresets.StaysIn}",
            SystemNumber = "SYS",
            NumberSignature = "SYS",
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

            // Each publishing profile has its own letters, and in others $f is the material type.
            Signature = "g; 9",
            Library = "f|d",
            Location = "g|e",
            CallNumber = "i",
            Type = "t",
            Barcode = "9",
            Enumeration = "c",
            CheckedOut = "u=LOAN",
            Missing = $"u={Lost}",
            InProcess = "u=ACQ,TECHNICAL,WORK_ORDER*",
            Status = "u",

            // Alma's subfield "updated" is cut to $u when it is read, and holds a date.
            Statuses = "AVAILABLE=20*,pdated*",
            Unavailable = "b=0",
            RecordSignature = "ADM; HLD; PRT",
        }),
        ("sierra", new ItemPreset
        {
            Tag = "945",
            Signature = "l&i; l&y; l&s; l&t; i&907a=.b*",
            NotACopy = LeftSierra,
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
            Status = "s",
            Statuses = "AVAILABLE=-; NOTFORLOAN=o; INTRANSIT=t,%; HOLDS=!,#; ILL=@; BINDERY=b; REPAIR=r,d; MISSING=s; "
                + "UNAVAILABLE=&,(,),_",
            SystemNumber = "907a>.b",
            NumberSignature = $"907a=.b*&!{LeftSierra.Replace("; ", "&!")}",
            RecordSignature = "907a=.b*",
            IdField = "001|907a",
            Withhold = "998",
        }),
        ("unicorn", new ItemPreset { BasedOn = "symphony", Tag = "949" }),
        .. CopyPresets.All,
    ];
}
