using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Queries.Tests.Cql;

public class CqlParserTests
{
    private static readonly AccessPointTable Points = new();

    [Theory]
    [InlineData("river and", CqlDiagnostic.Syntax)]
    [InlineData("(river", CqlDiagnostic.Syntax)]
    [InlineData("river)", CqlDiagnostic.Syntax)]
    [InlineData("title=\"river", CqlDiagnostic.Syntax)]
    [InlineData("river sortby", CqlDiagnostic.Syntax)]
    [InlineData("", CqlDiagnostic.Syntax)]
    [InlineData("marc.245=x", CqlDiagnostic.UnsupportedContextSet)]
    [InlineData(
        "(>x=\"info:srw/cql-context-set/1/dc-v1.1\" x.title=a) and x.title=b",
        CqlDiagnostic.UnsupportedContextSet)]
    [InlineData("dc.nonsense=x", CqlDiagnostic.UnsupportedIndex)]
    [InlineData("dc.title resembles river", CqlDiagnostic.UnsupportedRelation)]
    [InlineData("dc.title =/fuzzy river", CqlDiagnostic.UnsupportedRelationModifier)]
    [InlineData("ri\\ver", CqlDiagnostic.NeedlessEscape)]
    [InlineData("title=\"\"", CqlDiagnostic.EmptyTerm)]
    [InlineData("dc.date>19*", CqlDiagnostic.UnsupportedMask)]
    [InlineData("title=river^", CqlDiagnostic.MisplacedAnchor)]
    [InlineData("dc.date within 1990", CqlDiagnostic.InvalidTerm)]
    [InlineData("a prox/distance=far b", CqlDiagnostic.UnsupportedProximityDistance)]
    [InlineData("a prox/unit=sentence b", CqlDiagnostic.UnsupportedProximityUnit)]
    [InlineData("a and/rel.combine=sum b", CqlDiagnostic.UnsupportedBooleanModifier)]
    [InlineData("cql.resultSetId=1", CqlDiagnostic.ResultSetsUnsupported)]
    [InlineData("a sortby dc.subject", CqlDiagnostic.UnsupportedSortIndex)]
    [InlineData("title=ri^ver", CqlDiagnostic.MisplacedAnchor)]
    [InlineData("a prox/distance==1 b", CqlDiagnostic.UnsupportedProximityRelation)]
    [InlineData("a sortby title/reverse", CqlDiagnostic.UnsupportedSortSequence)]
    [InlineData("a sortby id id id id id id id id id", CqlDiagnostic.TooManySortKeys)]
    [InlineData("a sortby title/missingLow", CqlDiagnostic.UnsupportedMissingValue)]
    public void A_fault_has_its_own_diagnostic(string query, CqlDiagnostic expected) =>
        Assert.Equal(expected, DiagnosticOf(query));

    [Fact]
    public void Too_many_terms_are_refused()
    {
        var terms = string.Join(' ', Enumerable.Range(0, 2000));

        Assert.Equal(CqlDiagnostic.TooManyBooleans, DiagnosticOf($"title any \"{terms}\""));
    }

    [Fact]
    public void Brackets_too_deep_are_refused() =>
        Assert.Equal(CqlDiagnostic.Parentheses, DiagnosticOf(new string('(', 50_000)));

    [Fact]
    public void A_query_too_long_is_refused() =>
        Assert.Equal(CqlDiagnostic.QueryTooLong, DiagnosticOf(new string('a', 200_000)));

    [Fact]
    public void Sort_keys_follow_sortby() => Assert.Equal(
        [new SortKey(SortField.Date, Descending: true), new SortKey(SortField.Title)],
        CqlQuery.Parse("river sortBy dc.date/sort.descending title/respectCase", Points).SortKeys);

    [Fact]
    public void A_result_set_is_found_by_its_name()
    {
        using var kept = ResultSet.Empty();

        var parsed = CqlQuery.Parse("cql.resultSetId=kept", Points, name => name == "kept" ? kept : null);

        Assert.Equal(new SetQuery(kept), parsed.Query);
    }

    [Theory]
    [InlineData("title = riv*", false)]
    [InlineData("title == riv", true)]
    [InlineData("title = ^riv", true)]
    public void A_scan_lists_headings_for_an_exact_or_anchored_term(string clause, bool headings) => Assert.Equal(
        new ScanQuery(Points["title"], headings, "riv", Count: 5),
        CqlQuery.ParseScan(clause, Points, count: 5, position: 1));

    private static CqlDiagnostic DiagnosticOf(string query) =>
        Assert.Throws<CqlException>(() => CqlQuery.Parse(query, Points)).Diagnostic;
}
