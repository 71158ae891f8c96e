using System.Buffers;
using System.Text;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Storage;
using Catalog.Index.Tests.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using static Testing.Records;

namespace Catalog.Index.Tests.Viewing;

public sealed class WithholdingTests : IDisposable
{
    private static readonly RecordKey Linked = new("UNICORN", "", "linked");

    private readonly TestCatalogue test = new();

    public WithholdingTests() => test.Load(
        Book("linked",
            "024 7_ $ahttp://hidden.example/number$2uri",
            "100 1_ $aRivers, Ann.$uTide Institute$0(DLC)n1$0http://hidden.example/name$1https://hidden.example/person",
            "245 00 $aAbout www.title.example",
            "500 __ $aAlso at WWW.hidden.example/bare.",
            "505 0_ $aEbb -- Flood$uhttp://hidden.example/contents",
            "506 __ $uhidden.example/terms",
            "520 __ $aA summary (https://hidden.example/summary), in short.",
            "530 __ $aOnline too$uhttp://hidden.example/other",
            "776 08 $tAbout$oftp://hidden.example/file",
            "856 40 $uhttp://hidden.example/text",
            "857 40 $uhttp://hidden.example/archive",
            "880 __ $6540-00$aTerms$uhttp://hidden.example/script",
            "852 __ $bMAIN$hQP 1",
            "866 __ $av.1-5$zLater ones at http://hidden.example/volumes"),
        Book("secret", "245 00 $aSecret"));

    private View WithoutLinks => test.Catalogue.View(new Restriction([], Links: false));

    private View Denying => test.Catalogue.View(new Restriction([new Denial("UNICORN", "wti=secret")]));

    [Fact]
    public void No_format_has_an_address_for_a_user_without_links() =>
        Assert.All([RecordFormat.Marc21, RecordFormat.Marc8, RecordFormat.Sutrs, .. RecordFormat.Xml], format =>
        {
            Assert.Contains("hidden.example", Text(format, test.Catalogue.Unrestricted.Fetch(Linked)!.Record));
            Assert.DoesNotContain("hidden.example", Text(format, WithoutLinks.Fetch(Linked)!.Record));
        });

    [Theory]
    [InlineData("100", "$aRivers, Ann.$uTide Institute$0(DLC)n1")]
    [InlineData("245", "$aAbout www.title.example")]
    [InlineData("505", "$aEbb -- Flood")]
    [InlineData("506", null)]
    [InlineData("520", "$aA summary ([link withheld]), in short.")]
    public void The_text_around_a_withheld_address_stays(string tag, string? expected) =>
        Assert.Equal(expected, WithoutLinks.Fetch(Linked)!.Record.Description.Values(tag).SingleOrDefault());

    [Theory]
    [InlineData("note", "hidden")]
    [InlineData("any", "https://hidden.example/summary")]
    [InlineData("identifier", "http://hidden.example/number")]
    [InlineData("resource-id", "http://hidden.example/archive")]
    public void An_address_is_found_only_by_those_who_may_see_it(string point, string term)
    {
        Assert.Equal("linked", test.Ids(test.Term(point, term)));
        Assert.Equal("", test.Ids(test.Term(point, term), WithoutLinks));
    }

    [Fact]
    public void No_scan_lists_an_address_to_a_user_without_links()
    {
        var entries = from point in test.Catalogue.AccessPoints.All
                      from headings in Enumerable.Range(0, 2)
                      let scan = new ScanQuery(point, headings == 1, "", 500)
                      from entry in WithoutLinks.Scan(WithoutLinks.Scope("UNICORN"), scan).Entries
                      select $"{entry.Term} {entry.Display}";

        Assert.DoesNotContain(entries, entry => entry.Contains("hidden"));
    }

    [Fact]
    public void Dublin_Core_and_MODS_carry_the_records_own_address_and_MARC_does_not()
    {
        test.Catalogue.RecordAddress = key => $"https://library.example/record/{key.Id}";
        var record = WithoutLinks.Fetch(Linked)!.Record;
        const string Address = ">https://library.example/record/linked<";

        Assert.All([record, record.Brief(), record.With(record.Description), record.ShortenedUntil(_ => true)!], form =>
        {
            Assert.Contains(Address, Text(RecordFormat.OaiDublinCore, form));
            Assert.Contains(Address, Text(RecordFormat.Mods, form));
            Assert.DoesNotContain(Address, Text(RecordFormat.MarcXml, form));
        });
    }

    [Fact]
    public void A_narrowed_view_withholds_what_either_does()
    {
        var both = Denying.NarrowedBy(WithoutLinks);

        Assert.Equal("linked", test.Ids(new AllRecords(), both));
        Assert.Null(both.Fetch(Linked)!.Record.Description.First("856"));
        Assert.Same(both, both.NarrowedBy(Denying));
    }

    [Fact]
    public void A_hit_that_has_since_come_under_a_denial_is_withheld()
    {
        var hit = Denying.Fetch(Linked)!;
        Assert.Single(Denying.FetchHits([hit.RowId], hit.Changed));

        test.Load(Book("linked", "245 00 $aSecret now"));
        Assert.Empty(Denying.FetchHits([hit.RowId], hit.Changed));
    }

    [Fact]
    public void A_denial_whose_name_is_no_base_applies_its_command_everywhere() =>
        Assert.Equal("linked",
            test.Ids(new AllRecords(), test.Catalogue.View(new([new Denial("NOBASE", "wti=secret")]))));

    public void Dispose() => test.Dispose();

    private static string Text(RecordFormat format, DeliveredRecord record)
    {
        var output = new ArrayBufferWriter<byte>();
        format.Write(record, output);
        return Encoding.UTF8.GetString(output.WrittenSpan);
    }
}
