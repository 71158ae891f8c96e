using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.AccessPoints;

/// <summary>Which MARC fields go where. A site replaces a zone's rules with the setting <c>Indexing:Zones:NAME</c>.</summary>
internal static class Zones
{
    public const string AnyWord = "any-word";
    public const string IdDigits = "id-digits";
    public const string LinkedNote = "linked-note";
    public const string LinkedNumber = "linked-number";

    public const string Person = "$abcdq name short=a,abcq";
    public const string Body = "$abcdgn name";

    private const string NoteText = "$abcdefghijklmnopqrstvxyz";
    private const string Meeting = "$acdegnq name short=a";
    private const string TitlePart = "$tfklmnoprs title short=t";
    private const string Uniform = "$adfgklmnoprst short=a";

    private const string Persons = $"100 400 700 800 {Person}";
    private const string Bodies = $"110 410 710 810 {Body}";
    private const string Meetings = $"111 411 711 811 {Meeting}";
    private const string Series = $"440 $anp short=a; 490 $a each; 840 $a; 830 {Uniform}; 400 410 411 800 810 811 {TitlePart}";

    // An authority record is found by its heading and see-references (1XX, 4XX), and by the words of its see-also references (5XX).
    private const string AuthorityPersons = $"100 400 {Person}; 500 {Person} words";
    private const string AuthorityBodies = $"110 410 {Body}; 510 {Body} words";
    private const string AuthorityMeetings = $"111 411 {Meeting}; 511 {Meeting} words";
    private const string AuthorityTitles =
        $"130 430 {Uniform}; 100 110 111 400 410 411 {TitlePart}; 530 {Uniform} words; 500 510 511 {TitlePart} words";
    private const string AuthorityPlaces = "151 451 $avxyz; 551 $avxyz words";
    private const string WholeHeading = "$abcdfgklmnopqrstvxyz";

