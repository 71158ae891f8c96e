using System.Text;
using CsCheck;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Tests;

public class PqfParserTests
{
    private static readonly string[] Logged =
    [
        "tides",
        "\"\"",
        "@attr 1=4 @attr 5=1 \"high \\\"tide\\\" été\"",
        "@attr \"1=subject heading\" \"@and\"",
        "@attrset 1.2.840.10003.3.2 @attr 1.2.840.10003.3.1 1=1 a",
        "@and @or a b @not c @set earlier",
        "@prox 1 3 0 2 p 8 a b",
        "\"caf\\xE2e\\x1B\"",
        "cql:dc.title = \"a b\"",
    ];

    public static TheoryData<string> LoggedQueries => [.. Logged];

    [Theory]
    [MemberData(nameof(LoggedQueries))]
    public void A_logged_query_is_read_back_as_it_was(string query) => Assert.Equal(query, Respelt(query));

    [Theory]
    [InlineData("  @attrset Bib-1   @attr bib1 1=4\t{a b} ", "@attr 1.2.840.10003.3.1 1=4 \"a b\"")]
    [InlineData("@attr 1=4 @or a @attr 1=21 b", "@or @attr 1=4 a @attr 1=21 b")]
    [InlineData("@term string @attr 1=4 a\\ b", "@attr 1=4 \"a b\"")]
    [InlineData("@prox void 3 1 2 known 2 a b", "@prox 0 3 1 2 k 2 a b")]
    [InlineData("a\\tb", "\"a\\x09b\"")]
    public void Other_spellings_are_taken_too(string typed, string logged) => Assert.Equal(logged, Respelt(typed));

    [Theory]
    [InlineData("", "ends where a term")]
    [InlineData("@and a", "ends where a term")]
    [InlineData("@attr 1=4 high tide", "\"tide\" comes after its end")]
    [InlineData("\"high tide", "closing \"")]
    [InlineData("@near a b", "@near is no operator")]
    [InlineData("@attr use=4 a", "not an attribute")]
    [InlineData("@attr title a", "no attribute set")]
    [InlineData("@term oid a", "cannot be searched")]
    [InlineData("@prox 0 near 1 2 k 2 a b", "distance is a number")]
    [InlineData("@prox 0 1 1 2 x 2 a b", "k or p")]
    public void A_malformed_query_is_explained(string query, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => PqfParser.Parse(query)).Message);

    [Fact]
    public void A_query_that_the_log_has_cut_is_refused() =>
        Assert.Throws<FormatException>(() => PqfParser.Parse(Respelt(new string('a', 5000))));

    [Fact]
    public void Endless_nesting_is_refused() =>
        Assert.Throws<FormatException>(() => PqfParser.Parse(string.Concat(Enumerable.Repeat("@or ", 100_000))));

    [Fact]
    public void Any_bytes_of_a_term_survive_the_log() => Gen.Byte.Array[0, 6].ForAll(bytes =>
    {
        var logged = Pqf.Of(new TermOperand([], new TextTerm(bytes)), Oid.Bib1);

        var read = (TermOperand)((RpnQuery)PqfParser.Parse(logged)).Root;

        Assert.Equal(bytes, ((TextTerm)read.Term).Bytes);
    });

    [Fact]
    public void A_term_that_looks_like_CQL_stays_a_term() =>
        Assert.IsType<RpnQuery>(PqfParser.Parse(Respelt("\"cql:a\"")));

    [Fact]
    public void Damaged_queries_are_read_or_refused()
    {
        byte[][] seeds = [.. Logged.Select(Encoding.UTF8.GetBytes)];
        byte[][] fragments = [.. new[] { "@", "\"", "\\", "{", "=", " ", "\\x", "." }.Select(Encoding.UTF8.GetBytes)];

        Fuzzing.Run(seeds, fragments, input =>
        {
            var fault = Record.Exception(() => PqfParser.Parse(Encoding.UTF8.GetString(input)));
            Assert.True(fault is null or FormatException, $"{fault}");
        });
    }

    private static string Respelt(string query) => Pqf.Of(PqfParser.Parse(query));
}
