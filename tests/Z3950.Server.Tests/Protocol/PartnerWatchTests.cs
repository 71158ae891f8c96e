using System.Net;
using Catalog.Services.Partners;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Services;
using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>What the staff page is told of a session's requests.</summary>
public sealed class PartnerWatchTests : IClassFixture<PartnerWatchTests.Books>, IDisposable
{
    private const string Ill = "ill";

    private readonly PartnerActivity activity = new([Ill], TimeProvider.System);
    private readonly PartnerSettings partner = new() { User = ["partner"], MessageSize = 2000 };
    private readonly RequestDispatcher dispatcher;

    public PartnerWatchTests(Books books)
    {
        var settings = new Z3950Settings { TruncationLimit = 1, PreferredMessageSize = 2000, MaximumRecordSize = 2000 };
        dispatcher = books.Target.CreateDispatcher(settings, new() { [Ill] = partner }, activity);
    }

    private PartnerRequest Latest => activity.Latest(Ill)[0];

    [Fact]
    public async Task A_request_has_its_user_database_and_query()
    {
        await SignInAsync("PARTNER");
        await SearchAsync("@attr 1=4 waves");

        var expected = new PartnerRequest("search", "UNICORN", "@attr 1=4 waves", "1 hits")
        {
            Address = $"{IPAddress.Loopback}",
            Client = "Test",
            User = "partner",
        };
        Assert.Equal(expected, Latest with { At = default, Replay = null });
    }

    [Theory]
    [InlineData("UNICORN", "nothing", "NoHits", "Indexing:Zones")]
    [InlineData("LAW", "waves", "Refused", "Databases:UNICORN:Aliases")]
    [InlineData("UNICORN", "@attr 5=1 w", "Refused", "Partners:ill:TruncationSucceeds=true")]
    [InlineData("UNICORN", "@attr 1=9999 waves", "Refused", "none")]
    public async Task A_search_that_goes_wrong_names_its_cure(
        string database, string query, string trouble, string cure)
    {
        await SignInAsync("partner");
        await SearchAsync(query, database);

        Assert.Equal(trouble, $"{Latest.Trouble}");
        Assert.StartsWith(cure, Latest.Cure ?? "none");
    }

    [Fact]
    public async Task A_cut_that_the_client_is_not_told_of_is_shown()
    {
        partner.TruncationSucceeds = true;
        await SignInAsync("partner");

        var response = await SearchAsync("@attr 5=1 w");

        Assert.Null(response.Retrieval.Failure);
        Assert.Equal(RequestTrouble.Incomplete, Latest.Trouble);
    }

    [Fact]
    public async Task An_oversize_record_is_shown_with_the_query_that_found_it()
    {
        await SignInAsync("partner");
        await SearchAsync("long");
        await SearchAsync("waves", set: "later");
        var byTitle = new SortKeySpec("title", null, null, Relation: 0, CaseSensitivity: 0, MissingValueAction.Null);
        await dispatcher.AnswerAsync(new SortRequest(["first"], "sorted", [byTitle]));
        await PresentAsync("sorted", count: 1);

        Assert.Equal("long", Latest.Query);
        Assert.Equal("over 2000 bytes: long was refused", Latest.Outcome);
        Assert.Equal("Partners:ill:MessageSize", Latest.Cure);
    }

    [Fact]
    public async Task No_setting_cures_a_size_that_the_client_has_asked_for()
    {
        await SignInAsync("partner", recordSize: 1500);
        await SearchAsync("long");
        await PresentAsync("first", count: 1);

        Assert.Equal(RequestTrouble.Oversize, Latest.Trouble);
        Assert.Null(Latest.Cure);
    }

    [Fact]
    public async Task A_shortened_record_that_is_left_for_the_next_message_is_not_yet_oversize()
    {
        await SignInAsync("partner");
        await SearchAsync("tides");
        await PresentAsync("first", count: 2);

        Assert.Equal(RequestTrouble.None, Latest.Trouble);
        Assert.Equal("Partners:ill:MessageSize", Latest.Cure);
    }

    [Fact]
    public async Task Of_other_clients_only_refusals_and_oversize_records_are_kept_and_no_unknown_name()
    {
        await SignInAsync("a-mistyped-password");
        await SearchAsync("nothing");
        await SearchAsync("waves", "LAW");
        await SearchAsync("long");
        await PresentAsync("first", count: 1);

        var kept = activity.Latest(partner: null);
        Assert.Equal([RequestTrouble.Oversize, RequestTrouble.Refused], kept.Select(request => request.Trouble));
        Assert.All(kept, request => Assert.Equal("", request.User));
    }

    [Fact]
    public async Task Requests_that_go_well_do_not_push_out_those_that_did_not()
    {
        await SignInAsync("partner");
        await SearchAsync("nothing");
        for (var count = 0; count < 2 * PartnerActivity.MostKept; count++)
        {
            await SearchAsync("waves");
        }

        var kept = activity.Latest(Ill);
        Assert.Equal(PartnerActivity.MostKept + 1, kept.Count);
        Assert.Equal("nothing", kept[^1].Query);
    }

    public void Dispose() => dispatcher.Dispose();

    private async Task SignInAsync(string user, int recordSize = 0) => await dispatcher.AnswerAsync(
        TestTarget.InitRequest with { Credentials = new(user, ""), Software = "Test", MaximumRecordSize = recordSize });

    private async Task<SearchResponse> SearchAsync(string query, string database = "UNICORN", string set = "first") =>
        (SearchResponse)await dispatcher.AnswerAsync(new SearchRequest(set, true, [database], PqfParser.Parse(query)));

    private async Task PresentAsync(string set, int count) => await dispatcher.AnswerAsync(
        new PresentRequest(set, [new RecordRange(Start: 1, count)], Composition.Default, Syntax: null));

    public sealed class Books : IDisposable
    {
        internal TestTarget Target { get; } = new(
            Book("waves", "245 00 $aWaves and tides"),
            Book("winds", ["245 00 $aWinds and tides", .. Enumerable.Repeat("926 __ $aMAIN$bSTACKS$cGC301", 200)]),
            Book("long", "245 00 $aLong", $"500 __ $a{new string('x', 3000)}"));

        public void Dispose() => Target.Dispose();
    }
}
