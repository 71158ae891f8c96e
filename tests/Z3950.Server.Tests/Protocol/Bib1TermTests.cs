using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;
using static Z3950.Server.Tests.Protocol.Bib1;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Which query a term becomes under its attributes.</summary>
public class Bib1TermTests
{
    private static readonly AccessPointTable Points = new();
    private static readonly AccessPoint Title = Points["title"];
    private static readonly AccessPoint Year = Points["year"];

    [Theory]
    [InlineData(Match.Words)]
    [InlineData(Match.Words, Bib1Structure.Word)]
    [InlineData(Match.Words, Bib1Structure.WordList)]
    [InlineData(Match.Words, Bib1Structure.Name)]
    [InlineData(Match.Words, Bib1Structure.FreeFormText)]
    [InlineData(Match.Words, Bib1Structure.DocumentText)]
    [InlineData(Match.Phrase, Bib1Structure.Phrase)]
    [InlineData(Match.Phrase, Bib1Structure.NormalizedName)]
    [InlineData(Match.Phrase, Bib1Structure.String, Bib1Position.Any)]
    [InlineData(Match.FirstWords, Bib1Structure.Phrase, Bib1Position.FirstInField)]
    [InlineData(Match.FirstWords, Bib1Structure.Word, Bib1Position.FirstInField)]
    [InlineData(Match.Exact, Bib1Structure.Phrase, Bib1Position.FirstInField, Bib1Completeness.CompleteField)]
    [InlineData(Match.Exact, Bib1Completeness.CompleteField)]
    public void Structure_position_and_completeness_choose_the_match(Match expected, params object[] attributes) =>
        Assert.Equal(new TermQuery(Title, expected, "tide"), Map("tide", [Use.Title, .. attributes]));

    [Fact]
    public void Relevance_ranks_the_same_term() => Assert.Equal(
        new TermQuery(Title, Match.Words, "tide") { Ranks = true }, Map("tide", Use.Title, Bib1Relation.Relevance));

    [Fact]
    public void Relevance_with_free_form_text_is_the_forgiving_search() => Assert.Equal(
        new FreeTextQuery(Title, $"high{Mask.AnyRun} tide{Mask.AnyRun}", NeedsAllWords: false),
        Map("high tide", Use.Title, Bib1Relation.Relevance, Bib1Structure.FreeFormText, Bib1Truncation.Right));

    [Fact]
    public void A_complete_field_is_never_widened() => Assert.Equal(
        new TermQuery(Title, Match.Exact, "tide") { Ranks = true },
        Map("tide", Use.Title, Bib1Relation.Relevance, Bib1Structure.FreeFormText, Bib1Completeness.CompleteField));

    [Fact]
    public void A_key_title_word_that_is_first_in_field_is_a_keyword() => Assert.Equal(
        new TermQuery(Points["key-title"], Match.Words, "tide"),
        Map("tide", Use.KeyTitle, Bib1Structure.Word, Bib1Position.FirstInField));

    [Theory]
    [InlineData(Bib1Truncation.None, Truncation.None)]
    [InlineData(Bib1Truncation.Right, Truncation.Right)]
    [InlineData(Bib1Truncation.Left, Truncation.Left)]
    [InlineData(Bib1Truncation.Both, Truncation.Both)]
    public void Truncation_at_the_ends_leaves_the_text_alone(Enum truncation, Truncation expected) =>
        Assert.Equal(new TermQuery(Title, Match.Words, "t#d?", expected), Map("t#d?", Use.Title, truncation));

    [Fact]
    public void Under_truncation_101_a_hash_is_any_run() => Assert.Equal(
        new TermQuery(Title, Match.Words, $"t{Mask.AnyRun}d?"), Map("t#d?", Use.Title, Bib1Truncation.Hash));

    [Fact]
    public void Under_truncation_104_the_masks_are_those_of_Z39_58() => Assert.Equal(
        new TermQuery(Title, Match.Words, $"t{Mask.One}d{Mask.OneOrNone}{Mask.OneOrNone}s{Mask.AnyRun}"),
        Map("t#d?2s?", Use.Title, Bib1Truncation.Z3958));

    [Theory]
    [InlineData(Bib1Completeness.Absent, Match.FirstWords)]
    [InlineData(Bib1Completeness.CompleteField, Match.Exact)]
    public void Only_completeness_matters_to_an_identifier(Enum completeness, Match expected) => Assert.Equal(
        new TermQuery(Points["isbn"], expected, "0306406152"),
        Map("0306406152", Use.Isbn, Bib1Structure.Word, completeness));

    [Fact]
    public void Eight_digits_under_use_7_are_sought_as_an_ISSN_too()
    {
        var asIsbn = new TermQuery(Points["isbn"], Match.FirstWords, "0378-5955");
        var asIssn = asIsbn with { Point = Points["issn"] };

        Assert.Equal(new BooleanQuery(Operator.Or, asIsbn, asIssn), Map("0378-5955", Use.Isbn));
    }

    [Fact]
    public void Several_language_codes_must_all_be_there() => Assert.Equal(
        new BooleanQuery(Operator.And, Map("eng", Use.Language), Map("fre", Use.Language)),
        Map("eng fre", Use.Language));

