using Catalog.Index.AccessPoints;
using Catalog.Index.Faceting;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class FacetTests : IDisposable
{
    private const string CopyOnShelf = "926 __ $aMAIN$bSTACKS$cQ1$dBOOK";

    private readonly TestCatalogue test = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    private AccessPointTable Points => test.Catalogue.AccessPoints;

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_heading_is_shown_as_catalogued_without_its_closing_punctuation()
    {
        test.Load(
            Book("a", "650 _0 $aMarées$zCanada.", "650 _0 $aMarées$zCanada"),
            Book("b", "650 _0 $aMarées$zCanada.", "651 _0 $aU.S.A."));

        Assert.Equal("Marées -- Canada 2|U.S.A. 1", Values(Facet.Subject));
    }

    [Fact]
    public void A_name_without_dates_neither_counts_nor_finds_the_name_with_dates()
    {
        test.Load(Book("bare", "100 1_ $aQuay, Bo."), Book("dated", "100 1_ $aQuay, Bo,$d1950-"));

        Assert.Equal("Quay, Bo 1|Quay, Bo, 1950- 1", Values(Facet.Author));
        Assert.Equal("bare", test.Find("fau=\"Quay, Bo\""));
    }

    [Fact]
    public void Years_are_counted_by_decades()
    {
        test.Load(Book("a", Fixed("1990")), Book("b", Fixed("1999")), Book("c", Fixed("2000")), Book("undated"));

        Assert.Equal("1990-1999 2|2000-2009 1", Values(Facet.Decade));
    }

    [Fact]
    public void Availability_follows_a_loan_and_a_return()
    {
        test.Load(Book("a"), Book("b"), Book("without copies"));
        PutItem("a", new Item { Barcode = "1", Library = "MAIN" });
        PutItem("b", new Item { Barcode = "2", Library = "MAIN" });
        Assert.Equal("available 2", Values(Facet.Availability));

        PutItem("a", new Item { Barcode = "1", DueDate = "2030-01-01" });
        Assert.Equal("available 1|unavailable 1", Values(Facet.Availability));

        PutItem("a", new Item { Barcode = "1", DueDate = "" });
        Assert.Equal("available 2", Values(Facet.Availability));
    }

    [Fact]
    public void A_hidden_copy_counts_for_no_library_and_no_availability()
    {
        test.Load(Book("a"));
        PutItem("a", new Item { Barcode = "1", Library = "MAIN", DueDate = "2030-01-01" });
        PutItem("a", new Item { Barcode = "2", Library = "VAULT", Hidden = true });

        Assert.Equal("MAIN 1", Values(Facet.Library));
        Assert.Equal("unavailable 1", Values(Facet.Availability));
    }

    [Fact]
    public void A_heading_is_never_spelt_from_a_denied_record()
    {
        test.Load(
            Book("first", "245 00 $aSecret", "650 _0 $aTIDES", "650 _0 $aPlots"),
            Book("open", "650 _0 $aTides"),
            Book("last", "245 00 $aSecret", "650 _0 $aTIDES"));
        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=secret")]));

        Assert.Equal("Tides 1", Values(Facet.Subject, view));
    }

    [Fact]
    public void A_record_with_one_heading_in_two_zones_counts_once()
    {
        test.Load(Book("a", "100 1_ $aQuay, Bo", "600 10 $aQuay, Bo"));
        var view = test.Catalogue.Unrestricted;
        using var all = test.Search(new AllRecords());

        Assert.Equal(1, Assert.Single(view.Facets(view.Scope("UNICORN"), all, Points["name"], count: 5)).Count);
    }

    [Fact]
    public void A_large_segment_is_counted_too()
    {
        const int Books = 6000;
        test.Load(Enumerable.Range(0, Books).Select(n => Book($"b{n}", $"650 _0 $aTopic {n}", CopyOnShelf)));

        Assert.Equal($"MAIN {Books}", Values(Facet.Library));
    }

    /// <summary>Several loads and updates spread the values over segments, and leave deleted documents there.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Counts_and_order_are_those_of_a_plain_model(int seed)
    {
        var random = new Random(seed);
        Dictionary<string, (bool IsHit, string[] Topics)> model = [];
        foreach (var size in new[] { 400, 90, 20, 4, 1 })
        {
            test.Load(Enumerable.Range(0, size).Select(_ => RandomBook()).ToList());
            var request = Facet.Subject.Request(Points, count: random.Next(1, 30)) with
            {
                Skip = random.Next(3) * random.Next(40),
                Order = (FacetOrder)random.Next(2),
            };
            var expected = model.Values
                .Where(book => book.IsHit)
                .SelectMany(book => book.Topics.Distinct())
                .CountBy(topic => topic)
                .OrderByDescending(pair => request.Order == FacetOrder.ByCount ? pair.Value : 0)
                .ThenBy(pair => pair.Key, StringComparer.Ordinal)
                .ToList();

            var result = Count(request, "wti=hit");

            Assert.Equal(expected.Count > request.Skip + request.Count, result.HasMore);
            Assert.Equal(
                expected.Skip(request.Skip).Take(request.Count),
                result.Entries.Select(entry => KeyValuePair.Create(entry.Display, entry.Count)));
        }

        using var snapshot = test.Catalogue.Snapshots.Take();
        Assert.True(snapshot.Segments.Length > 1);

        MarcRecord RandomBook()
        {
            var id = $"b{random.Next(500)}";
            var isHit = random.Next(3) > 0;
            string[] topics = [.. Enumerable.Range(0, random.Next(5)).Select(_ => $"T{random.Next(random.Next(400))}")];
            model[id] = (isHit, topics);
            return Book(id, [isHit ? "245 00 $aHit" : "245 00 $aMiss", .. topics.Select(topic => $"650 _0 $a{topic}")]);
        }
    }

    private void PutItem(string id, Item item) => test.Change(run => run.PutItem(id, item));

    private FacetResult Count(FacetRequest facet, string command, View? view = null)
    {
        view ??= test.Catalogue.Unrestricted;
        var request = new CatalogueRequest(view.Scope("UNICORN"), FindParser.Parse(command, Points));
        using var response = view.Search(request with { Facets = [facet] });
        return response.Facets.Single();
    }

    private string Values(Facet facet, View? view = null)
    {
        var entries = Count(facet.Request(Points, count: 10), "alldocuments", view).Entries;
        return string.Join('|', entries.Select(entry => $"{facet.Display(entry)} {entry.Count}"));
    }
}
