using System.Text;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Queries.Find;
using static Testing.Records;

namespace Catalog.Index.Tests.Queries;

public sealed class FindTests : IDisposable
{
    private readonly TestCatalogue test = new(new CatalogSettings { Find = { Aliases = { ["ISB"] = "ISBN" } } });

    public FindTests() => test.Load(
        Book("a", Fixed("1990"), "020 __ $a9780306406157", "100 1_ $aDoe, Jane", "245 10 $aLabor at high tide",
            "926 __ $aLAW$bSTACKS$cA$dBOOK$f1"),
        Book("b", Fixed("1999", "fre"), "100 1_ $aRoe, Ann", "245 10 $aTide of high labour", "650 _0 $aTides"),
        Book("c", Fixed("2005"), "245 00 $aRivers", "650 _0 $aTides"));

    public void Dispose() => test.Dispose();

    [Fact]
    public void Commands_find()
    {
        (string Command, string Ids)[] cases =
        [
            ("high tide", "a b"), ("\"high tide\"", "a"), ("WTI = tide", "a b"), ("wau=doe or roe", "a b"),
            ("wau=(doe or roe) not wln=fre", "a"),
            ("wti=rivers or tide and wyr=1990", "a c"), ("alldocuments not wsl=law", "b c"), ("wti=labo#r", "a b"), ("wti=t!de", "a b"),
            ("wti=?vers", "c"), ("wsu=tides ~wti=rivers", "b"), ("tide~labor", "b"),
            ("wyr=1990->1999", "a b"), ("wti=high !0 tide", "a"), ("wti=high %1 tide", "a b"), ("tit=rivers", "c"), ("tit=tide", ""),
            ("sub=tides", "b c"),
            ("isb=0-306-40615-2", "a"), ("sys=b", "b"), ("wfm=book and wln=eng", "a c"),
        ];
        Assert.All(cases, entry => Assert.Equal(entry.Ids, test.Find(entry.Command)));
        Assert.Equal(Match.Phrase, ((TermQuery)FindParser.Parse("high tide", test.Catalogue.AccessPoints, adjacency: true)).Match);
    }

    [Theory]
    [InlineData("wti=(tide", "character 5", "never closed")]
    [InlineData("wxx=tide", "character 1", "no code")]
    [InlineData("tide and", "the end", "a term must follow")]
    [InlineData("not tide", "character 1", "alldocuments")]
    [InlineData("wyr=1999->1990", "character 9", "sorts after")]
    public void An_error_names_the_place_and_the_cause(string command, string place, string cause) =>
        Assert.Matches($"{place} .*{cause}", Assert.Throws<QueryException>(() => test.Find(command)).Message);

    [Theory]
    [InlineData("find", "wti=(labo#r or \"high t?\") not wyr=1990->1999", "wti=high !2 tide and aut=\"doe, jane\" or isbn=978*")]
    [InlineData("cql", "dc.title any \"lab* t?de\" not (dc.date within \"1990 1999\") sortby dc.title/sort.descending",
        "high prox/distance<=2/ordered tide or bath.isbn == 978*")]
    public void Damaged_queries_are_searched_or_refused(string language, string one, string other)
    {
        var (view, points, hits) = (test.Catalogue.Unrestricted, test.Catalogue.AccessPoints, 0);
        var fragments = "( ) \" \\ * ? ! # % = -> / ^ < > and not prox sortby 99999999999 \u0301 火 \uFDD0".Split(' ').Append(" ")
            .Select(Encoding.UTF8.GetBytes);
        Fuzzing.Run([Encoding.UTF8.GetBytes(one), Encoding.UTF8.GetBytes(other)], [.. fragments], input =>
        {
            try
            {
                var text = Encoding.UTF8.GetString(input);
                using var set = view.Search(view.Scope("UNICORN"),
                    language == "find" ? FindParser.Parse(text, points) : CqlQuery.Parse(text, points, _ => null).Query);
                hits += set.Count;
            }
            catch (QueryException fault)
            {
                Assert.NotEqual(QueryFault.TimeLimit, fault.Fault);
            }
        });
        Assert.True(hits > 0);
    }
}
