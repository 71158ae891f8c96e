using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Tests.Searching;
using static Testing.Records;

namespace Catalog.Index.Tests.AccessPoints;

public sealed class UseAttributeTests(UseAttributeTests.Shelf shelf) : IClassFixture<UseAttributeTests.Shelf>
{
    // Many share a term, so each case also shows that the other fields give no wrong hit.
    private static readonly (string Point, int Use, string Field, string Term)[] Cases =
    [
        ("udc", Use: 14, "080 __ $a821.111$x(091)", "821.111"),
        ("bliss", Use: 15, "084 __ $aJKL$2bliss", "jkl"),
        ("nlm-call-number", Use: 17, "060 00 $aWB 100$bH323", "WB100"),
        ("nal-call-number", Use: 18, "070 0_ $aSB435$b.A7", "SB435"),
        ("rameau", Use: 22, "650 _7 $aMarées$2ram", "marees"),
        ("local-subject", Use: 29, "690 __ $aHarbour lore", "lore"),
        ("acquired", Use: 32, "541 1_ $d1998 March 4.", "19980304"),
        ("collective-title", Use: 34, "243 10 $aWorks", "works"),
        ("parallel-title", Use: 35, "246 31 $aMarées", "marees"),
        ("parallel-title", Use: 35, "245 10 $aTides =$bMarées : un guide", "marees"),
        ("cover-title", Use: 36, "246 14 $aTides", "tides"),
        ("added-title-page", Use: 37, "246 15 $aTides", "tides"),
        ("caption-title", Use: 38, "246 16 $aTides", "tides"),
        ("running-title", Use: 39, "246 17 $aTides", "tides"),
        ("spine-title", Use: 40, "246 18 $aTides", "tides"),
        ("variant-title", Use: 41, "246 3_ $aTides", "tides"),
        ("former-title", Use: 42, "780 00 $tTides", "tides"),
        ("abbreviated-title", Use: 43, "210 0_ $aTid. tab.", "tid"),
        ("rswk", Use: 46, "650 _7 $aGezeiten$2gnd", "gezeiten"),
        ("national-number", Use: 48, "015 __ $aGB9912345$2bnb", "GB99-12345"),
        ("legal-deposit", Use: 49, "017 __ $aPA 1-060-815", "PA1060815"),
        ("area-code", Use: 55, "043 __ $an-cn-nf", "n-cn-nf"),
        ("publication-place", Use: 59, "264 _1 $aHalifax :$bPress", "halifax"),
        ("coden", Use: 60, "030 __ $aJACSAT", "jacsat"),
        ("generation", Use: 61, "007 hd afb024baca", "c"),
        ("abstract", Use: 62, "520 __ $aTides", "tides"),
        ("personal-subject", Use: 1009, "600 10 $aTides, Ann", "tides"),
        ("added", Use: 1011, "008 870101s1995", "1987"),
        ("record-source", Use: 1019, "040 __ $aCaNSH", "cansh"),
        ("editor", Use: 1020, "700 1_ $aTides, Ann,$eed. and tr.", "tides"),
        ("editor", Use: 1020, "700 1_ $aTides, Ann.$4http://id.loc.gov/vocabulary/relators/edt", "tides"),
        ("geographic-class", Use: 1022, "052 __ $a3804", "3804"),
        ("indexed-by", Use: 1023, "510 2_ $aTides", "tides"),
        ("scale", Use: 1024, "034 1_ $b24000", "24000"),
        ("music-key", Use: 1025, "240 10 $aSonatas,$rD major", "major"),
        ("stock-number", Use: 1028, "037 __ $a240-951/147", "240-951/147"),
        ("content-type", Use: 1034, "336 __ $anotated music", "music"),
        ("abstract-language", Use: 1038, "041 0_ $bfreger", "ger"),
        ("gnd-number", Use: 1048, "710 2_ $aAmt$0(DE-588)2002498-8", "2002498-8"),
        ("country", Use: 1053, "008 950101s1995    nfc", "nfc"),
        ("thesis", Use: 1056, "502 __ $aTides", "tides"),
        ("conference-place", Use: 1067, "111 2_ $aCongress$c(Halifax)", "halifax"),
        ("place-subject", Use: 1076, "651 _0 $aHalifax", "halifax"),
        ("period", Use: 1077, "650 _0 $aArt$y19th century", "19th"),
        ("uncontrolled", Use: 1080, "653 __ $aTides", "tides"),
        ("last-year", Use: 1084, "008 950101d19501972", "1972"),
        ("doi", Use: 1094, "024 7_ $ahttps://doi.org/10.1000/X1$2doi", "doi:10.1000/x1"),
        ("original-language", Use: 1095, "041 1_ $aeng$hrus", "rus"),
        ("later-title", Use: 1096, "785 00 $tTides", "tides"),
        ("rights", Use: 1111, "540 __ $aTides", "tides"),
        ("performer", Use: 1185, "511 0_ $aTides", "tides"),
        ("plate-number", Use: 1202, "028 22 $aB. 4471", "b4471"),
        ("sears", Use: 1210, "650 _8 $aTides", "tides"),
    ];

