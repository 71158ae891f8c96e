namespace Catalog.Index.AccessPoints;

/// <summary>
/// Which MARC fields go into which zone of the index. <see cref="AccessPointRows"/> says which zones each access point
/// searches. A site replaces a zone's rules with the setting <c>Indexing:Zones:NAME</c>.
/// </summary>
/// <remarks>
/// A zone has a name, rules for bibliographic records and perhaps rules for authority records. Rules stand apart by
/// semicolons. Each is tags (X is any digit), then $ and subfield codes, then options:
/// <code>
/// name, title      only the subfields before $t, or only those from $t on
/// each             each subfield is a value of its own; otherwise they are joined into one
/// short=a,anp      an exact match also accepts these subsets of the subfields
/// unlisted         matched as a heading, but not listed in scans
/// words            only its words are indexed
/// ind1=23 ind2=#   only with one of these indicators; # is blank
/// source=doi,hdl   only with one of these in $2
/// role=edt,editor  only with one of these as a word of $e, or in $4
/// thesaurus=0,lcsh only with that second indicator, or with 7 and one of these in $2
/// </code>
/// <c>new</c> makes a zone of text, and <see cref="Code(string, string)"/>, <see cref="CallNumber"/> and
/// <see cref="Date"/> make zones of keys. What no rule can name comes from a <see cref="Derivation"/>.
/// </remarks>
internal static class Zones
{
    public const string AnyWord = "any-word";
    public const string TitleProper = "title-proper";
    public const string HeadingLink = "heading-link";
    public const string IdDigits = "id-digits";
    public const string LinkedNote = "linked-note";
    public const string LinkedNumber = "linked-number";

    private const string Person = "$abcdq name short=a,abcq";
    private const string Body = "$abcdgn name";
    private const string NoteText = "$abcdefghijklmnopqrstvxyz";
    private const string Meeting = "$acdegnq name short=a";
    private const string TitlePart = "$tfklmnoprs title short=t";
    private const string Uniform = "$adfgklmnoprst short=a";

    private const string Persons = $"100 400 700 800 {Person}";
    private const string Bodies = $"110 410 710 810 {Body}";
    private const string Meetings = $"111 411 711 811 {Meeting}";
    private const string Series =
        $"440 $anp short=a; 490 $a each; 840 $a; 830 {Uniform}; 400 410 411 800 810 811 {TitlePart}";

    private const string Editing = "role=edt,edc,editor,editors,ed,eds,hrsg,herausgeber,herausgeberin";
    private const string Performing =
        "role=prf,act,cnd,dnc,itr,mus,nrt,sng,voc,performer,actor,conductor,dancer,instrumentalist,narrator,singer";

    // An authority record is found by its heading and see-references (1XX, 4XX), and by the words of its see-also
    // references (5XX).
    private const string AuthorityPersons = $"100 400 {Person}; 500 {Person} words";
    private const string AuthorityBodies = $"110 410 {Body}; 510 {Body} words";
    private const string AuthorityMeetings = $"111 411 {Meeting}; 511 {Meeting} words";
    private const string AuthorityTitles =
        $"130 430 {Uniform}; 100 110 111 400 410 411 {TitlePart}; 530 {Uniform} words; 500 510 511 {TitlePart} words";
    private const string AuthorityPlaces = "151 451 $avxyz; 551 $avxyz words";
    private const string WholeHeading = "$" + HeadingValues.AuthorityHeadingCodes;

