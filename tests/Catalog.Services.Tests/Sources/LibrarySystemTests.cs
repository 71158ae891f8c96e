using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc;

namespace Catalog.Services.Tests.Sources;

/// <summary>
/// Stand-ins with the quirks that the four systems' code and manuals show. None of the systems itself is run here.
/// </summary>
public sealed class LibrarySystemTests : IDisposable
{
    private const string Later = "2027-02-01T10:00:00Z";

    private readonly PullSite site = new();

    private StandInProvider Provider => site.Provider;

    private int Titles => site.Ids.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

    public void Dispose() => site.Dispose();

    [Fact]
    public void Koha_is_pulled_under_the_prefix_that_has_items_and_a_loan_follows()
    {
        ActAsKoha();
        site.Pull();
        Provider.Put("KOHA:2", KohaBook(2, "$q2027-07-17"), Later);

        site.Pull();

        Assert.Equal("2027-07-17", Assert.Single(site.CopiesOf("title2")).DueDate);
    }

    [Fact]
    public void Koha_deletes_by_its_biblionumber_which_is_not_the_001()
    {
        ActAsKoha();
        site.Pull();
        Provider.Put("KOHA:2", record: null, Later);

        site.Pull();

        Assert.Equal((4, ""), (Titles, site.Library.Find("wti=title2")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<record/>")]
    [InlineData("<record><leader>00000nam a2200000 a 4500</leader></record>")]
    [InlineData("<record><datafield tag='952'><subfield code='p'>B2</subfield></datafield></record>")]
    public void Kohas_empty_record_is_no_deletion(string metadata)
    {
        ActAsKoha();
        site.Pull();
        Provider.Put(new Offered("KOHA:2", Later, metadata, About: "There was an error decoding the metadata"));

        var report = site.Pull(full: true);

        Assert.Equal(5, Titles);
        Assert.Single(site.CopiesOf("title2"));
        Assert.Contains("KOHA:2", Assert.Single(report.Problems()));
    }

    [Fact]
    public void Kohas_deletion_takes_the_right_one_of_two_titles_with_the_same_001()
    {
        ActAsKoha();
        var twin = Provider.Records[1] with { Metadata = Provider.Records[1].Metadata!.Replace("ocm200", "ocm100") };
        Provider.Put(twin);
        site.Pull();
        Assert.Equal(5, Titles);
        Provider.Put("KOHA:2", record: null, Later);

        site.Pull();

        Assert.Equal(("ocm100", ""), (site.Library.Find("wti=title1"), site.Library.Find("wti=title2")));
    }

    [Fact]
    public void A_record_that_Kohas_paging_by_offset_has_skipped_is_not_deleted()
    {
        ActAsKoha();
        site.Home.Prefix = "marcxml";
        site.Pull();
        Provider.Quirk = asked =>
        {
            Provider.Drop(asked.Token is null ? "" : "KOHA:1");
            return null;
        };

        site.Pull(full: true);

        Assert.NotEmpty(site.Library.Find("wti=title3"));
    }

    [Fact]
    public void FOLIO_is_pulled_with_its_key_and_its_holdings_and_deletes_by_its_UUID()
    {
        ActAsFolio();
        site.Pull();
        Provider.Put("oai:folio.example.org:diku/uuid-2", record: null, Later);

        site.Pull();

        Assert.Equal((4, ""), (Titles, site.Library.Find("wti=title2")));
        Assert.Equal("B3", Assert.Single(site.CopiesOf("title3")).Barcode);
        Assert.Equal("marc21_withholdings", Provider.Lists[0].Arguments["metadataPrefix"]);
    }

    [Fact]
    public void FOLIOs_errors_are_read_whatever_their_HTTP_status()
    {
        ActAsFolio();
        site.PullUntil("offset=2&requestId=r+1/2");
        ActAsFolio();
        Provider.ForgetTokens();

        var afterExpiry = site.Pull();
        Provider.Records.Clear();
        var withoutChanges = site.Pull();

        Assert.Equal((5, true, true), (Titles, afterExpiry.IsClean, withoutChanges.IsClean));
    }

    [Fact]
    public void FOLIOs_key_is_in_no_message_when_it_is_refused()
    {
        ActAsFolio();
        site.Home.Oai = $"{Provider.Root}/oai/WRONGKEY";

        site.Pull();

        Assert.Contains("HTTP 401. Check the sign-in or key", site.News.Text);
        Assert.DoesNotContain("WRONGKEY", site.News.Text);
    }

    [Fact]
    public void Alma_without_a_set_gives_nothing_and_the_message_says_so()
    {
        ActAsAlma();

        Assert.Contains("It may need a set", Assert.Single(site.Pull().Faults));
    }

    [Fact]
    public void Almas_deletion_that_has_been_forgotten_is_made_up_for_by_the_full_pull()
    {
        ActAsAlma();
        site.Home.Set = "discovery";
        site.Pull();
        Provider.Drop("oai:alma.01EXAMPLE:992");
        site.Clock.Now += TimeSpan.FromDays(7);

        site.Pull();

        Assert.Equal("991 993 994 995", site.Ids);
    }

    [Fact]
    public void Evergreen_is_asked_by_the_second_although_it_announces_no_Z()
    {
        ActAsEvergreen();
        site.Pull();

        site.Pull();

        Assert.Equal(5, Titles);
        Assert.Equal("2027-02-01T09:45:00Z", Provider.Lists[^1].Arguments["from"]);
    }

    [Fact]
    public void Evergreens_change_that_moves_no_datestamp_comes_with_the_full_pull()
    {
        ActAsEvergreen();
        site.Pull();
        Provider.Put("oai:localhost:1", EvergreenBook(1, "Checked out"));

        site.Pull();
        var afterChanges = Assert.Single(site.CopiesOf("title1")).CurrentLocation;
        site.Pull(full: true);

        Assert.Equal(("Stacks", "CHECKEDOUT"), (afterChanges, site.CopiesOf("title1")[0].CurrentLocation));
    }

    private static MarcRecord KohaBook(int number, string loan = "") => Records.Book(
        $"ocm{number}00",
        $"245 00 $aTides title{number}",
        "942 __ $cBK",
        $"952 __ $aCPL$bCPL$cGEN$oQ{number}$pB{number}$yBK{loan}",
        $"999 __ $c{number}$d{number}");

    private static MarcRecord EvergreenBook(int number, string status) => Records.Book(
        $"{number}", $"245 00 $aTides title{number}", $"852 4_ $aStacks$bBR1$cQ{number}$dBR1$gB{number}$n{status}");

    private void OfferFive(string identifierStem, Func<int, MarcRecord> book)
    {
        foreach (var number in Enumerable.Range(1, 5))
        {
            Provider.Put($"{identifierStem}{number}", book(number));
        }
    }

    /// <summary>Items are switched on for one prefix, and a token's parts are joined by slashes.</summary>
    private void ActAsKoha()
    {
        site.Home.Oai = $"{Provider.Root}/cgi-bin/koha/oai.pl";
        Provider.Prefixes = ["oai_dc", "marc21", "marcxml"];
        Provider.MakeToken = (first, offset) => $"{first["metadataPrefix"]}/{offset}/{first["from"]}///0/0";
        Provider.AsServed = (record, prefix) => prefix == "marcxml" || record.Metadata is null
            ? record
            : record with { Metadata = Regex.Replace(record.Metadata, "<datafield tag='952'.*?</datafield>", "") };
        OfferFive("KOHA:", number => KohaBook(number));
    }

    /// <summary>The key is in the path, errors have an HTTP status, and the identifier has a UUID.</summary>
    private void ActAsFolio()
    {
        site.Home.Oai = $"{Provider.Root}/oai/eyJzIjoiS0VZIn0=";
        Provider.Prefixes = ["marc21", "oai_dc", "marc21_withholdings"];
        Provider.ErrorStatus = 404;
        Provider.MakeToken = (_, offset) => $"offset={offset}&requestId=r+1/2";
        Provider.Quirk = asked => asked.Address.Contains("/eyJzIjoiS0VZIn0=?")
            ? null
            : new WebReply($"Invalid API key in {asked.Address}", 401);
        OfferFive("oai:folio.example.org:diku/uuid-", number => Records.Book(
            $"in{number}",
            $"245 00 $aTides title{number}",
            $"952 ff $aUniversity$bCity$cMain$dStacks$eQ{number}$ibook$mB{number}$t0",
            $"999 ff $iuuid-{number}$t0"));
    }

    /// <summary>Nothing is published outside a set, and a token's parts are joined by at signs.</summary>
    private void ActAsAlma()
    {
        site.Home.Oai = $"{Provider.Root}/view/oai/01_EXAMPLE/request";
        Provider.Prefixes = ["unimarc", "marc21", "oai_dc"];
        Provider.MakeToken = (first, offset) => $"{first["from"]}@@{first["set"]}@{first["metadataPrefix"]}@{offset}";
        Provider.Quirk = asked => asked is { Verb: "ListRecords", Token: null } && asked.Arguments["set"] is null
            ? Provider.Error("noRecordsMatch")
            : null;
        OfferFive("oai:alma.01EXAMPLE:99", number => Records.Book($"99{number}", $"245 00 $aTides title{number}"));
    }

    /// <summary>Identify breaks the schema, and a token is Base64.</summary>
    private void ActAsEvergreen()
    {
        site.Home.Oai = $"{Provider.Root}/opac/extras/oai/biblio";
        Provider.Prefixes = ["oai_dc", "marcxml"];
        Provider.MakeToken = (_, offset) => Convert.ToBase64String(Encoding.UTF8.GetBytes($"marcxml>>>?${offset}"));
        Provider.Quirk = asked => asked.Verb != "Identify" ? null : Provider.Reply(
            "<Identify><deletedRecord>yes</deletedRecord><granularity>YYYY-MM-DDThh:mm:ss</granularity></Identify>");
        OfferFive("oai:localhost:", number => EvergreenBook(number, "Available"));
        Provider.Put("oai:localhost:5", EvergreenBook(5, "Available"), Later);
    }
}
