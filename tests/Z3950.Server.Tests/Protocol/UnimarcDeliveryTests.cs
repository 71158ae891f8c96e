using System.Buffers;
using System.Text;
using Catalog.Index.Queries.Find;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Services;
using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

public sealed class UnimarcDeliveryTests : IDisposable
{
    private static readonly Source Source = new("UNICORN", new Base("UNICORN", "UNICORN", false), WantsMarc8: false);

    private readonly ArrayBufferWriter<byte> buffer = new();

    private readonly TestTarget target = new(
        Book("owls", "245 00 $aOwls"),
        UnimarcBook(
            "tides",
            [
                "003 http://example.org/1", ProcessingData("0103"), "200 1_ $a<<Les >>marées",
                "300 __ $aVoir www.example.org", "856 4_ $uhttp://example.org", "955 1_ $b1990-$cParis",
                "995 __ $bSUD$eSalle$f0$n2027-07-17$p12 EUR$90", "995 __ $bSUD$fgone$01$91",
                .. Enumerable.Range(1, 20).Select(number => $"995 __ $bSUD$eSalle$f{number}$9{number}"),
            ]));

    public void Dispose() => target.Dispose();

    [Fact]
    public void The_original_is_delivered_in_Unicode_with_its_own_leader()
    {
        var record = Present("tides");

        Assert.Equal(["$a<<Les >>marées"], record.Values("200"));
        Assert.Equal(Line(ProcessingData()).Text, record.First("100")!.Value.Text);
        Assert.Matches("^.{5}nam0 22.{8}450 ", Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    [Fact]
    public void Its_holdings_are_the_public_ones()
    {
        var record = Present("tides");

        Assert.Equal("$bSUD$cSUD$eCHECKEDOUT$f0$n2027-07-17", record.Values("995")[0]);
        Assert.Equal(21, record.Values("995").Length);
        Assert.Equal(["$cParis$r1990-"], record.Values("955"));
    }

    [Fact]
    public void Holdings_that_do_not_fit_are_shortened_with_a_note() =>
        Assert.Contains(Present("tides", limit: 700).Values("300"), note => note.Contains("of 21 copies"));

    [Fact]
    public void A_brief_record_has_neither_notes_nor_holdings() =>
        Assert.Equal("001 100 200", string.Join(' ', Present("tides", "B").Fields.Select(field => field.Tag)));

    [Fact]
    public void A_user_without_links_gets_none_in_the_original() => Assert.DoesNotContain(
        "example.org", Catalog.Marc.Delivery.ExternalLinks.WithholdInUnimarc(Present("tides")).ToString());

    [Theory]
    [InlineData("owls", "", false)]
    [InlineData("owls", "unimarcxml", true)]
    public void A_record_that_came_as_MARC_21_has_a_diagnostic_in_its_place(string id, string elementSet, bool isXml) =>
        Assert.Equal(Condition.RecordNotInSyntax, Build(id, elementSet, isXml ? Oid.TextXml : Oid.Unimarc)!.Condition);

    [Theory]
    [InlineData("tides", "UNIMARC", "200")]
    [InlineData("owls", "MARC21", "245")]
    public void MarcXchange_has_each_record_as_it_came(string id, string format, string tag)
    {
        Assert.Null(Build(id, "marcxchange", Oid.TextXml));

        Assert.Contains($"format=\"{format}\"", Encoding.UTF8.GetString(buffer.WrittenSpan));
        Assert.NotNull(Written().First(tag));
    }

    [Fact]
    public void A_list_of_syntaxes_gives_UNIMARC_only_if_nothing_else_will_do()
    {
        Assert.Equal(Oid.Marc21, SyntaxFrom(Oid.Unimarc, Oid.Marc21));
        Assert.Equal(Oid.Rusmarc, SyntaxFrom(Oid.Rusmarc));

        static Oid SyntaxFrom(params Oid[] syntaxes) => RecordFormChoice
            .Choose(Composition.Default with { Syntaxes = syntaxes }, null, Source, TermEncoding.Unknown).Syntax;
    }

    private MarcRecord Present(string id, string elementSet = "F", int limit = 100_000)
    {
        Assert.Null(Build(id, elementSet, Oid.Unimarc, limit));
        return Written();
    }

    private MarcRecord Written() =>
        new MarcFile("record", new MemoryStream(buffer.WrittenSpan.ToArray())).Records().Single().Record!;

    private Diagnostic? Build(string id, string elementSet, Oid syntax, int limit = 100_000)
    {
        var view = target.Catalogue.Unrestricted;
        var query = FindParser.Parse($"sys={id}", target.Catalogue.AccessPoints);
        using var hits = view.Search(view.Scope("UNICORN"), query);
        var composition = Composition.Default with { Generic = new Specification(elementSet) };
        var form = RecordFormChoice.Choose(composition, syntax, Source, TermEncoding.Unknown);
        var builder = new RecordBuilder(target.OpenSession(), limit, buffer);
        return builder.Build(view.Fetch(hits, 0, 1).Single(), form, out _);
    }
}
