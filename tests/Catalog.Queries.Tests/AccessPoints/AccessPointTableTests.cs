using Catalog.Index.AccessPoints;
using Catalog.Marc;

namespace Catalog.Queries.Tests.AccessPoints;

public class AccessPointTableTests
{
    private static readonly AccessPointTable Points = new();

    [Fact]
    public void Every_zone_serves_an_access_point()
    {
        var searchable = Points.Zones.Where(zone => zone.HiddenOf is null);
        var unused = searchable.Except(Points.All.SelectMany(point => point.Zones)).Select(zone => zone.Name);

        Assert.Equal([Zones.AnyWord, Zones.TitleProper, Zones.HeadingLink, Zones.IdDigits], unused);
    }

    [Fact]
    public void No_two_zones_have_one_name() => Assert.Distinct(Points.Zones.Select(zone => zone.Name));

    [Fact]
    public void No_two_access_points_have_one_name() => Assert.Distinct(Points.All.Select(point => point.Name));

    [Fact]
    public void A_row_has_the_zone_and_the_local_index_of_its_name_unless_it_gives_others()
    {
        var point = Points["cover-title"];

        Assert.Equal(["cover-title"], point.Zones.Select(zone => zone.Name));
        Assert.Equal(["local.coverTitle"], point.CqlNames);
    }

    [Theory]
    [InlineData("subject")]
    [InlineData("Subject-heading")]
    [InlineData("DC.subject")]
    public void An_access_point_is_known_by_its_name_label_and_index(string name) =>
        Assert.Same(Points["subject"], Points.ByName(name));

    [Theory]
    [InlineData("TIT", "title", true)]
    [InlineData("editor", "editor", false)]
    public void An_alias_names_a_FIND_code_or_an_access_point(string target, string name, bool isHeading)
    {
        var points = new AccessPointTable(findAliases: new Dictionary<string, string> { ["OURS"] = target });

        Assert.Equal((points[name], isHeading), points.ByFindCode("ours"));
    }

    [Fact]
    public void An_alias_of_nothing_is_refused_by_name()
    {
        var aliases = new Dictionary<string, string> { ["OURS"] = "nonsense" };

        var fault = Assert.Throws<CatalogException>(() => new AccessPointTable(findAliases: aliases));

        Assert.StartsWith("Find:Aliases:OURS:", fault.Message);
    }

    [Theory]
    [InlineData("titel", "245 $a", "there is no such zone")]
    [InlineData("any-word", "245 $a", "there is no such zone")]
    [InlineData("title", "245", "needs tags and then subfield codes")]
    [InlineData("title", "24 $a", "is no MARC tag")]
    [InlineData("title", "+245 $a loudly", "is no option")]
    public void A_faulty_rule_is_refused_with_its_cause(string zone, string rules, string cause)
    {
        var zoneRules = new Dictionary<string, string> { [zone] = rules };

        var fault = Assert.Throws<CatalogException>(() => new AccessPointTable(zoneRules));

        Assert.Contains(cause, fault.Message);
    }

    [Fact]
    public void A_sites_rule_changes_the_fingerprint()
    {
        var site = new AccessPointTable(new Dictionary<string, string> { ["title"] = "+949 $t" });

        Assert.NotEqual(Points.Fingerprint, site.Fingerprint);
    }
}