    /// <summary>The zones of the core access points.</summary>
    private static readonly Zone[] Core =
    [
        // The words of all the zones that are pooled in it
        new(AnyWord),

        // The words of the title proper, without its article. It is not searched: ranking tells a whole title by it.
        new(TitleProper, "245 $a words"),

        // Titles
        new("title",
            $"245 $abfgknps short=anp,a; 242 246 247 $abnp short=anp; 210 222 $ab short=a; "
            + $"130 240 243 730 {Uniform}; 740 $anp; {Series};"
            + $"600 610 611 700 710 711 {TitlePart}; 505 $t each words",
            AuthorityTitles) { PooledIn = AnyWord },
        new("series", Series),
        new("uniform-title", $"130 240 243 730 830 {Uniform}; 700 710 711 {TitlePart}", AuthorityTitles),
        new("key-title", "222 $ab short=a"),
        new("host-title", "773 $tps each"),

        // Names
        new("author", $"{Persons}; {Bodies}; {Meetings}; 720 $a; 245 $c unlisted",
            $"{AuthorityPersons}; {AuthorityBodies}; {AuthorityMeetings}") { PooledIn = AnyWord, HoldsPersons = true },
        new("personal-author", Persons, AuthorityPersons) { HoldsPersons = true },
        new("corporate-author", Bodies, AuthorityBodies),
        new("conference-author", Meetings, AuthorityMeetings),
        new("personal-subject", $"600 {Person}") { HoldsPersons = true },
        new("corporate-subject", $"610 {Body}"),
        new("conference-subject", $"611 {Meeting}"),
        new("place-name", "", AuthorityPlaces),

        // Subjects
        new("subject",
            $"{Subjects("")}; 647 648 $acdvxyz; 653 $a each; 654 655 656 657 69X $abvxyz",
            $"1XX 4XX {WholeHeading}; 111 411 $e words; 5XX {WholeHeading} words") { PooledIn = AnyWord },
        Thesaurus("lcsh", "0,lcsh", 'a'),
        Thesaurus("lc-childrens", "1,lcshac,cyac", 'b'),
        Thesaurus("mesh", "2,mesh", 'c'),
        Thesaurus("nal", "3,nal,nalt", 'd'),
        Thesaurus("rvm", "6,rvm", 'v'),
        new("topic", "650 $abvxyz", "150 450 $abvxyz; 550 $abvxyz words"),
        new("genre", "655 $avxyz; 600 610 611 630 650 651 $v each words",
            "155 455 $avxyz; 185 485 $v; 555 $avxyz words"),
        new("place", "651 $a; 600 610 611 630 650 651 655 $z each words", AuthorityPlaces),
        new("added-place", "751 $a; 752 $abcd") { PartOf = "place" },
        new("subdivision", "600 610 611 630 650 651 655 $vxyz each", "1XX 4XX $vxyz each"),

        // The keys that link headings and authority records, which HeadingLinks makes
        new(HeadingLink) { Scheme = KeyScheme.RecordId },

        // Notes and description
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
        new("material") { Derived = CodeValues.MaterialNames },
        Code("material-code", CodeValues.MaterialCodes),
        Code("aleph-format", CodeValues.AlephFormat),

        // Copies and classes
        new("library", "850 852 $a each") { Derived = CopyValues.Libraries },
        new("collection") { Derived = CopyValues.Shelves },
        new("hidden-library") { Derived = CopyValues.HiddenLibraries, HiddenOf = "library" },
        new("hidden-collection") { Derived = CopyValues.HiddenShelves, HiddenOf = "collection" },
        new("status", "STA $a") { Derived = CopyValues.Statuses },
        Code("availability", CopyValues.Availability),
        new("barcode") { Scheme = KeyScheme.RecordId, Derived = CopyValues.Barcodes },
        new("local-call-number", "090 092 099 $ab") { Scheme = KeyScheme.CallNumber, Derived = CopyValues.CallNumbers },
        new("lc-call-number", "050 090 $ab", "050 053 $ab") { Scheme = KeyScheme.CallNumber },
        new("dewey", "082 $a each; 092 $ab", "082 083 $a each") { Scheme = KeyScheme.CallNumber },

        // Numbers
        new("id") { Scheme = KeyScheme.RecordId, Derived = NumberValues.Id },
        new("id-number") { Scheme = KeyScheme.Number, Derived = NumberValues.Id },
        new(IdDigits) { Scheme = KeyScheme.RecordId, Derived = NumberValues.DigitsOfId },
        new("system-number", "035 $a each", "035 $a each")
        {
            Scheme = KeyScheme.SystemNumber,
            Derived = NumberValues.BareSystemNumbers,
        },
        new("oclc", "019 $a each") { Scheme = KeyScheme.Oclc, Derived = NumberValues.OclcNumbers },
        new("isbn", "020 $az each", "020 $az each") { Scheme = KeyScheme.Isbn },
        new("issn", "022 $almyz each", "022 $almyz each") { Scheme = KeyScheme.Issn },
        new("lccn", "010 $az each; 011 $a each", "010 $az each") { Scheme = KeyScheme.Lccn },
        new("ismn", "024 $az each ind1=2") { Scheme = KeyScheme.Ismn, Derived = NumberValues.IsmnsGivenAsEan },
        new("other-standard-number", "024 $az each", "024 $az each") { Scheme = KeyScheme.Plain },
        new("other-number", "015 017 018 023 025 030 037 $az each", "016 $az each") { Scheme = KeyScheme.Plain },
        Code("government-number", "074 086 $az each"),
        Code("music-number", "028 $a each"),
        Code("report-number", "027 088 $az each"),
        new("link", "856 857 $u each", "856 857 $u each") { Scheme = KeyScheme.Link, IsLink = true },
        new(LinkedNumber) { Scheme = KeyScheme.Plain, IsLink = true },

        // Codes and dates
        Code("language", CodeValues.Languages),
        Code("record-type", CodeValues.RecordType),
        Date("year", DateValues.YearDigits, DateValues.Year),
        Date("modified", DateValues.SecondDigits, DateValues.Modified),
    ];

