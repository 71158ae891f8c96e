namespace Catalog.Index.AccessPoints;

/// <summary>The small zones of <see cref="NarrowPoints"/>, for which a wider zone would give wrong hits.</summary>
internal static class NarrowZones
{
    private const string Editing = "role=edt,edc,editor,editors,ed,eds,hrsg,herausgeber,herausgeberin";
    private const string Performing =
        "role=prf,act,cnd,dnc,itr,mus,nrt,sng,voc,performer,actor,conductor,dancer,instrumentalist,narrator,singer";

    public static readonly Zone[] All =
    [
        // Titles
        new("collective-title", "243 $adfgklmnoprs short=a"),
        new("parallel-title", "246 $abnp short=anp ind2=1") { Derived = NarrowValues.ParallelTitles },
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
        new("editor", $"100 700 720 {Zones.Person} {Editing}; 110 710 {Zones.Body} {Editing}")
        {
            Derived = NarrowValues.Editors,
        },
        new("personal-performer", $"100 700 {Zones.Person} {Performing}"),
        new("group-performer", $"110 710 {Zones.Body} {Performing}"),
        new("distributor", "264 $b each ind2=2; 037 $b each"),
        new("contact", "270 $abcdegklmp"),
        new("publication-place", "260 $a each; 264 $a each ind2=#01"),
        new("conference-place", "111 711 $c each name"),
        new("conference-date", "111 711 $d each name"),

        // Subjects
        Thesaurus("rameau", "ram,rameau"),
        Thesaurus("bdi", "bdi"),
        Thesaurus("inspec", "inspect,inspec"),
        Thesaurus("psychological", "psychit"),
        Thesaurus("precis", "precis"),
        Thesaurus("rswk", "rswk,swd,gnd"),
        Thesaurus("goo", "gtt,goo"),
        Thesaurus("agrovoc", "agrovoc,agrovocf,agrovocs"),
        Thesaurus("compass", "compass"),
        Thesaurus("ept", "ept"),
        new("sears", Zones.Subjects("thesaurus=8,sears")),
        new("local-subject", "69X $abvxyz; 650 651 $abvxyz source=local"),
        new("period", "648 $a; 600 610 611 630 650 651 655 $y each"),
        new("title-subject", "630 $adfgklmnoprst short=a; 600 610 611 $tfklmnoprs title short=t"),
        new("uncontrolled", "653 $a each"),
        new("occupation", "656 $avxyz"),
        new("function", "657 $avxyz"),

        // Classes
        Class("udc", "080 $ax"),
        Class("nlm-call-number", "060 096 $ab"),
        Class("nal-call-number", "070 $ab"),
        Class("bliss", "084 $a each source=bliss,blissc"),
        Class("basic-class", "084 $a each source=bcl,bkl"),
        Class("bcm", "084 $a each source=bcmc"),
        Class("db-class", "084 $a each source=sdnb"),
        Class("other-class", "055 $ab; 084 $a each"),
        Class("geographic-class", "052 $ab"),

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
        Code("gnd-number", NarrowValues.GndNumbers),
        new("linked-record", "76X 77X 78X $w each") { Scheme = KeyScheme.SystemNumber },
        Code("accession-number", "541 $e each"),

        // Codes and dates
        Code("area-code", "043 $abc each"),
        Code("record-source", "040 $acd each"),
        Code("record-language", "040 $b"),
        Code("abstract-language", NarrowValues.AbstractLanguages),
        Code("original-language", NarrowValues.OriginalLanguages),
        Code("country", NarrowValues.Countries),
        Code("level", NarrowValues.Level),
        Code("record-status", NarrowValues.Status),
        Code("generation", NarrowValues.MicroformGenerations),
        new("content-type", "336 $a each") { Derived = NarrowValues.NatureOfContents },
        Date("acquired", digits: 8, NarrowValues.AcquisitionDates),
        Date("added", digits: 8, NarrowValues.DateEntered),
        Date("first-year", digits: 4, NarrowValues.FirstYear),
        Date("last-year", digits: 4, NarrowValues.LastYear),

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

    private static Zone Code(string name, string rules) => new(name, rules) { Scheme = KeyScheme.Plain };

    private static Zone Code(string name, Func<IndexedRecord, IEnumerable<string>> values) =>
        new(name) { Scheme = KeyScheme.Plain, Derived = values };

    private static Zone Class(string name, string rules) => new(name, rules) { Scheme = KeyScheme.CallNumber };

    private static Zone Date(string name, int digits, Func<IndexedRecord, IEnumerable<string>> values) =>
        new(name) { Scheme = KeyScheme.Date, DateDigits = digits, Derived = values };

    private static Zone Thesaurus(string name, string sources) => new(name, Zones.Subjects($"ind2=7 source={sources}"));
}
