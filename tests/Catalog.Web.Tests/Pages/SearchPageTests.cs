using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class SearchPageTests(WebCatalogue web)
{
    [Fact]
    public async Task Typed_words_bring_the_best_match_first()
    {
        var page = await web.LookAtAsync("/");
        await page.Field("Words or a FIND command").FillAsync("tides");

        await page.PressButtonAsync("Search");

        Assert.Equal("Tides|About tides|Madd", await page.TitlesAsync());
    }

    [Fact]
    public async Task The_list_shows_availability_call_numbers_and_original_titles()
    {
        var page = await web.LookAtAsync("/search?q=tides");

        Assert.Matches(@"1 of 2 on the shelf[\s\S]*GC301[\s\S]*المد والجزر", await page.TextAsync());
    }

    [Theory]
    [InlineData("Newest", "Madd|About tides|Tides")]
    [InlineData("French", "About tides")]
    public async Task A_link_sorts_or_narrows_the_list(string link, string titles)
    {
        var page = await web.LookAtAsync("/search?q=tides");

        await page.FollowAsync(link);

        Assert.Equal(titles, await page.TitlesAsync());
    }

    [Theory]
    [InlineData("q=tides&base=lawlib&library=MAIN&format=book&year=1990", "Tides")]
    [InlineData("q=To be or not to be?", "To be or not to be")]
    [InlineData("q=madd or about", "Madd|About tides")]
    [InlineData("q=madd or or&as_typed=y", "")]
    [InlineData("q=wsu=tides", "Madd")]
    [InlineData("q=\"about tid*\"", "About tides")]
    public async Task Words_phrases_commands_and_facets_find_their_titles(string query, string titles)
    {
        var page = await web.LookAtAsync($"/search?{query}");

        Assert.Equal(titles, await page.TitlesAsync());
    }

    [Fact]
    public async Task A_bad_command_is_explained()
    {
        var page = await web.LookAtAsync("/");

        Assert.Equal(BadRequest, await page.VisitAsync("/search?q=wti=(tides"));
        Assert.Contains("never closed", await page.FaultAsync());
    }

    [Fact]
    public async Task A_heading_leads_to_its_records()
    {
        var page = await web.LookAtAsync("/browse?by=subject");

        await page.FollowAsync("Sea");

        Assert.Equal("About tides|Tides", await page.TitlesAsync());
    }
}
