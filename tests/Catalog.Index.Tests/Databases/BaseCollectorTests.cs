using Catalog.Index.AccessPoints;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Index.Tests.Databases;

public class BaseCollectorTests
{
    private static readonly AccessPointTable Points =
        new(new Dictionary<string, string>(), new Dictionary<string, string>());

    [Fact]
    public void An_alias_stands_for_its_database_in_any_case()
    {
        var bases = Collect(new CatalogSettings { Databases = { ["UNICORN"] = new() { Aliases = "books, main" } } });

        Assert.Equal("UNICORN", bases["Main"].Name);
    }

    [Fact]
    public void A_base_may_narrow_a_database_that_is_not_loaded_yet()
    {
        var bases = Collect(new CatalogSettings { Bases = { ["maps"] = new() { Database = "geo", Find = "maps" } } });

        Assert.Equal("GEO", bases["MAPS"].Database);
        Assert.Equal("GEO", bases["GEO"].Name);
    }

    [Theory]
    [InlineData("unicorn", "maps", "Bases:unicorn: the name unicorn is already in use")]
    [InlineData("old maps", "maps", "cannot name a database")]
    [InlineData("maps", "(maps", "Bases:maps:Find: ")]
    public void A_wrong_base_is_refused_by_its_setting(string name, string find, string reason)
    {
        var settings = new CatalogSettings { Bases = { [name] = new() { Find = find } } };

        Assert.Contains(reason, Assert.Throws<CatalogException>(() => Collect(settings)).Message);
    }

    private static Dictionary<string, Base> Collect(CatalogSettings settings) =>
        BaseCollector.Collect([new DatabaseRow("UNICORN", IsAuthority: false, Records: 0)], settings, Points);
}
