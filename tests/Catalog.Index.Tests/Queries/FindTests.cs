using System.Text;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Queries.Find;
using Catalog.Index.Tests.Searching;
using static Testing.Records;

namespace Catalog.Index.Tests.Queries;

public sealed class FindTests(FindTests.Shelf shelf) : IClassFixture<FindTests.Shelf>
{
    private static readonly string[] Fragments =
        [.. "( ) \" \\ * ? ! # % = -> / ^ < > and not prox sortby 99999999999 \u0301 火 \uFDD0".Split(' '), " "];

    private readonly TestCatalogue test = shelf.Test;

    [Theory]
    [InlineData("high tide", "a b")]
    [InlineData("\"high tide\"", "a")]
    [InlineData("WTI = tide", "a b")]
    [InlineData("wau=doe or roe", "a b")]
    [InlineData("wau=(doe or roe) not wln=fre", "a")]
    [InlineData("wti=rivers or tide and wyr=1990", "a c")]
    [InlineData("alldocuments not wsl=law", "b c")]
    [InlineData("wti=labo#r", "a b")]
    [InlineData("wti=t!de", "a b")]
    [InlineData("wti=?vers", "c")]
    [InlineData("wsu=tides ~wti=rivers", "b")]
    [InlineData("tide~labor", "b")]
    [InlineData("wyr=1990->1999", "a b")]
    [InlineData("wti=high !0 tide", "a")]
    [InlineData("wti=high %1 tide", "a b")]
    [InlineData("tit=rivers", "c")]
    [InlineData("tit=tide", "")]
    [InlineData("sub=tides", "b c")]
    [InlineData("isb=0-306-40615-2", "a")]
    [InlineData("sys=b", "b")]
    [InlineData("wfm=book and wln=eng", "a c")]
    public void A_command_finds(string command, string ids) => Assert.Equal(ids, test.Find(command));

    [Fact]
    public void Damaged_commands_are_searched_or_refused() => SearchDamaged(
        text => FindParser.Parse(text, test.Catalogue.AccessPoints),
        "wti=(labo#r or \"high t?\") not wyr=1990->1999",
        "wti=high !2 tide and aut=\"doe, jane\" or isbn=978*");

    [Fact]
    public void Damaged_CQL_queries_are_searched_or_refused() => SearchDamaged(
        text => CqlQuery.Parse(text, test.Catalogue.AccessPoints, resultSets: _ => null).Query,
        "dc.title any \"lab* t?de\" not (dc.date within \"1990 1999\") sortby dc.title/sort.descending",
        "high prox/distance<=2/ordered tide or bath.isbn == 978*");

    private static byte[][] InUtf8(string[] texts) => Array.ConvertAll(texts, Encoding.UTF8.GetBytes);

    private void SearchDamaged(Func<string, Query> parse, params string[] seeds)
    {
        var hits = 0;
        Fuzzing.Run(InUtf8(seeds), InUtf8(Fragments), input =>
        {
            try
            {
                using var set = test.Search(parse(Encoding.UTF8.GetString(input)));
                hits += set.Count;
            }
            catch (QueryException fault)
            {
                Assert.NotEqual(QueryFault.TimeLimit, fault.Fault);
            }
        });
        Assert.True(hits > 0);
    }

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
            Book("a", Fixed("1990"), "020 __ $a9780306406157", "100 1_ $aDoe, Jane", "245 10 $aLabor at high tide",
                "926 __ $aLAW$bSTACKS$cA$dBOOK$f1"),
            Book("b", Fixed("1999", "fre"), "100 1_ $aRoe, Ann", "245 10 $aTide of high labour", "650 _0 $aTides"),
            Book("c", Fixed("2005"), "245 00 $aRivers", "650 _0 $aTides"));

        internal TestCatalogue Test { get; } = new(new CatalogSettings { Find = { Aliases = { ["ISB"] = "ISBN" } } });

        public void Dispose() => Test.Dispose();
    }
}
