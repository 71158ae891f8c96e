using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Queries;
using static Z3950.Server.Tests.Protocol.Bib1;
using RpnOperation = Z3950.Ber.Messages.Operation;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Which query tree a Type-1 query becomes, and with which diagnostic the others are refused.</summary>
public sealed class RpnTranslatorTests(SmallTarget fixture) : IClassFixture<SmallTarget>, IDisposable
{
    private const int WordUnit = 2;
    private const int SentenceUnit = 3;
    private const int ElementUnit = 8;

    private static readonly TermOperand High = Operand("high", Use.Title);
    private static readonly TermOperand Tide = Operand("tide", Use.Title);
    private static readonly RangeTerm Years = new(Text("1989"), IncludesFrom: false, Text("1991"), IncludesTo: true);

    private static readonly Proximity WithinThreeWords = new(
        Exclusion: false, Distance: 3, Ordered: true, (int)Comparison.LessOrEqual, WordUnit, IsPrivateUnit: false);

    private readonly Session session = fixture.Target.OpenSession(new() { MaxOperands = 2, MaxTermLength = 10 });

    [Theory]
    [InlineData(RpnOperator.And, Operator.And)]
    [InlineData(RpnOperator.Or, Operator.Or)]
    [InlineData(RpnOperator.AndNot, Operator.AndNot)]
    public void An_operator_joins_its_operands_in_order(RpnOperator kind, Operator expected) =>
        Assert.Equal(new BooleanQuery(expected, Title("high"), Title("tide")), Translate(Join(kind, High, Tide)));

    [Fact]
    public void An_unknown_operator_is_refused() =>
        Assert.Equal(new Diagnostic(Condition.UnsupportedOperator, "9"), Refusal(Join((RpnOperator)9, High, Tide)));

    [Fact]
    public void An_operand_too_many_is_refused() => Assert.Equal(
        new Diagnostic(Condition.TooManyOperators, "at most 2 operands"),
        Refusal(Join(RpnOperator.Or, High, Join(RpnOperator.Or, High, Tide))));

    [Fact]
    public void A_proximity_in_words_keeps_its_parts() => Assert.Equal(
        new ProximityQuery(Title("high"), Title("tide"), Comparison.LessOrEqual, 3, Ordered: true, Excluded: true),
        Translate(Near(WithinThreeWords with { Exclusion = true })));

    [Fact]
    public void The_same_element_is_any_distance_in_any_order() => Assert.Equal(
        new ProximityQuery(Title("high"), Title("tide"), Comparison.GreaterOrEqual, Distance: 0, Ordered: false),
        Translate(Near(WithinThreeWords with { Unit = ElementUnit, Distance = 0 })));

    [Theory]
    [InlineData(SentenceUnit, false)]
    [InlineData(WordUnit, true)]
    public void Another_unit_is_refused(int unit, bool isPrivate) => Assert.Equal(
        new Diagnostic(Condition.UnsupportedProximityUnit, $"{unit}"),
        Refusal(Near(WithinThreeWords with { Unit = unit, IsPrivateUnit = isPrivate })));

    [Theory]
    [InlineData(WordUnit, -1)]
    [InlineData(ElementUnit, 1)]
    public void Another_distance_is_refused(int unit, int distance) => Assert.Equal(
        new Diagnostic(Condition.UnsupportedProximityDistance, $"{distance}"),
        Refusal(Near(WithinThreeWords with { Unit = unit, Distance = distance })));

    [Fact]
    public void An_unknown_proximity_relation_is_refused() => Assert.Equal(
        new Diagnostic(Condition.UnsupportedProximityRelation, "7"),
        Refusal(Near(WithinThreeWords with { Relation = 7 })));

    [Fact]
    public void A_result_set_cannot_be_near_anything()
    {
        var query = Near(WithinThreeWords) with { Right = new SetOperand("1", HasAttributes: false) };

        Assert.Equal(Condition.ProximityOfSets, Refusal(query).Condition);
    }

    [Fact]
    public void A_result_set_stands_for_its_members()
    {
        var members = ResultSet.Empty();
        session.Sets.Put("1", new NamedSet(members, []));

        Assert.Equal(new SetQuery(members), Translate(new SetOperand("1", HasAttributes: false)));
    }

    [Theory]
    [InlineData(false, Condition.NoSuchResultSet)]
    [InlineData(true, Condition.UnsupportedResultAttributes)]
    public void A_missing_or_restricted_result_set_is_refused(bool hasAttributes, Condition expected) =>
        Assert.Equal(new Diagnostic(expected, "1"), Refusal(new SetOperand("1", hasAttributes)));

    [Fact]
    public void Two_end_points_are_a_range_of_dates() => Assert.Equal(
        new RangeQuery(session.Points["year"], "1989", "1991", IncludesFrom: false, IncludesTo: true),
        Translate(new TermOperand([Attribute(Use.Year), Attribute(Bib1Relation.Within)], Years)));

    [Fact]
    public void Two_end_points_are_refused_for_text() =>
        Assert.Equal(Condition.UnsupportedAttributeCombination, Refusal(Tide with { Term = Years }).Condition);

    [Fact]
    public void A_term_of_another_type_is_refused() => Assert.Equal(
        new Diagnostic(Condition.UnsupportedTermType, "oid"), Refusal(Tide with { Term = new OtherTerm("oid") }));

    [Fact]
    public void A_term_too_long_is_refused() =>
        Assert.Equal(new Diagnostic(Condition.TermTooLong, "at most 10 bytes"), Refusal(Operand("oceanography")));

    [Theory]
    [InlineData("caf\u00E2e", "café")]
    [InlineData("b\u00E2ed", "bâed")]
    public void Bytes_are_read_as_MARC8_only_if_that_finds_what_Latin1_does_not(string bytes, string expected)
    {
        var term = new TextTerm(System.Text.Encoding.Latin1.GetBytes(bytes));

        var query = Assert.IsType<TermQuery>(Translate(Tide with { Term = term }));

        Assert.Equal(expected, query.Text.Replace("e\u0301", "é"));
    }

    public void Dispose() => session.Dispose();

    private static RpnOperation Join(RpnOperator kind, Rpn left, Rpn right) =>
        new(kind, left, right, Proximity: null);

    private static RpnOperation Near(Proximity test) => new(RpnOperator.Proximity, High, Tide, test);

    private TermQuery Title(string word) => new(session.Points["title"], Match.Words, word);

    private Query Translate(Rpn rpn) =>
        new RpnTranslator(session, session.Visitor.Scope(), SearchLimits.None, Oid.Bib1).Translate(rpn);

    private Diagnostic Refusal(Rpn rpn) => RefusalOf(() => Translate(rpn));
}
