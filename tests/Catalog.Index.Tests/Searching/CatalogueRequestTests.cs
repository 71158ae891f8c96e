using Catalog.Index.Queries.Find;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class CatalogueRequestTests(CatalogueRequestTests.Shelf shelf)
    : IClassFixture<CatalogueRequestTests.Shelf>
{
    private const int Fillers = 50;

    private static readonly SortKey[] NewestFirst = [new(SortField.Date, Descending: true)];

    private readonly TestCatalogue test = shelf.Test;

    private View Open => test.Catalogue.Unrestricted;

    [Fact]
    public void Without_an_order_the_hits_come_as_they_were_loaded() =>
        Assert.Equal(["note", "exact", "author", "longer"], Page(Request("wrd=(high tide)")));

    [Fact]
    public void Sort_keys_order_the_hits()
    {
        var request = Request("wrd=(high tide)") with { Order = new ResultOrder(NewestFirst) };

        Assert.Equal(["note", "longer", "author", "exact"], Page(request));
    }

    [Fact]
    public void Sort_keys_outrank_relevance()
    {
        var request = Request("wrd~=(high tide)") with { Order = new ResultOrder(NewestFirst) };

        Assert.Equal(["note", "longer", "author", "exact"], Page(request));
    }

    [Theory]
    [InlineData(0, 2, "exact", "longer")]
    [InlineData(2, 2, "author", "note")]
    [InlineData(3, 5, "note")]
    [InlineData(4, 5)]
    public void A_page_of_ranked_hits_may_start_anywhere(int start, int count, params string[] ids)
    {
        var request = Request("wrd~=(high tide)") with { Page = new ResultPage(start, count) };

        Assert.Equal(ids, Page(request));
    }

    [Fact]
    public void A_page_past_the_first_hits_is_sorted_too()
    {
        var request = Request("wti=filler") with
        {
            Order = new ResultOrder([new SortKey(SortField.RecordNumber, Descending: true)]),
            Page = new ResultPage(Start: Fillers - 2, Count: 2),
        };

        Assert.Equal(["f1", "f0"], Page(request));
    }

    [Fact]
    public void A_sorted_result_still_says_that_its_truncation_was_cut()
    {
        const int Limit = 3;
        var request = Request("wti=part?") with { Order = new(NewestFirst), Limits = new SearchLimits(Limit) };

        using var response = Open.Search(request);

        Assert.Equal(new TruncationCut("part", Limit, IsSubset: true), response.Hits.Cut);
    }

    [Fact]
    public void A_facet_counts_only_the_hits_and_lists_the_commonest_first() => Assert.Equal(
        [new ScanEntry("main", "MAIN", Count: 3), new ScanEntry("law", "LAW", Count: 2)],
        Facet("library", "wrd=(high tide)", Open));

    [Fact]
    public void A_facet_has_only_as_many_entries_as_were_asked_for_and_ties_are_in_index_order() =>
        Assert.Equal(["1990", "2000"], Facet("year", "wrd=(high tide)", Open).Select(entry => entry.Term));

    [Fact]
    public void A_facet_does_not_count_a_denied_record()
    {
        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=tables")]));

        Assert.Equal(
            [new ScanEntry("main", "MAIN", Count: 2), new ScanEntry("law", "LAW", Count: 1)],
            Facet("library", "wrd=(high tide)", view));
    }

    [Fact]
    public void The_facets_of_an_earlier_set_are_those_of_its_search()
    {
        using var response = Open.Search(Request("wrd=(high tide)"));
        var library = test.Catalogue.AccessPoints["library"];

        Assert.Equal(
            Facet("library", "wrd=(high tide)", Open),
            Open.Facets(Open.Scope("UNICORN"), response.Hits, library, count: 2));
    }

    private CatalogueRequest Request(string command) =>
        new(Open.Scope("UNICORN"), FindParser.Parse(command, test.Catalogue.AccessPoints))
        {
            Page = new ResultPage(Start: 0, Count: 10),
        };

    private List<string> Page(CatalogueRequest request)
    {
        using var response = Open.Search(request);
        return [.. response.Records(SearchLimits.None).Select(found => found!.Key.Id)];
    }

    private IReadOnlyList<ScanEntry> Facet(string point, string command, View view)
    {
        var request = Request(command) with { Facets = [new(test.Catalogue.AccessPoints[point], Count: 2)] };
        using var response = view.Search(request);
        return response.Facets.Single().Entries;
    }

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
        [
            Book("note", Fixed("2020"), "245 00 $aCoasts", "500 __ $aAt high tide.", CopyAt("MAIN")),
            Book("exact", Fixed("1990"), "245 00 $aHigh tide", CopyAt("MAIN"), CopyAt("MAIN")),
            Book("author", Fixed("2000"), "100 1_ $aHigh, Ann", "245 00 $aThe tide", CopyAt("LAW")),
            Book("longer", Fixed("2010"), "245 00 $aHigh tide tables", CopyAt("MAIN"), CopyAt("LAW")),
            .. Enumerable.Range(0, Fillers).Select(n => Book($"f{n}", $"245 00 $aFiller part{n}", CopyAt("LAW"))),
        ]);

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();

        private static string CopyAt(string library) => $"926 __ $a{library}$bSTACKS$cQ1$dBOOK";
    }
}
