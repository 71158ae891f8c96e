using static Testing.Records;

namespace Catalog.Web.Tests.Oai;

public sealed class DatabaseSetTests(DatabaseSetTests.Served served) : IClassFixture<DatabaseSetTests.Served>
{
    private const string Heading = "oai:bathserver.localhost:AUTHORITY-heading";

    private readonly TestSite site = served.Site;

    [Fact]
    public void Every_database_is_a_set()
    {
        var sets = site.Xml("/oai?verb=ListSets").SetSpecs();

        Assert.Equal(["UNICORN", "AUTHORITY", "LAW", "TH~C3~88SES"], sets);
    }

    [Theory]
    [InlineData("marc21", "", "book gone- heading statute thesis")]
    [InlineData("marc21", "&set=AUTHORITY", "heading")]
    [InlineData("marc21", "&set=TH~C3~88SES", "thesis")]
    [InlineData("oai_dc", "&set=UNICORN", "book gone-")]
    [InlineData("oai_dc", "", "book gone- statute thesis")]
    [InlineData("mods", "", "book gone- statute thesis")]
    public void A_harvest_has_its_database_and_authorities_only_as_marc(string prefix, string set, string ids)
    {
        var headers = site.Pages(set, prefix: prefix).SelectMany(page => page.Named("header"));

        Assert.Equal(ids, string.Join(' ', headers.Select(Harvester.Id).Order()));
    }

    [Fact]
    public void A_header_names_the_records_database() =>
        Assert.Equal("LAW", site.Pages("&set=LAW").Single().Named("setSpec").Single().Value);

    [Theory]
    [InlineData($"verb=GetRecord&metadataPrefix=oai_dc&identifier={Heading}")]
    [InlineData("verb=ListRecords&metadataPrefix=mods&set=AUTHORITY")]
    public void Asking_for_an_authority_as_a_title_says_why_not(string query) =>
        Assert.Equal("cannotDisseminateFormat", site.Xml($"/oai?{query}").ErrorCode());

    [Fact]
    public void An_authority_record_lists_only_marc_among_its_formats()
    {
        var answer = site.Xml($"/oai?verb=ListMetadataFormats&identifier={Heading}");

        Assert.Equal(["marc21", "marcxchange"], answer.Named("metadataPrefix").Select(prefix => prefix.Value));
    }

    [Theory]
    [InlineData("oai_dc", "identifier")]
    [InlineData("mods", "url")]
    public void A_title_carries_the_address_of_its_page(string prefix, string element)
    {
        var metadata = site.Pages("&set=LAW", prefix: prefix).Single().Named("metadata").Single();

        Assert.Equal("https://library.example.org/record/LAW/statute", metadata.Named(element).Single().Value);
    }

    public sealed class Served : IDisposable
    {
        public Served()
        {
            Site.Load(
                Book("book", "245 00 $aTides"),
                Book("gone", "245 00 $aWaves"),
                Of("nz ", "heading", "150 __ $aSea"));
            Site.Run("load", Site.MarcFile([Book("statute", "245 00 $aStatutes")]), "--database", "LAW");
            Site.Run("load", Site.MarcFile([Book("thesis", "245 00 $aOn tides")]), "--database", "THÈSES");
            Site.Run("publish", "export", "--output", Site.Folder["all.mrc"]);
            Site.Run("delete", "gone");
            Site.Start();
        }

        internal TestSite Site { get; } = new("Oai:PageSize=2", "Http:PublicAddress=https://library.example.org");

        public void Dispose() => Site.Dispose();
    }
}
