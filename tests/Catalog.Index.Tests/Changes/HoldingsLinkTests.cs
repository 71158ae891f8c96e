using Catalog.Index.Checking;
using Catalog.Index.Storage;
using Catalog.Index.Tests.Loading;
using Catalog.Marc;

namespace Catalog.Index.Tests.Changes;

public sealed class HoldingsLinkTests : IDisposable
{
    private static readonly MarcRecord Title = TestLoads.Tides("107");
    private static readonly MarcRecord Main = Holdings("107", "OLD1", "MAIN");
    private static readonly MarcRecord East = Holdings("107", "OLD1", "EAST");

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Holdings_whose_004_names_no_title_all_go_to_the_title_of_their_001()
    {
        var report = site.LoadRecords(Title, Main, East, Holdings("107", null, "WEST"));

        Assert.Equal("107", site.Find("wsl=main and wsl=east and wsl=west"));
        Assert.Contains(report.Warnings, warning => warning.StartsWith("2 holdings records had a 004 that names no"));
    }

    [Fact]
    public void They_may_come_in_a_load_before_their_title()
    {
        site.LoadRecords(Main, East);
        site.LoadRecords(Title);

        Assert.Equal("107", site.Find("wsl=main and wsl=east"));
    }

    [Fact]
    public void They_are_unchanged_when_loaded_again()
    {
        site.LoadRecords(Title, Main, East);

        Assert.Equal(3, site.LoadRecords(Title, Main, East).Unchanged);
    }

    [Fact]
    public void A_load_with_one_of_them_replaces_the_group()
    {
        site.LoadRecords(Title, Main, East);
        site.LoadRecords(Main);

        Assert.Equal("", site.Find("wsl=east"));
    }

    [Fact]
    public void They_move_to_the_title_of_their_004_when_it_arrives()
    {
        site.LoadRecords(Title, Main);
        site.LoadRecords(TestLoads.Tides("OLD1"));

        Assert.Equal("OLD1", site.Find("wsl=main"));
    }

    [Fact]
    public void They_do_not_fall_back_when_the_title_of_their_004_is_deleted()
    {
        site.LoadRecords(Title, TestLoads.Tides("OLD1"), Main);
        site.Change(run => run.Delete("OLD1"));

        Assert.Equal("", site.Find("wsl=main"));
        Assert.Equal(1, site.LoadRecords(Main).Orphans);
    }

    [Fact]
    public void Only_those_that_no_title_serves_count_as_orphans() =>
        Assert.Equal(1, site.LoadRecords(Main, Holdings("9", "OLD2", "EAST"), Title).Orphans);

    [Fact]
    public void Holdings_that_a_migration_has_marked_are_composed_anew_by_the_next_change()
    {
        site.LoadRecords(Title, Main);
        site.Catalogue.Store.Write(connection => connection.RunScript(
            "UPDATE records SET holdings = NULL; INSERT INTO outdated_holdings SELECT id FROM records"));
        Assert.Empty(Integrity.Check(site.Catalogue, TestContext.Current.CancellationToken));

        site.LoadRecords(TestLoads.Tides("other"));

        Assert.Empty(site.Catalogue.Store.Read(OutdatedHoldingsTable.All));
        Assert.Empty(Integrity.Check(site.Catalogue, TestContext.Current.CancellationToken));
    }

    private static MarcRecord Holdings(string id, string? link, string library) =>
        Records.Of("ny ", id, $"004 {link}", $"852 __ $b{library}", "866 _0 $av.1-9");
}