    private readonly TestCatalogue test = shelf.Test;

    public static TheoryData<int, string> Searches => [.. Cases.Select(each => (each.Use, each.Term)).Distinct()];

    [Theory]
    [MemberData(nameof(Searches))]
    public void A_use_attribute_finds_its_own_fields_and_no_others(int use, string term)
    {
        var expected = Cases.Index().Where(each => each.Item.Use == use).Select(each => $"r{each.Index}");
        var found = test.Ids(new TermQuery(test.Catalogue.AccessPoints.ByUse(use)!, Match.Words, term));

        Assert.Equal(string.Join(' ', expected), found);
    }

    [Theory]
    [InlineData("dc.editor = Quay", "edited")]
    [InlineData("dc.editor = Dune", "")]
    [InlineData("dc.description = ebbing", "notes")]
    [InlineData("dc.description = \"doctoral flood\"", "notes")]
    [InlineData("local.contents = ebbing", "notes")]
    [InlineData("local.abstract = flood", "")]
    [InlineData("ebbing and doctoral", "notes")]
    public void Editors_and_notes_are_found_where_they_belong(string cql, string ids) =>
        Assert.Equal(ids, test.Ids(CqlQuery.Parse(cql, test.Catalogue.AccessPoints).Query));

    [Theory]
    [InlineData("505 $a", "")]
    [InlineData("+590 $a", "notes")]
    public void A_site_that_replaces_a_zones_rules_also_replaces_those_of_its_parts(string rules, string ids)
    {
        var settings = new CatalogSettings();
        settings.Indexing.Zones["contents"] = rules;
        using var site = new TestCatalogue(settings);
        site.Load(Book("notes", "520 __ $aEbbing"));

        Assert.Equal(ids, site.Ids(site.Term("contents", "ebbing")));
        Assert.Equal(ids, site.Ids(site.Term("any", "ebbing")));
        Assert.Equal("notes", site.Ids(site.Term("abstract", "ebbing")));
    }

    [Fact]
    public void Each_use_attribute_names_its_access_point() =>
        Assert.All(Cases, each => Assert.Equal(each.Point, test.Catalogue.AccessPoints.ByUse(each.Use)?.Name));

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
        [
            .. Cases.Select((each, number) => Book($"r{number}", each.Field)),
            Book("edited",
                "245 00 $aEssays /$cedited by Bo Quay ; pictures by Al Dune.",
                "700 1_ $aQuay, Bo.", "700 1_ $aDune, Al."),
            Book("notes", "502 __ $aDoctoral flood", "505 0_ $aFlood", "520 __ $aEbbing"),
        ]);

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