    public static readonly Zone[] Standard =
    [
        new(AnyWord),
        new("title",
            $"245 $abfgknps short=anp,a; 242 246 247 $abnp short=anp; 210 222 $ab short=a; 130 240 243 730 {Uniform}; 740 $anp; {Series};"
            + $"600 610 611 700 710 711 {TitlePart}; 505 $t each words",
            AuthorityTitles) { PooledIn = AnyWord },
        new("series", Series),
        new("uniform-title", $"130 240 243 730 830 {Uniform}; 700 710 711 {TitlePart}", AuthorityTitles),
        new("key-title", "222 $ab short=a"),
        new("host-title", "773 $tps each"),

        new("author", $"{Persons}; {Bodies}; {Meetings}; 720 $a; 245 $c unlisted",
            $"{AuthorityPersons}; {AuthorityBodies}; {AuthorityMeetings}") { PooledIn = AnyWord },
        new("personal-author", Persons, AuthorityPersons),
        new("corporate-author", Bodies, AuthorityBodies),
        new("conference-author", Meetings, AuthorityMeetings),
        new("personal-subject", $"600 {Person}"),
        new("corporate-subject", $"610 {Body}"),
        new("conference-subject", $"611 {Meeting}"),
        new("place-name", "", AuthorityPlaces),

        new("subject",
            $"{Subjects("")}; 647 648 $acdvxyz; 653 $a each; 654 655 656 657 69X $abvxyz",
            $"1XX 4XX {WholeHeading}; 111 411 $e words; 5XX {WholeHeading} words") { PooledIn = AnyWord },
        Thesaurus("lcsh", "0,lcsh", 'a'),
        Thesaurus("lc-childrens", "1,lcshac,cyac", 'b'),
        Thesaurus("mesh", "2,mesh", 'c'),
        Thesaurus("nal", "3,nal,nalt", 'd'),
        Thesaurus("rvm", "6,rvm", 'v'),
        new("topic", "650 $abvxyz", "150 450 $abvxyz; 550 $abvxyz words"),
        new("genre", "655 $avxyz; 600 610 611 630 650 651 $v each words", "155 455 $avxyz; 185 485 $v; 555 $avxyz words"),
        new("place", "651 $a; 600 610 611 630 650 651 655 $z each words", AuthorityPlaces),
        new("added-place", "751 $a; 752 $abcd") { PartOf = "place" },
        new("subdivision", "600 610 611 630 650 651 655 $vxyz each", "1XX 4XX $vxyz each"),

        new("contents", "505 $agrt") { PooledIn = AnyWord, IsNote = true },
        new("abstract", "520 $ab") { PooledIn = AnyWord, IsNote = true, PartOf = "contents" },
        new("note",
            "500 501 503 507 508 509 512 513 514 515 516 517 518 519 521 522 523 524 525 526 527 "
            + "530 531 532 533 534 535 536 537 539 541 542 543 544 545 546 547 548 549 "
            + $"55X 56X 57X 58X 59X {NoteText}; 520 $c",
            "260 360 663 664 665 666 667 67X 680 681 682 688 $abit") { PooledIn = AnyWord, IsNote = true },
        Note("thesis-note", "502"),
        Note("bibliography-note", "504"),
        Note("access-note", "506"),
        Note("citation-note", "510"),
        Note("performer-note", "511"),
        Note("system-note", "538"),
        Note("use-note", "540"),
        new(LinkedNote) { IsLink = true },
        new("publisher", "260 264 $b each") { PooledIn = AnyWord },
        new("edition", "250 $a words") { PooledIn = AnyWord },
        new("language-note", "546 $a words"),
        new("material") { Derived = record => record.Marc.MaterialTypes().Select(names => names[0]) },
        new("material-code") { Scheme = KeyScheme.Plain,
            Derived = record => record.Marc.MaterialTypes().SelectMany(names => names.Skip(1)) },
        new("aleph-format") { Scheme = KeyScheme.Plain, Derived = record => [AlephFormat(record.Marc)] },

        new("library", "850 852 $a each") { Derived = Libraries },
        new("collection") { Derived = Shelves },
        new("hidden-library") { Derived = record => record.HiddenLibraries, HiddenOf = "library" },
        new("hidden-collection") { Derived = record => record.HiddenShelves, HiddenOf = "collection" },
        new("status",
            "STA $a") { Derived = record =>
                record.Items.SelectMany(item => new[] { item.IsAvailable ? "" : item.CurrentLocation, item.ProcessStatus ?? "" }) },
        new("barcode") { Scheme = KeyScheme.RecordId, Derived = record => record.Items.Select(item => item.Barcode ?? "") },
        new("local-call-number",
            "090 092 099 $ab") { Scheme = KeyScheme.CallNumber, Derived = record => record.Items.Select(item => item.CallNumber ?? "") },
        new("lc-call-number", "050 090 $ab", "050 053 $ab") { Scheme = KeyScheme.CallNumber },
        new("dewey", "082 $a each; 092 $ab", "082 083 $a each") { Scheme = KeyScheme.CallNumber },

        new("id") { Scheme = KeyScheme.RecordId, Derived = record => [record.Id] },
        new("id-number") { Scheme = KeyScheme.Number, Derived = record => [record.Id] },
        new(IdDigits) { Scheme = KeyScheme.RecordId, Derived = record => [DigitsAfterLetters(record.Id)] },
        new("system-number", "035 $a each", "035 $a each") { Scheme = KeyScheme.SystemNumber, Derived = SystemNumbersWithoutPrefix },
        new("oclc", "019 $a each") { Scheme = KeyScheme.Oclc, Derived = OclcNumbers },
        new("isbn", "020 $az each", "020 $az each") { Scheme = KeyScheme.Isbn },
        new("issn", "022 $almyz each", "022 $almyz each") { Scheme = KeyScheme.Issn },
        new("lccn", "010 $az each; 011 $a each", "010 $az each") { Scheme = KeyScheme.Lccn },
        new("ismn", "024 $az each ind1=2") { Scheme = KeyScheme.Ismn, Derived = IsmnsGivenAsEan },
        new("other-standard-number", "024 $az each", "024 $az each") { Scheme = KeyScheme.Plain },
        new("other-number", "015 017 018 023 025 030 037 $az each", "016 $az each") { Scheme = KeyScheme.Plain },
        new("government-number", "074 086 $az each") { Scheme = KeyScheme.Plain },
        new("music-number", "028 $a each") { Scheme = KeyScheme.Plain },
        new("report-number", "027 088 $az each") { Scheme = KeyScheme.Plain },
        new("link", "856 857 $u each", "856 857 $u each") { Scheme = KeyScheme.Link, IsLink = true },
        new(LinkedNumber) { Scheme = KeyScheme.Plain, IsLink = true },

        new("language") { Scheme = KeyScheme.Plain,
            Derived = record => record.Marc.Kind == RecordKind.Authority ? [] : record.Marc.Languages() },
        new("record-type") { Scheme = KeyScheme.Plain, Derived = record => [record.Marc.Leader[6..7]] },
        new("year") { Scheme = KeyScheme.Date, DateDigits = 4, Derived = record => [record.Marc.Year()?.ToString("0000") ?? ""] },
        new("modified") { Scheme = KeyScheme.Date, DateDigits = 14, Derived = record => [LastModified(record.Marc)] },
        .. NarrowZones.All,
    ];

