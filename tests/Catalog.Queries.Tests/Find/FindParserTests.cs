using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;

namespace Catalog.Queries.Tests.Find;

public class FindParserTests
{
    private static readonly AccessPointTable Points = new();

    [Theory]
    [InlineData("wti=(tide", "character 5", "never closed")]
    [InlineData("wxx=tide", "character 1", "no code")]
    [InlineData("tide and", "the end", "a term must follow")]
    [InlineData("not tide", "character 1", "alldocuments")]
    [InlineData("wyr=1999->1990", "character 9", "sorts after")]
    [InlineData("tide)", "character 5", "never opened")]
    [InlineData("\"tide", "character 1", "quotation mark is never closed")]
    [InlineData("\"\"", "character 1", "nothing between")]
    [InlineData("wti=or tide", "character 5", "put it in quotation marks")]
    [InlineData("wti=", "the end", "must follow wti=")]
    [InlineData("tit=\"high\" tide", "character 12", "the whole heading")]
    [InlineData("high %1000 tide", "character 6", "at most 999")]
    [InlineData("wti=high % wau=doe", "character 10", "the same code")]
    [InlineData("wyr~=1990", "character 1", "codes of words")]
    [InlineData("wyr=soon", "character 5", "no year")]
    [InlineData("wyr=->", "character 5", "needs an end")]
    [InlineData("tit=a->b", "character 6", "not of headings")]
    [InlineData("wti=a?->b", "character 7", "wildcards")]
    public void An_error_names_the_place_and_the_cause(string command, string place, string cause) =>
        Assert.Matches($"{place} .*{cause}", FaultOf(command));

    [Theory]
    [InlineData(" ", 1, "empty")]
    [InlineData("a", 32_001, "longer than")]
    [InlineData("(", 101, "nested only")]
    [InlineData("a or ", 1001, "only 1,000 terms")]
    public void A_command_past_a_limit_is_refused(string piece, int times, string cause) =>
        Assert.Contains(cause, FaultOf(string.Concat(Enumerable.Repeat(piece, times))));

    [Fact]
    public void With_adjacency_words_are_a_phrase() => Assert.Equal(
        new TermQuery(Points.Any, Match.Phrase, "high tide"), FindParser.Parse("high tide", Points, adjacency: true));

    [Fact]
    public void A_tilde_before_the_equals_sign_forgives_until_the_next_code() => Assert.Equal(
        new BooleanQuery(
            Operator.AndNot,
            new FreeTextQuery(Points["title"], "high tide", NeedsAllWords: true),
            new TermQuery(Points["author"], Match.Words, "doe")),
        FindParser.Parse("wti~=high tide ~wau=doe", Points));

    [Fact]
    public void The_word_FIND_may_come_before_a_code() =>
        Assert.Equal(FindParser.Parse("wti=tide", Points), FindParser.Parse("find wti=tide", Points));

    [Fact]
    public void Several_words_under_a_W_code_of_identifiers_are_one_code_or_each_a_code()
    {
        var whole = new TermQuery(Points["language"], Match.Words, "eng fre");
        var each = new BooleanQuery(Operator.And, whole with { Text = "eng" }, whole with { Text = "fre" });

        Assert.Equal(new BooleanQuery(Operator.Or, whole, each), FindParser.Parse("wln=eng fre", Points));
    }

    private static string FaultOf(string command) =>
        Assert.Throws<QueryException>(() => FindParser.Parse(command, Points)).Message;
}
