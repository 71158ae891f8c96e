using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class DeadlineTests : IDisposable
{
    private const int Books = 200;

    private static readonly SortKey[] ByTitle = [new(SortField.Title)];

    private readonly TestCatalogue test = new();
    private readonly ResultSet all;

    public DeadlineTests()
    {
        test.Load(Enumerable.Range(0, Books)
            .Select(n => Book($"b{n}", Fixed(), $"245 00 $a{(n == 0 ? "Secret" : "Open")} {n}")));
        all = test.Search(new AllRecords());
    }

    private static SearchLimits Late => new(Time: TimeSpan.FromSeconds(-1));

    private View Open => test.Catalogue.Unrestricted;

    private View Denying => test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=secret")]));

    [Fact]
    public void A_sort_ends_at_the_deadline() => AssertTimesOut(() => Open.Sort([all], ByTitle, Late));

    [Fact]
    public void Facets_end_at_the_deadline()
    {
        var request = new CatalogueRequest(Open.Scope("UNICORN"), new AllRecords(), Late)
        {
            Facets = [new(test.Catalogue.AccessPoints["year"], Count: 5)],
        };

        AssertTimesOut(() => Open.Search(request));
    }

    [Fact]
    public void A_long_fetch_ends_at_the_deadline() => AssertTimesOut(() => Open.Fetch(all, 0, Books, Late).ToList());

    [Fact]
    public void A_long_fetch_ends_when_its_client_goes()
    {
        var gone = new SearchLimits(Cancel: new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => Open.Fetch(all, 0, Books, gone).ToList());
    }

    [Fact]
    public void A_set_whose_later_sorting_was_cut_short_can_still_be_read()
    {
        using var sorted = Open.Sort([all], ByTitle);

        AssertTimesOut(() => sorted.RowIds(Books - 1, 1, Late));
        Assert.Equal("b0", Open.Fetch(sorted, Books - 1, 1).Single()!.Key.Id);
    }

    [Fact]
    public void A_denial_that_is_cut_short_fails_the_request_and_is_finished_for_a_retry()
    {
        var rowIds = all.RowIds(0, 2);
        string?[] Fetch() => [.. Denying.Fetch(rowIds, scope: null, Late).Select(found => found?.Key.Id)];

        // No try has any time of its own, so only work that is kept can let one succeed.
        Assert.True(SpinWait.SpinUntil(() => Record.Exception(Fetch) is null, TimeSpan.FromMinutes(1)));
        Assert.Equal([null, "b1"], Fetch().AsEnumerable());
    }

    [Fact]
    public void A_search_that_ran_out_of_time_leaves_the_denial_exact()
    {
        AssertTimesOut(() => Denying.Search(Denying.Scope("UNICORN"), new AllRecords(), Late));

        using var shown = test.Search(new AllRecords(), view: Denying);
        Assert.Equal(Books - 1, shown.Count);
    }

    public void Dispose()
    {
        all.Dispose();
        test.Dispose();
    }

    private static void AssertTimesOut(Func<object> work) =>
        Assert.Equal(QueryFault.TimeLimit, Assert.Throws<QueryException>(work).Fault);
}