    public static string Subjects(string option) =>
        $"600 $abcdqtfklmnoprsvxyz short=abcqtfklmnoprsvxyz {option}; 610 $abcdgntfklmoprsvxyz {option}; 611 $acdegnqtfklmoprsvxyz {option};"
        + $"630 $adfgklmnoprstvxyz {option}; 650 $abcdvxyz {option}; 651 $avxyz {option}";

    private static Zone Note(string name, string tag) =>
        new(name, $"{tag} {NoteText}") { PooledIn = AnyWord, IsNote = true, PartOf = "note" };

    // An authority record names its thesaurus in 008/11.
    private static Zone Thesaurus(string name, string marks, char authorityCode) => new(name, Subjects($"thesaurus={marks}"))
    {
        Derived = record =>
            record.Marc.Kind == RecordKind.Authority && record.Marc.First("008")?.Text.ElementAtOrDefault(11) == authorityCode
            ? record.Marc.Fields.Where(field => field.Tag[0] is '1' or '4').Select(field => field.Join(WholeHeading))
            : [],
    };

    // A copy is found where it belongs as well as where it is, so that a denial holds while it travels.
    private static IEnumerable<string> Libraries(IndexedRecord record) =>
    [
        .. record.Items.Select(item => item.Library ?? ""),
        .. record.Items.Select(item => item.HomeLibrary).OfType<string>(),
        .. record.Serials.Select(line => line['a'] ?? ""),
    ];

    private static IEnumerable<string> Shelves(IndexedRecord record) =>
    [
        .. record.Items.Select(item => item.Location ?? ""),
        .. record.Items.Select(item => item.HomeLocation).OfType<string>(),
        .. SerialHoldings.Read(record.Serials).Select(serial => serial.Location),
    ];

    private static string AlephFormat(MarcRecord record) => (record.Leader[6], record.Leader[7]) switch
    {
        ('z', _) => "AU",
        ('a', 'b' or 'i' or 's') => "SE",
        ('c' or 'd' or 'i' or 'j', _) => "MU",
        ('e' or 'f', _) => "MP",
        ('g' or 'k' or 'o' or 'r', _) => "VM",
        ('m', _) => "CF",
        ('p', _) => "MX",
        _ => "BK",
    };

    private static string DigitsAfterLetters(string id) =>
        id.AsSpan().IndexOfAnyInRange('0', '9') is var at and >= 0 && id[..at].All(char.IsLetter) && id[at..].All(char.IsAsciiDigit)
            ? id[at..]
            : "";

    private static IEnumerable<string> SystemNumbers(IndexedRecord record) => record.Marc.All("035").Select(field => field['a'] ?? "");

    private static IEnumerable<string> SystemNumbersWithoutPrefix(IndexedRecord record) => SystemNumbers(record)
        .Select(number => KeyScheme.IsOclc(number) ? KeyScheme.Oclc.AsWritten(number) : number[(number.IndexOf(')') + 1)..]);

    private static IEnumerable<string> OclcNumbers(IndexedRecord record) =>
        SystemNumbers(record).Append(record.Marc.First("003")?.Text.Trim() == "OCoLC" ? "(OCoLC)" + record.Id : record.Id)
            .Where(KeyScheme.IsOclc);

    private static IEnumerable<string> IsmnsGivenAsEan(IndexedRecord record) => record.Marc.All("024")
        .Where(field => field.Indicator1 == '3').Select(field => KeyScheme.Plain.AsWritten(field['a'] ?? ""))
        .Where(number => number is ['9', '7', '9', '0', ..]);

    private static string LastModified(MarcRecord record) =>
        KeyScheme.Date.AsWritten(record.First("005")?.Text ?? "") is { Length: >= 8 } digits ? digits.PadRight(14, '0') : "";
}