    /// <summary>The zones of the specialised access points, for which a core zone would give wrong hits.</summary>
    private static readonly Zone[] Specialised =
    [
        // Titles
        new("collective-title", "243 $adfgklmnoprs short=a"),
        new("parallel-title", "246 $abnp short=anp ind2=1") { Derived = HeadingValues.ParallelTitles },
        new("cover-title", "246 $abnp short=anp ind2=4"),
        new("added-title-page", "246 $abnp short=anp ind2=5"),
        new("caption-title", "246 $abnp short=anp ind2=6"),
        new("running-title", "246 $abnp short=anp ind2=7"),
        new("spine-title", "246 $abnp short=anp ind2=8"),
        new("variant-title", "212 $a; 246 $abnp short=anp ind2=#023; 740 $anp"),
        new("former-title", "247 $abnp short=anp; 780 $st each"),
        new("abbreviated-title", "210 211 $ab short=a"),
        new("expanded-title", "214 $a"),
        new("translated-title", "242 $abnp short=anp"),
        new("later-title", "785 $st each"),
        new("related-title", "760 762 765 767 770 772 774 775 777 787 $st each"),
        new("original", "534 786 $act"),
        new("volume", "440 490 800 810 811 830 $v each"),

        // Names and places
        new("editor", $"100 700 720 {Person} {Editing}; 110 710 {Body} {Editing}")
        {
            Derived = HeadingValues.Editors,
        },
        new("personal-performer", $"100 700 {Person} {Performing}"),
        new("group-performer", $"110 710 {Body} {Performing}"),
        new("distributor", "264 $b each ind2=2; 037 $b each"),
        new("contact", "270 $abcdegklmp"),
        new("publication-place", "260 $a each; 264 $a each ind2=#01"),
        new("conference-place", "111 711 $c each name"),
        new("conference-date", "111 711 $d each name"),

        // Subjects
        ThesaurusBySource("rameau", "ram,rameau"),
        ThesaurusBySource("bdi", "bdi"),
        ThesaurusBySource("inspec", "inspect,inspec"),
        ThesaurusBySource("psychological", "psychit"),
        ThesaurusBySource("precis", "precis"),
        ThesaurusBySource("rswk", "rswk,swd,gnd"),
        ThesaurusBySource("goo", "gtt,goo"),
        ThesaurusBySource("agrovoc", "agrovoc,agrovocf,agrovocs"),
        ThesaurusBySource("compass", "compass"),
        ThesaurusBySource("ept", "ept"),
        new("sears", Subjects("thesaurus=8,sears")),
        new("local-subject", "69X $abvxyz; 650 651 $abvxyz source=local"),
        new("period", "648 $a; 600 610 611 630 650 651 655 $y each"),
        new("title-subject", "630 $adfgklmnoprst short=a; 600 610 611 $tfklmnoprs title short=t"),
        new("uncontrolled", "653 $a each"),
        new("occupation", "656 $avxyz"),
        new("function", "657 $avxyz"),

        // Classes
        CallNumber("udc", "080 $ax"),
        CallNumber("nlm-call-number", "060 096 $ab"),
        CallNumber("nal-call-number", "070 $ab"),
        CallNumber("bliss", "084 $a each source=bliss,blissc"),
        CallNumber("basic-class", "084 $a each source=bcl,bkl"),
        CallNumber("bcm", "084 $a each source=bcmc"),
        CallNumber("db-class", "084 $a each source=sdnb"),
        CallNumber("other-class", "055 $ab; 084 $a each"),
        CallNumber("geographic-class", "052 $ab"),

        // Numbers
        Code("national-number", "015 $az each"),
        Code("legal-deposit", "017 $az each"),
        Code("coden", "030 $az each"),
        Code("stock-number", "037 $a each"),
        Code("gpo-item", "074 $az each"),
        Code("isrn", "027 $az each"),
        Code("isrc", "024 $az each ind1=0"),
        Code("ean", "024 $az each ind1=3"),
        Code("sici", "024 $az each ind1=4"),
        Code("iswc", "024 $az each source=iswc"),
        Code("urn", "024 $az each source=urn"),
        new("doi", "024 $az each source=doi") { Scheme = KeyScheme.Doi },
        Code("zdb-number", "016 $az each source=DE-600"),
        Code("gnd-number", NumberValues.GndNumbers),
        new("linked-record", "76X 77X 78X $w each") { Scheme = KeyScheme.SystemNumber },
        Code("accession-number", "541 $e each"),

        // Codes and dates
        Code("area-code", "043 $abc each"),
        Code("record-source", "040 $acd each"),
        Code("record-language", "040 $b"),
        Code("abstract-language", CodeValues.AbstractLanguages),
        Code("original-language", CodeValues.OriginalLanguages),
        Code("country", CodeValues.Countries),
        Code("level", CodeValues.Level),
        Code("record-status", CodeValues.RecordStatus),
        Code("generation", CodeValues.MicroformGenerations),
        new("content-type", "336 $a each") { Derived = CodeValues.NatureOfContents },
        Date("acquired", DateValues.DayDigits, DateValues.Acquired),
        Date("added", DateValues.DayDigits, DateValues.Entered),
        Date("first-year", DateValues.YearDigits, DateValues.FirstYear),
        Date("last-year", DateValues.YearDigits, DateValues.LastYear),

        // Maps and data
        new("scale", "034 $bc each; 255 $a"),
        Code("coordinates", "034 $defg each"),
        new("equinox", "034 $p; 255 $e"),
        new("audience", "521 $a each"),
        new("methodology", "567 $ab"),
        new("dissemination", "357 $abcg"),
        new("security", "355 $abc"),

        // Music and recordings
        new("music-key", "130 240 243 630 700 730 $r each; 384 $a"),
        new("original-key", "384 $a ind1=0"),
        new("thematic-number", "130 240 243 700 730 $n each; 383 $abc each"),
        new("instrumentation", "130 240 243 700 730 $m each; 382 $abdp each"),
        Code("performer-count", "382 $s"),
        new("arrangement", "130 240 243 700 730 $o each"),
        Code("composition-form", "047 $a each"),
        new("composition-date", "046 $kl each"),
        new("recording-date", "033 $a each; 518 $ad each"),
        new("recording-place", "033 $p each; 518 $ap each"),
        Code("matrix-number", "028 $a ind1=1"),
        Code("plate-number", "028 $a ind1=2"),
        Code("duration", "306 $a each"),
        new("theme", "031 $pt each"),
    ];

