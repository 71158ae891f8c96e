using Catalog.Services.Lists;

namespace Catalog.Services.Tests.Lists;

public sealed class ListTests : IDisposable
{
    private static readonly SavedList Basket = new("p", "");

    private readonly TestLibrary library = new();
    private readonly SavedLists lists;
    private readonly SpecialRequests requests;

    public ListTests()
    {
        lists = new SavedLists(library.Catalogue.Store);
        requests = new SpecialRequests(library.Catalogue.Store, library.Clock);
    }

    public void Dispose() => library.Dispose();

    [Fact]
    public void A_list_has_each_record_once_in_the_order_of_saving()
    {
        lists.Add(Basket, rowIds: [3, 1]);
        lists.Add(Basket, rowIds: [1, 2]);

        Assert.Equal([3, 1, 2], lists.Records(Basket));
    }

    [Fact]
    public void A_list_goes_with_its_last_record()
    {
        lists.Add(Basket, rowIds: [1]);

        lists.Remove(Basket, rowIds: [1]);

        Assert.Empty(lists.Of("p"));
    }

    [Fact]
    public void Nothing_is_saved_of_records_that_pass_the_limit()
    {
        lists.Add(new SavedList("p", "Course"), rowIds: [1]);

        Assert.False(lists.Add(Basket, [.. Enumerable.Range(1, SavedLists.MostPerPatron)]));
        Assert.Empty(lists.Records(Basket));
    }

    [Fact]
    public void A_patron_at_the_limit_of_requests_can_make_another_once_one_is_closed()
    {
        for (var number = 0; number < SpecialRequests.MostPerPatron; number++)
        {
            Assert.True(requests.Add("p", $"Title {number}", author: "", details: ""));
        }

        Assert.False(requests.Add("p", "One more", author: "", details: ""));
        requests.Close(requests.Of("p")[0].Id);
        Assert.True(requests.Add("p", "One more", author: "", details: ""));
    }
}
