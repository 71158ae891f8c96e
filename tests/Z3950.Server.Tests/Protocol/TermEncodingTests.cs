using System.Text;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Bytes are written here as the Latin-1 characters of the same numbers.</summary>
public class TermEncodingTests
{
    [Theory]
    [InlineData("tide", "tide")]
    [InlineData("caf\u00C3\u00A9", "café")]
    [InlineData("caf\u00E2e", "cafâe", "café")]
    [InlineData("&#x043C;", "м", "&#x043C;")]
    public void Without_negotiation_a_term_is_judged_by_its_bytes(string bytes, params string[] expected) =>
        Assert.Equal(expected, Readings(TermEncoding.Unknown, bytes));

    [Fact]
    public void A_client_that_takes_MARC8_records_likely_sends_MARC8_terms() =>
        Assert.Equal(["café", "cafâe"], Readings(TermEncoding.Unknown, "caf\u00E2e", prefersMarc8: true));

    [Fact]
    public void Bytes_that_are_not_in_the_agreed_encoding_are_refused() => Assert.Equal(
        new Diagnostic(Condition.UnconvertibleTerm, "the bytes E9 are not UTF-8"),
        Bib1.RefusalOf(() => Readings(TermEncoding.Utf8, "\u00E9")));

    [Fact]
    public void A_scanned_term_survives_latin1()
    {
        var sent = Encoding.Latin1.GetString(TermEncoding.Latin1.EncodeExactly("été мир"));

        Assert.Equal("été &#x43C;&#x438;&#x440;", sent);
        Assert.Equal(["été мир"], Readings(TermEncoding.Latin1, sent));
    }

    private static string[] Readings(TermEncoding encoding, string bytes, bool prefersMarc8 = false)
    {
        var readings = encoding.Readings(Encoding.Latin1.GetBytes(bytes), prefersMarc8);
        return [.. readings.Select(reading => reading.Replace("e\u0301", "é"))];
    }
}
