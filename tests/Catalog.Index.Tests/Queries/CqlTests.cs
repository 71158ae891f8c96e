using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Tests.Searching;
using CsCheck;

namespace Catalog.Index.Tests.Queries;

public sealed class CqlTests(CqlTests.Books books) : IClassFixture<CqlTests.Books>
{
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
    public void A_query_finds(string query, string expected) => Assert.Equal(expected, SortedIds(query));

    [Fact]
    public void A_thousand_terms_are_searched()
    {
        var terms = Enumerable.Range(0, 999).Select(number => $"w{number}").Append("rock");

        Assert.Equal("b", SortedIds(string.Join(" or ", terms)));
    }

    [Fact]
    public void Any_text_is_searched_or_refused_as_a_query()
    {
        const string Pieces =
            "( ) \" \\ / = == < > <> ^ * ? and not prox sortby any within "
            + "dc.title dc.date bath.isbn distance river 1992 é";
        var piece = Gen.Select(Gen.OneOf(Pieces.Split(' ')), Gen.OneOf("", " ", " "), (text, gap) => text + gap);

        piece.Array[1, 7].ForAll(
            parts =>
            {
                var fault = Record.Exception(() => SortedIds(string.Concat(parts)));
                Assert.True(fault is null or QueryException, $"{fault}");
            },
            count: 5000);
    }

    private string SortedIds(string cql)
    {
        var query = CqlQuery.Parse(cql, books.Shelf.Catalogue.AccessPoints).Query;
        return string.Join(' ', books.Shelf.Ids(query).Split(' ').Order());
    }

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
