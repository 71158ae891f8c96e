using System.Xml.Linq;

namespace Catalog.Web.Tests.Oai;

/// <summary>Lists that each need a repository of their own.</summary>
public class OaiListTests
{
    [Fact]
    public void Pages_end_rightly_and_come_oldest_first()
    {
        (string Added, string Tokens)[] steps =
        [
            ("c", "none"),
            ("a", "none"),
            ("b", "more empty"),
            ("d", "more empty"),
            ("e", "more more empty"),
        ];
        using var site = OaiSite.Create().Start();

        foreach (var (added, tokens) in steps)
        {
            site.Load(OaiSite.Title(added));
            Assert.Equal(tokens, string.Join(' ', site.Pages().Select(KindOfToken)));
        }

        Assert.Equal("c a b d e", site.Harvest());
    }

    [Fact]
    public void A_harvester_who_is_denied_every_database_has_no_sets()
    {
        using var site = new TestSite().Load(OaiSite.Title("a"));
        site.Run("profile", "import", site.Table("id,denied_library_1,denied_library_2", "ALEPH,UNICORN,AUTHORITY"));
        site.Start();

        Assert.Equal("noSetHierarchy", site.Xml("/oai?verb=ListSets").ErrorCode());
    }

    private static string KindOfToken(XElement page) => Harvester.TokenOf(page) switch
    {
        null => "none",
        "" => "empty",
        _ => "more",
    };
}
