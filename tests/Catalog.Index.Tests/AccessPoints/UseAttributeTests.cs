using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Tests.Searching;
using static Testing.Records;

namespace Catalog.Index.Tests.AccessPoints;

public sealed class UseAttributeTests(UseAttributeTests.Shelf shelf) : IClassFixture<UseAttributeTests.Shelf>
{
    // Many share a term, so each case also shows that the other fields give no wrong hit.
    private static readonly (int Use, string Field, string Term)[] Cases =
    [
        (14, "080 __ $a821.111$x(091)", "821.111"),
        (15, "084 __ $aJKL$2bliss", "jkl"),
        (17, "060 00 $aWB 100$bH323", "WB100"),
        (18, "070 0_ $aSB435$b.A7", "SB435"),
        (22, "650 _7 $aMarées$2ram", "marees"),
        (29, "690 __ $aHarbour lore", "lore"),
        (32, "541 1_ $d1998 March 4.", "19980304"),
        (34, "243 10 $aWorks", "works"),
        (35, "246 31 $aMarées", "marees"),
        (35, "245 10 $aTides =$bMarées : un guide", "marees"),
        (36, "246 14 $aTides", "tides"),
        (37, "246 15 $aTides", "tides"),
        (38, "246 16 $aTides", "tides"),
        (39, "246 17 $aTides", "tides"),
        (40, "246 18 $aTides", "tides"),
        (41, "246 3_ $aTides", "tides"),
        (42, "780 00 $tTides", "tides"),
        (43, "210 0_ $aTid. tab.", "tid"),
        (46, "650 _7 $aGezeiten$2gnd", "gezeiten"),
        (48, "015 __ $aGB9912345$2bnb", "GB99-12345"),
        (49, "017 __ $aPA 1-060-815", "PA1060815"),
        (55, "043 __ $an-cn-nf", "n-cn-nf"),
        (59, "264 _1 $aHalifax :$bPress", "halifax"),
        (60, "030 __ $aJACSAT", "jacsat"),
        (61, "007 hd afb024baca", "c"),
        (62, "520 __ $aTides", "tides"),
        (1009, "600 10 $aTides, Ann", "tides"),
        (1011, "008 870101s1995", "1987"),
        (1019, "040 __ $aCaNSH", "cansh"),
        (1020, "700 1_ $aTides, Ann,$eed. and tr.", "tides"),
        (1020, "700 1_ $aTides, Ann.$4http://id.loc.gov/vocabulary/relators/edt", "tides"),
        (1022, "052 __ $a3804", "3804"),
        (1023, "510 2_ $aTides", "tides"),
        (1024, "034 1_ $b24000", "24000"),
        (1025, "240 10 $aSonatas,$rD major", "major"),
        (1028, "037 __ $a240-951/147", "240-951/147"),
        (1034, "336 __ $anotated music", "music"),
        (1038, "041 0_ $bfreger", "ger"),
        (1048, "710 2_ $aAmt$0(DE-588)2002498-8", "2002498-8"),
        (1053, "008 950101s1995    nfc", "nfc"),
        (1056, "502 __ $aTides", "tides"),
        (1067, "111 2_ $aCongress$c(Halifax)", "halifax"),
        (1076, "651 _0 $aHalifax", "halifax"),
        (1077, "650 _0 $aArt$y19th century", "19th"),
        (1080, "653 __ $aTides", "tides"),
        (1084, "008 950101d19501972", "1972"),
        (1094, "024 7_ $ahttps://doi.org/10.1000/X1$2doi", "doi:10.1000/x1"),
        (1095, "041 1_ $aeng$hrus", "rus"),
        (1096, "785 00 $tTides", "tides"),
        (1111, "540 __ $aTides", "tides"),
        (1185, "511 0_ $aTides", "tides"),
        (1202, "028 22 $aB. 4471", "b4471"),
        (1210, "650 _8 $aTides", "tides"),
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
    public void Every_zone_serves_an_access_point()
    {
        var points = new AccessPointTable();
        var searchable = points.Zones.Where(zone => zone.HiddenOf is null);
        var unused = searchable.Except(points.All.SelectMany(point => point.Zones)).Select(zone => zone.Name);

        Assert.Equal([Zones.AnyWord, Zones.IdDigits], unused);
    }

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
