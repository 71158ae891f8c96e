using Catalog.Marc.Tests.Reading;
using static Catalog.Marc.Tests.Reading.TestFiles;
using static Testing.Records;

namespace Catalog.Marc.Tests.Unimarc;

public class UnimarcReadingTests
{
    public static TheoryData<string> Formats => [.. Writers.Keys];

    [Theory]
    [InlineData(true, "200 1_ $aTides")]
    [InlineData(true, "100 __ $a19990524d1998    m  y0frey50      ba")]
    [InlineData(false, "200 1_ $aLocal", "245 00 $aTides")]
    [InlineData(false, "100 1_ $aRivers, Ann, and a name that is long enough")]
    public void Each_record_is_told_by_its_fields_whatever_its_leader_says(bool isUnimarc, params string[] lines)
    {
        var read = Read(Write("marc", Book("a", lines), UnimarcBook("b", lines)));

        Assert.All(read, each => Assert.Equal(isUnimarc, each.Record!.IsUnimarc));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_record_comes_back_from_every_format_with_its_own_leader(string format)
    {
        var record = UnimarcBook("a", ProcessingData("0103"), "200 1_ $a\u0098L'\u009Cété");

        var read = Assert.Single(Read(Write(format, record)));

        Assert.Equal(record.ToString(), read.Record!.ToString());
        Assert.Empty(read.Repairs);
    }

    [Theory]
    [InlineData("0103", "\u00C2Economie fran\u00D0caise, \u00FAuvres", "Économie française, œuvres", "")]
    [InlineData("0103", "\u0088L'\u0089\u00C2et\u00C2e", "\u0098L'\u009Cété", "")]
    [InlineData("0103", "Vi\u00D6\u00C3et, q\u00C2q, \u00DDn\u00DFg", "Việt, qq\u0301, n\u0360g", "")]
    [InlineData("0103", "Caf\u00C3\u00A9", "Café", "")]
    [InlineData("0103", "L'\u00E9t\u00E9 \u00E0 Orl\u00E9ans", "L'été à Orléans", "garbled")]
    [InlineData("    ", "L'\u00C2et\u00C2e \u00C1a Orl\u00C2eans", "L'été à Orléans", "garbled")]
    [InlineData("01  ", "R\u00E2le \u00E0 P\u00E9rouse", "Râle à Pérouse", "")]
    [InlineData("50  ", "\u00C2\u0088Le \u00C2\u0089monde", "\u0098Le \u009Cmonde", "control-characters")]
    [InlineData("0102", "\e(Nmir", "(Nmir", "control-characters garbled")]
    public void The_bytes_decide_the_character_set(string declared, string bytes, string title, string repairs)
    {
        var read = Assert.Single(Read(Declaring(declared, $"200 1 |a{bytes}")));

        Assert.Equal(title, read.Record!.First("200")!.Value.Text);
        Assert.Equal(repairs, read.Kinds());
    }

    [Fact]
    public void An_accent_at_the_end_of_a_subfield_stays_in_it() => Assert.Equal(
        ["$aCafé\u0301$eet thé"],
        Read(Declaring("0103", "200 1 |aCaf\u00C2e\u00C2|eet th\u00C2e"), "iso-5426")[0].Record!.Values("200"));

    [Fact]
    public void A_record_that_was_recoded_declares_Unicode() =>
        Assert.EndsWith("frey50      ba", Read(Declaring("0103", "200 1 |aCaf\u00C2e"))[0].Record!.Values("100")[0]);

    [Fact]
    public void An_authority_record_is_rejected_and_not_taken_for_holdings()
    {
        var authority = new MarcRecord("00000nx  a2200000   450 ", UnimarcBook("a", "200 _1 $aHugo").Fields);

        Assert.Contains("UNIMARC authority", Assert.Single(Read(Write("marc", authority))).Fault);
    }

    private static byte[] Declaring(string sets, string line) =>
        Raw(' ', ProcessingData(sets).Replace("__ $", "  |"), line);
}
