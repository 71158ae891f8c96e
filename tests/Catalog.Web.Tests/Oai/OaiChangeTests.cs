using static Catalog.Web.Tests.Oai.OaiSite;

namespace Catalog.Web.Tests.Oai;

/// <summary>After a first harvest, a is deleted, b is hidden, c loses an item, and d stays as it was.</summary>
public sealed class OaiChangeTests(OaiChangeTests.Server server) : IClassFixture<OaiChangeTests.Server>
{
    private readonly TestSite site = server.Site;

    [Fact]
    public void Deleting_hiding_and_a_lost_item_reach_the_next_harvest() =>
        Assert.Equal("a- b- c", site.Harvest($"&from={server.FirstHarvest}"));

    [Fact]
    public void A_set_has_only_its_own_deletions() =>
        Assert.Equal("a-", site.Harvest($"&from={server.FirstHarvest}&set=law"));

    [Fact]
    public void A_deleted_record_names_the_sets_that_it_was_in() =>
        Assert.Equal(["law", "UNICORN"], site.GetRecord("a").SetSpecs());

    [Fact]
    public void A_hidden_record_has_no_metadata() => Assert.Empty(site.GetRecord("b").Named("metadata"));

    [Fact]
    public void A_record_comes_without_the_item_that_it_has_lost()
    {
        const string ItemTag = "926";

        Assert.Single(site.GetRecord("c").Named("datafield"), field => (string?)field.Attribute("tag") == ItemTag);
    }

    [Fact]
    public void An_exported_file_has_the_same_deletion()
    {
        var file = site.Folder["law.mrk"];

        site.Run("publish", "export", "--set", "law", "--since", server.FirstHarvest, "--output", file);

        Assert.Matches(@"^=LDR  \d{5}d.*\s+=001  a\s*$", File.ReadAllText(file));
    }

    public sealed class Server : IDisposable
    {
        public Server()
        {
            Site.Load(Title("a", "LAW"), Title("b"), Title("c"), Title("d"));
            Site.Run("items", Site.Table("record,barcode,library", "c,7,MAIN"));
            Site.Start();
            Assert.Equal("a b c d", Site.Harvest());

            // Datestamps stop at the second.
            Thread.Sleep(TimeSpan.FromSeconds(1.1));
            FirstHarvest = Site.Xml("/oai?verb=Identify").Named("responseDate").Single().Value;
            Site.Run("delete", "a");
            Site.Run("hide", "b");
            Site.Run("items", Site.Table("barcode,delete", "7,Y"));
        }

        /// <summary>The date from which the next harvest goes on.</summary>
        public string FirstHarvest { get; }

        internal TestSite Site { get; } = Create();

        public void Dispose() => Site.Dispose();
    }
}