    /// <summary>All zones, before a site's own rules.</summary>
    public static readonly Zone[] Standard = [.. Core, .. Specialised];

    /// <summary>The rules for the subject fields, each with that option.</summary>
    private static string Subjects(string option) =>
        $"600 $abcdqtfklmnoprsvxyz short=abcqtfklmnoprsvxyz {option}; 610 $abcdgntfklmoprsvxyz {option}; "
        + $"611 $acdegnqtfklmoprsvxyz {option};"
        + $"630 $adfgklmnoprstvxyz {option}; 650 $abcdvxyz {option}; 651 $avxyz {option}";

    /// <summary>One kind of note, which Note and Any search too.</summary>
    private static Zone Note(string name, string tag) =>
        new(name, $"{tag} {NoteText}") { PooledIn = AnyWord, IsNote = true, PartOf = "note" };

    /// <summary>The subjects from a thesaurus that has a second indicator of its own.</summary>
    /// <param name="marks">That indicator, then its codes in $2.</param>
    /// <param name="authorityCode">Its code in an authority record's 008/11.</param>
    private static Zone Thesaurus(string name, string marks, char authorityCode) =>
        new(name, Subjects($"thesaurus={marks}")) { Derived = HeadingValues.OfThesaurus(authorityCode) };

    /// <summary>The subjects from a thesaurus that only $2 names.</summary>
    private static Zone ThesaurusBySource(string name, string sources) =>
        new(name, Subjects($"ind2=7 source={sources}"));

    /// <summary>Numbers or codes, matched whole by their letters and digits.</summary>
    private static Zone Code(string name, string rules) => new(name, rules) { Scheme = KeyScheme.Plain };

    private static Zone Code(string name, Derivation values) =>
        new(name) { Scheme = KeyScheme.Plain, Derived = values };

    /// <summary>Call numbers or classes, of which a term may give only the first parts.</summary>
    private static Zone CallNumber(string name, string rules) => new(name, rules) { Scheme = KeyScheme.CallNumber };

    private static Zone Date(string name, int digits, Derivation values) =>
        new(name) { Scheme = KeyScheme.Date, DateDigits = digits, Derived = values };
}
