using Catalog.Index.Authorities;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Tests.Searching;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Authorities;

public sealed class ReferenceTests(ReferenceTests.Shelf shelf) : IClassFixture<ReferenceTests.Shelf>
{
    private readonly TestCatalogue test = shelf.Test;

    private View Open => test.Catalogue.Unrestricted;

    [Theory]
    [InlineData("any", "Gayetsky, Stanley", "about by")]
    [InlineData("any", "stanley gayetsky 1927-1991", "about by")]
    [InlineData("any", "gayetsky", "about by")]
    [InlineData("any", "Focus by Stanley Gayetsky", "by")]
    [InlineData("any", "stanley", "cup")]
    [InlineData("any", "gayetsky whales", "")]
    [InlineData("author", "Stanley Gayetsky", "by")]
    [InlineData("subject", "Stanley Gayetsky", "about")]
    [InlineData("title", "Stanley Gayetsky", "")]
    [InlineData("any", "oceans", "cup seas")]
    [InlineData("any", "Hidden name", "")]
    public void A_see_reference_finds_the_titles(string point, string text, string ids) =>
        Assert.Equal(ids, string.Join(' ', Forgiving(point, text, needsAllWords: true).Split(' ').Order()));

    [Fact]
    public void A_whole_reference_ranks_above_one_of_its_words() =>
        Assert.EndsWith(" cup", Forgiving("any", "Gayetsky, Stanley", needsAllWords: false));

    [Fact]
    public void An_exact_search_is_not_widened() => Assert.Equal("", test.Find("wau=gayetsky"));

    [Theory]
    [InlineData("AUTHORITY", "")]
    [InlineData("AUTHORITY", "sys=getz")]
    [InlineData("UNICORN", "wrd=getz")]
    public void A_denial_of_either_end_takes_the_reference_away(string database, string command)
    {
        var view = test.Catalogue.View(new Restriction([new Denial(database, command)]));

        Assert.Equal("", Forgiving("any", "gayetsky", needsAllWords: true, view));
        Assert.DoesNotContain("Gayetsky", string.Concat(Lines(Browse("author", view: view))));
    }

    [Fact]
    public void A_user_who_is_denied_every_database_of_titles_finds_none_from_an_authority_record()
    {
        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "")]));
        var authorities = view.Authorities(SearchLimits.None);

        using var found = view.Search(authorities.AllTitles, authorities.TitlesOf(Of("nz ", "n", "150 __ $aTides")));

        Assert.Equal(0, found.Count);
    }

    [Fact]
    public void Browse_has_the_see_references_that_lead_to_titles() => Assert.Equal(
        ["Gayetsky, Stanley, 1927-1991 (0) see Getz, Stan, 1927-1991", "Getz, Stan, 1927-1991 (1)", "Quay, Bo (1)"],
        Lines(Browse("author")));

    [Fact]
    public void See_also_leads_both_ways_and_only_to_titles() => Assert.Equal(
        [
            "Oceans (0) see Seas",
            "Seas (0) see also Water; Tides",
            "Seas -- Maps (1)",
            "Tides (1) see also Seas",
            "Water (1) see also Seas",
        ],
        Lines(Browse("subject", from: "h")));

    [Fact]
    public void Pages_follow_each_other_without_gap_or_repeat()
    {
        List<string> lines = [];
        string? from = "";
        while (from is not null)
        {
            var page = Browse("subject", from, size: 1);
            lines.AddRange(Lines(page));
            from = page.Next;
        }

        Assert.Equal(Lines(Browse("subject")), lines);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("getz", "")]
    public void The_page_before_the_first_heading_has_the_references_there(string from, string? previous) =>
        Assert.Equal(previous, Browse("author", from).Previous);

    private static List<string> Lines(BrowsePage page)
    {
        return page.Lines.ConvertAll(line =>
            $"{line.Entry.Display} ({line.Entry.Count}){Named("see", line.See)}{Named("see also", line.SeeAlso)}");

        static string Named(string label, List<Referral> referrals) =>
            referrals.Count == 0 ? "" : $" {label} {string.Join("; ", referrals.Select(each => each.Heading))}";
    }

    private BrowsePage Browse(string point, string from = "", int size = 20, View? view = null)
    {
        view ??= Open;
        var list = new BrowseList(view, view.Scope("UNICORN"), test.Catalogue.AccessPoints[point], SearchLimits.None);
        return list.Read(from, size);
    }

    private string Forgiving(string point, string text, bool needsAllWords, View? view = null) =>
        test.Ids(new FreeTextQuery(test.Catalogue.AccessPoints[point], text, needsAllWords), view);

    public sealed class Shelf : IDisposable
    {
        public Shelf()
        {
            Test.Load(
            [
                Book("cup", "245 00 $aStanley", "500 __ $aOceans"),
                Book("by", "100 1_ $aGetz, Stan,$d1927-1991", "245 00 $aFocus"),
                Book("about", "100 1_ $aQuay, Bo", "245 00 $aA life", "600 10 $aGetz, Stan,$d1927-1991$xBiography"),
                Book("seas", "650 _0 $aSeas$vMaps"),
                Book("tides", "650 _0 $aTides", "650 _0 $aWater"),
                Of("nz ", "getz", "100 1_ $aGetz, Stan,$d1927-1991", "400 1_ $aGayetsky, Stanley,$d1927-1991",
                    "400 1_ $wnnna$aSound, The"),
                Of("nz ", "quay", "100 1_ $aQuay, Bo", "400 1_ $aHidden name"),
                Of("nz ", "seas", "150 __ $aSeas", "450 __ $aOceans", "550 __ $wg$aWater", "550 __ $aKrakens"),
                Of("nz ", "tides", "150 __ $aTides", "550 __ $wg$aSeas"),

                // No title has these, and they are more than one scan takes.
                .. Enumerable.Range(0, 120).Select(n => Of("nz ", $"u{n}", $"100 1_ $aAbel {n}", $"400 1_ $aAbe {n}")),
            ]);
            Test.Change(run => run.SetHidden("quay", true), new() { Database = "AUTHORITY" });
        }

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
