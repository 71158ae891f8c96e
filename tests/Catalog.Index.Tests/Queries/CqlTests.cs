using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Sorting;
using CsCheck;

namespace Catalog.Index.Tests.Queries;

public sealed class CqlTests(CqlTests.Books books) : IClassFixture<CqlTests.Books>
{
    private static readonly AccessPointTable Points = new();

    [Theory]
    [InlineData("river", "a b")]
    [InlineData("rock river", "b")]
    [InlineData("\"rock river\"", "")]
    [InlineData("DC.Title = \"wide river\"", "a")]
    [InlineData("title adj \"river wide\"", "")]
    [InlineData("dc.title all \"river & wide\"", "a")]
    [InlineData("dc.title cql.any \"rock montreal\"", "a b")]
    [InlineData("dc.title == \"river over rock\"", "b")]
    [InlineData("dc.title exact river", "")]
    [InlineData("dc.title == \"river ov*\"", "b")]
    [InlineData("dc.title = \"^river\"", "b")]
    [InlineData("dc.title = \"^why^\"", "c")]
    [InlineData("dc.title = mont*", "a")]
    [InlineData("dc.title = *treal or dc.title = r?ck", "a b")]
    [InlineData("dc.title = \"why\\?\"", "c")]
    [InlineData("dc.title =/unmasked why?", "c")]
    [InlineData("rock or wide and dc.date < 2000", "a")]
    [InlineData("rock or (wide and dc.date < 2000)", "a b")]
    [InlineData("dc.subject==tides NOT dc.creator=rivers", "b")]
    [InlineData("dc.date >= 2004", "b")]
    [InlineData("dc.date <> 2004", "a")]
    [InlineData("dc.date within \"1992 2003\"", "a")]
    [InlineData("bath.isbn = 0-306-40615-2", "a")]
    [InlineData("rec.id any \"a c\"", "a c")]
    [InlineData("cql.allRecords = 1", "a b c")]
    [InlineData("srw.serverChoice scr rock", "b")]
    [InlineData("title=over prox title=river", "b")]
    [InlineData("title=over prox/unit=word/distance<=3/ordered title=river", "a")]
    [InlineData("> x = \"info:srw/cql-context-set/1/dc-v1.1\" x.title = rock", "b")]
    public void A_query_finds(string query, string expected)
    {
        var view = books.Shelf.Catalogue.Unrestricted;
        using var set = view.Search(view.Scope("UNICORN"), CqlQuery.Parse(query, books.Shelf.Catalogue.AccessPoints).Query);

        Assert.Equal(expected, string.Join(' ', view.Fetch(set, 0, set.Count).Select(found => found!.Key.Id).Order()));
    }

    [Theory]
    [InlineData("river and", 10)]
    [InlineData("(river", 10)]
    [InlineData("river)", 10)]
    [InlineData("title=\"river", 10)]
    [InlineData("river sortby", 10)]
    [InlineData("", 10)]
    [InlineData("marc.245=x", 15)]
    [InlineData("(>x=\"info:srw/cql-context-set/1/dc-v1.1\" x.title=a) and x.title=b", 15)]
    [InlineData("dc.nonsense=x", 16)]
    [InlineData("dc.title resembles river", 19)]
    [InlineData("dc.title =/fuzzy river", 20)]
    [InlineData("ri\\ver", 26)]
    [InlineData("title=\"\"", 27)]
    [InlineData("dc.date>19*", 28)]
    [InlineData("title=river^", 32)]
    [InlineData("dc.date within 1990", 36)]
    [InlineData("a prox/distance=far b", 41)]
    [InlineData("a prox/unit=sentence b", 42)]
    [InlineData("a and/rel.combine=sum b", 46)]
    [InlineData("cql.resultSetId=1", 50)]
    [InlineData("a sortby dc.subject", 88)]
    public void A_fault_has_its_own_diagnostic(string query, int expected) => Assert.Equal(expected, Diagnostic(query));

    [Fact]
    public void A_thousand_terms_pass_and_what_is_past_a_limit_is_refused()
    {
        A_query_finds(string.Join(" or ", Enumerable.Range(0, 999).Select(number => $"w{number}").Append("rock")), "b");
        Assert.Equal(38, Diagnostic($"title any \"{string.Join(' ', Enumerable.Range(0, 2000))}\""));
        Assert.Equal(13, Diagnostic(new string('(', 50_000)));
        Assert.Equal(12, Diagnostic(new string('a', 200_000)));
    }

    [Fact]
    public void Sort_keys_follow_sortby() => Assert.Equal(
        [new SortKey(SortField.Date, Descending: true), new SortKey(SortField.Title)],
        CqlQuery.Parse("river sortBy dc.date/sort.descending title/respectCase", Points).SortKeys);

    [Fact]
    public void Any_text_is_searched_or_refused_as_a_query()
    {
        var view = books.Shelf.Catalogue.Unrestricted;
        var pieces =
            "( ) \" \\ / = == < > <> ^ * ? and not prox sortby any within dc.title dc.date bath.isbn distance river 1992 é".Split(' ');
        Gen.Select(Gen.OneOf(pieces), Gen.OneOf("", " ", " "), (piece, gap) => piece + gap).Array[1, 7].ForAll(
            parts =>
            {
                var fault = Record.Exception(() => view.Search(
                    view.Scope("UNICORN"), CqlQuery.Parse(string.Concat(parts), books.Shelf.Catalogue.AccessPoints).Query).Dispose());
                Assert.True(fault is null or QueryException, $"{fault}");
            },
            count: 5000);
    }

    private static int Diagnostic(string query) => (int)Assert.Throws<CqlException>(() => CqlQuery.Parse(query, Points)).Diagnostic;

    public sealed class Books : IDisposable
    {
        public Books() => Shelf.Load(
            Records.Book("a", Records.Fixed("1992"), "020 __ $a9780306406157", "100 1_ $aRivers, Ann.",
                "245 10 $aOver the wide river to Montréal", "650 _0 $aTides"),
            Records.Book("b", Records.Fixed("2004"), "245 00 $aRiver over rock", "650 _0 $aTides"),
            Records.Book("c", "245 00 $aWhy?"));

        internal TestCatalogue Shelf { get; } = new();

        public void Dispose() => Shelf.Dispose();
    }
}