    [Fact]
    public void Not_equal_is_all_other_records() => Assert.Equal(
        new BooleanQuery(Operator.AndNot, new AllRecords(), Map("tide", Use.Title)),
        Map("tide", Use.Title, Bib1Relation.NotEqual));

    [Fact]
    public void Always_matches_finds_the_records_that_have_the_access_point() => Assert.Equal(
        new TermQuery(Title, Match.Words, $"{Mask.AnyRun}"), Map("", Use.Title, Bib1Relation.AlwaysMatches));

    [Fact]
    public void Always_matches_in_any_field_finds_all_records() =>
        Assert.Equal(new AllRecords(), Map("", Use.Any, Bib1Relation.AlwaysMatches));

    [Theory]
    [InlineData(Bib1Relation.Absent)]
    [InlineData(Bib1Relation.Equal)]
    [InlineData(Bib1Relation.AlwaysMatches)]
    public void The_all_records_search_ignores_its_term(Enum relation) =>
        Assert.Equal(new AllRecords(), MapAllRecords(relation));

    [Fact]
    public void The_all_records_search_cannot_be_negated() => Assert.Equal(
        Condition.UnsupportedAttributeCombination, RefusalOf(() => MapAllRecords(Bib1Relation.NotEqual)).Condition);

    [Theory]
    [InlineData(Bib1Relation.Less, false)]
    [InlineData(Bib1Relation.LessOrEqual, true)]
    public void An_earlier_date_is_a_range_without_a_start(Enum relation, bool isIncluded) =>
        Assert.Equal(new RangeQuery(Year, null, "1990", IncludesTo: isIncluded), Map(" 1990 ", Use.Year, relation));

    [Theory]
    [InlineData(Bib1Relation.Greater, false)]
    [InlineData(Bib1Relation.GreaterOrEqual, true)]
    public void A_later_date_is_a_range_without_an_end(Enum relation, bool isIncluded) =>
        Assert.Equal(new RangeQuery(Year, "1990", null, IncludesFrom: isIncluded), Map("1990", Use.Year, relation));

    [Fact]
    public void Another_date_is_an_earlier_or_a_later_one()
    {
        var earlier = Map("1990", Use.Year, Bib1Relation.Less);
        var later = Map("1990", Use.Year, Bib1Relation.Greater);

        Assert.Equal(new BooleanQuery(Operator.Or, earlier, later), Map("1990", Use.Year, Bib1Relation.NotEqual));
    }

    [Theory]
    [InlineData("1989 1991")]
    [InlineData("1989-1991")]
    [InlineData("1989 / 1991")]
    [InlineData("1989,1991")]
    public void Within_takes_two_dates(string text) =>
        Assert.Equal(new RangeQuery(Year, "1989", "1991"), Map(text, Use.Year, Bib1Relation.Within));

    [Theory]
    [InlineData("high tide", Use.Title, Bib1Structure.Word)]
    [InlineData("eng fre", Use.Language, Bib1Structure.Word)]
    [InlineData("1990", Use.Year, Bib1Relation.Within)]
    public void A_term_that_does_not_suit_its_attributes_is_refused(string text, params object[] attributes) =>
        Assert.Equal(new Diagnostic(Condition.IllegalTermForAttribute, text), RefusalOf(() => Map(text, attributes)));

    [Theory]
    [InlineData(Bib1Relation.Less)]
    [InlineData(Bib1Relation.Within)]
    [InlineData(Bib1Structure.Year)]
    [InlineData(Bib1Structure.Date)]
    [InlineData(Bib1Structure.WordList, Bib1Position.FirstInField)]
    [InlineData(Bib1Structure.WordList, Bib1Completeness.CompleteField)]
    public void A_combination_without_a_meaning_for_text_is_refused(params object[] attributes)
    {
        var refusal = RefusalOf(() => Map("high tide", [Use.Title, .. attributes]));

        Assert.Equal(Condition.UnsupportedAttributeCombination, refusal.Condition);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(false, Bib1Structure.Word, Bib1Position.FirstInField)]
    [InlineData(true, Bib1Position.FirstInField)]
    [InlineData(true, Bib1Structure.Phrase)]
    [InlineData(true, Bib1Structure.Word, Bib1Completeness.CompleteField)]
    public void A_scan_lists_headings_or_words(bool listsHeadings, params object[] attributes) =>
        Assert.Equal(listsHeadings, Bib1Terms.ScansHeadings(Read([Use.Title, .. attributes])));

    private static Bib1Attributes Read(object[] attributes) =>
        Bib1Attributes.Read([.. attributes.Cast<Enum>().Select(Attribute)], Oid.Bib1, Points);

    private static Query Map(string text, params object[] attributes) => Bib1Terms.ToQuery(Read(attributes), text);

    private static Query MapAllRecords(Enum relation)
    {
        AttributeElement[] attributes = [Named(Bib1Type.Use, "_ALLRECORDS"), Attribute(relation)];
        return Bib1Terms.ToQuery(Bib1Attributes.Read(attributes, Oid.Bib1, Points), "ignored");
    }
}
