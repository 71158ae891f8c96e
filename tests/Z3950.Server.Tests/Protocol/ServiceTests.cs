using System.Text;
using System.Text.RegularExpressions;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Services;
using static Z3950.Server.Tests.Protocol.Bib1;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Search, Present, Scan, Sort and Delete, as decoded requests and responses without a socket.</summary>
public sealed class ServiceTests(SmallTarget fixture) : IClassFixture<SmallTarget>, IAsyncLifetime
{
    private const string Tides = "tides";
    private const int Ascending = 0;
    private const int CaseInsensitive = 1;

    private static readonly SortKeySpec ByTitle = new(
        "title", AttributeSet: null, Attributes: null, Ascending, CaseInsensitive, MissingValueAction.Null);

    private static readonly ScanRequest TitleScan = new(
        Databases: [], Oid.Bib1, Operand("tides", Use.Title), StepSize: null, Count: 2, Position: null);

    private readonly RequestDispatcher dispatcher = fixture.Target.CreateDispatcher();

    /// <summary>Every test begins in a session whose set "tides" holds the books "waves" and "bays".</summary>
    public async ValueTask InitializeAsync() => await BeginSessionAsync(TestTarget.InitRequest);

    public ValueTask DisposeAsync()
    {
        dispatcher.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task After_a_Close_only_Init_is_served()
    {
        await AskAsync<CloseResponse>(new CloseRequest(CloseReason.Finished));

        var close = await AskAsync<CloseResponse>(Present());

        Assert.Equal(CloseReason.ProtocolError, close.Reason);
    }

    [Fact]
    public async Task A_small_set_comes_with_the_search()
    {
        var search = await AskAsync<SearchResponse>(Search("tides") with { SmallSetUpperBound = 2 });

        Assert.Equal(2, search.Retrieval.Count);
    }

    [Fact]
    public async Task A_medium_set_brings_as_many_records_as_were_asked_for()
    {
        var request = Search("tides") with { LargeSetLowerBound = 10, MediumSetPresentNumber = 1 };

        Assert.Equal(1, (await AskAsync<SearchResponse>(request)).Retrieval.Count);
    }

    [Fact]
    public async Task A_search_succeeds_even_if_its_records_cannot_come_with_it()
    {
        var unknown = Composition.Default with { Generic = new Specification("T") };
        var request = Search("tides") with { SmallSetUpperBound = 2, SmallSetElements = unknown };

        var search = await AskAsync<SearchResponse>(request);

        Assert.Null(search.SetStatus);
        Assert.Equal(Condition.UnknownElementSetName, search.Retrieval.Failure?.Condition);
    }

    [Fact]
    public async Task A_CQL_query_may_ask_for_an_order()
    {
        await AskAsync<SearchResponse>(Search("") with { Query = new CqlText([.. "tides sortby dc.title"u8]) });

        Assert.Equal(["Bays", "Waves"], await TitlesAsync());
    }

    [Fact]
    public async Task A_query_of_another_type_is_refused() => Assert.Equal(
        Condition.UnsupportedQueryType, await RefusalAsync(Search("") with { Query = new OtherQuery(Type: 2) }));

    [Fact]
    public async Task A_set_is_replaced_only_if_the_request_allows_it() =>
        Assert.Equal(Condition.ResultSetExists, await RefusalAsync(Search("bays") with { Replace = false }));

    [Fact]
    public async Task A_set_needs_a_name() =>
        Assert.Equal(Condition.IllegalResultSetName, await RefusalAsync(Search("bays") with { ResultSetName = "" }));

    [Fact]
    public async Task A_set_has_a_name_of_its_own_only_if_Init_agreed_to_that()
    {
        await AskAsync<InitResponse>(TestTarget.InitRequest with { Options = Options.Search });

        Assert.Equal(Condition.ResultSetNamingNotAgreed, await RefusalAsync(Search("bays")));
    }

    [Fact]
    public async Task Too_many_databases_are_refused()
    {
        var request = Search("bays") with { Databases = [.. Enumerable.Repeat("UNICORN", 101)] };

        Assert.Equal(Condition.TooManyDatabases, await RefusalAsync(request));
    }

    [Fact]
    public async Task A_failed_search_empties_the_set_that_it_was_to_replace()
    {
        Assert.Equal(Condition.NoSuchDatabase, await RefusalAsync(Search("bays") with { Databases = ["NOWHERE"] }));

        Assert.Equal(Condition.PresentOutOfRange, await RefusalAsync(Present()));
    }

    [Fact]
    public async Task Overlapping_ranges_are_refused()
    {
        var request = Present() with { Ranges = [new(Start: 1, Count: 2), new(Start: 2, Count: 1)] };

        Assert.Equal(Condition.MalformedAdditionalRanges, await RefusalAsync(request));
    }

    [Fact]
    public async Task A_Present_stops_at_the_message_size_and_says_where()
    {
        await BeginSessionAsync(TestTarget.InitRequest with { PreferredMessageSize = 250 });

        var retrieval = (await AskAsync<PresentResponse>(Present())).Retrieval;

        Assert.Equal(PresentStatus.MessageSize, retrieval.Status);
        Assert.Equal(2, retrieval.Next);
    }

    [Theory]
    [InlineData(9000, "ask for it alone")]
    [InlineData(1000, "element set B is shorter")]
    public async Task A_record_too_large_gives_way_to_advice(int maximumRecordSize, string advice)
    {
        var init = TestTarget.InitRequest with { PreferredMessageSize = 1000, MaximumRecordSize = maximumRecordSize };
        await BeginSessionAsync(init);
        await AskAsync<SearchResponse>(Search("long"));

        Assert.Contains(advice, await RecordsAsync(Oid.Marc21));
    }

    [Fact]
    public async Task An_OPAC_record_has_its_holdings_once() =>
        Assert.Equal(1, Regex.Count(await RecordsAsync(Oid.Opac), "GC301"));

    [Fact]
    public async Task SUTRS_comes_in_the_agreed_character_set()
    {
        var latin1 = new Proposal([new("ISO-8859-1", IsPrivate: true)], ProposesLanguages: false, ForRecordsToo: null);
        await BeginSessionAsync(TestTarget.InitRequest with { Proposal = latin1 });
        await AskAsync<SearchResponse>(Search("cafe"));

        Assert.Contains("Café", await RecordsAsync(Oid.Sutrs));
    }

    [Fact]
    public async Task A_scan_lists_words_with_their_counts()
    {
        var scan = await AskAsync<ScanResponse>(TitleScan);

        var entries = scan.Entries.Select(entry => $"{Encoding.UTF8.GetString(entry.Term)} {entry.Count}");
        Assert.Equal(["tides 2", "waves 1"], entries);
    }

    [Fact]
    public async Task A_scan_says_when_the_list_has_ended() =>
        Assert.Equal(ScanStatus.EndOfList, (await AskAsync<ScanResponse>(TitleScan with { Count = 3 })).Status);

    [Theory]
    [InlineData(1, 2, 1, Condition.OnlyZeroStepSize)]
    [InlineData(0, -1, 1, Condition.MalformedScan)]
    [InlineData(0, 1001, 1, Condition.TooManyScanTerms)]
    [InlineData(0, 2, 1003, Condition.UnsupportedScanPosition)]
    public async Task A_scan_out_of_bounds_is_refused(int stepSize, int count, int position, Condition expected) =>
        Assert.Equal(
            expected, await RefusalAsync(TitleScan with { StepSize = stepSize, Count = count, Position = position }));

    [Fact]
    public async Task A_scan_from_a_term_of_another_type_is_refused() => Assert.Equal(
        Condition.UnsupportedTermType, await RefusalAsync(TitleScan with { Start = new([], new OtherTerm("oid")) }));

    [Fact]
    public async Task A_set_is_sorted_in_place()
    {
        var byUseAttribute = ByTitle with { Field = null, Attributes = [Attribute(Use.Title)] };

        var sort = await AskAsync<SortResponse>(Sort(byUseAttribute));

        Assert.Equal(new SortResponse(SortStatus.Success, Count: 2), sort);
        Assert.Equal(["Bays", "Waves"], await TitlesAsync());
    }

    [Theory]
    [InlineData(MissingValueAction.Null, SortStatus.KeysMissing)]
    [InlineData(MissingValueAction.Abort, SortStatus.Failure)]
    public async Task A_missing_sort_key_is_reported(MissingValueAction action, SortStatus expected)
    {
        var sort = await AskAsync<SortResponse>(Sort(ByTitle with { Field = "author", MissingValue = action }));

        Assert.Equal(expected, sort.Status);
    }

    [Fact]
    public async Task Each_unsupported_sort_has_its_diagnostic()
    {
        (SortRequest Request, Condition Expected)[] cases =
        [
            (Sort(), Condition.UnsupportedSortKey),
            (Sort(ByTitle with { Field = "subject" }), Condition.UnsupportedSortKey),
            (Sort(ByTitle with { Field = null }), Condition.DatabaseSpecificSort),
            (Sort(ByTitle with { Relation = 3 }), Condition.UnsupportedSortRelation),
            (Sort(ByTitle with { CaseSensitivity = 2 }), Condition.UnsupportedSortCase),
            (Sort(ByTitle with { MissingValue = MissingValueAction.Data }), Condition.UnsupportedMissingValueAction),
            (Sort(ByTitle, ByTitle), Condition.DuplicateSortKey),
            (Sort([.. Enumerable.Repeat(ByTitle, 20)]), Condition.TooManySortKeys),
            (Sort(ByTitle) with { Output = "" }, Condition.NoSortedSetName),
            (Sort(ByTitle) with { Inputs = [.. Enumerable.Repeat(Tides, 21)] }, Condition.TooManySortInputs),
            (Sort(ByTitle) with { Inputs = [] }, Condition.NoSuchResultSet),
        ];

        foreach (var (request, expected) in cases)
        {
            Assert.Equal(expected, await RefusalAsync(request));
        }
    }

    [Fact]
    public async Task A_delete_reports_on_each_set()
    {
        var delete = await AskAsync<DeleteResponse>(new DeleteRequest([Tides, "other"]));

        Assert.Equal(DeleteStatus.NotAllDeleted, delete.Status);
        Assert.Equal([(Tides, DeleteStatus.Success), ("other", DeleteStatus.NoSuchSet)], delete.Sets!);
    }

    [Fact]
    public async Task All_sets_can_be_deleted_at_once()
    {
        await AskAsync<DeleteResponse>(new DeleteRequest(Names: null));

        Assert.False(dispatcher.HasResultSets);
    }

    private static SearchRequest Search(string titleWord) =>
        new(Tides, Replace: true, Databases: [], new RpnQuery(Oid.Bib1, Operand(titleWord, Use.Title)));

    private static PresentRequest Present(Oid? syntax = null) =>
        new(Tides, [new RecordRange(Start: 1, Count: 2)], Composition.Default, syntax);

    private static SortRequest Sort(params SortKeySpec[] keys) => new([Tides], Output: Tides, keys);

    private async Task BeginSessionAsync(InitRequest init)
    {
        await AskAsync<InitResponse>(init);
        await AskAsync<SearchResponse>(Search("tides"));
    }

    private async Task<T> AskAsync<T>(Request request) => Assert.IsType<T>(await dispatcher.AnswerAsync(request));

    private async Task<Condition?> RefusalAsync(Request request) => await dispatcher.AnswerAsync(request) switch
    {
        SearchResponse search => search.Retrieval.Failure?.Condition,
        PresentResponse present => present.Retrieval.Failure?.Condition,
        ScanResponse scan => scan.Failure?.Condition,
        SortResponse sort => sort.Failure?.Condition,
        _ => null,
    };

    /// <summary>The bytes of the set's records in that syntax, read as Latin-1.</summary>
    private async Task<string> RecordsAsync(Oid syntax)
    {
        var present = await AskAsync<PresentResponse>(Present(syntax));
        using var records = present.Retrieval.Records!;
        return Encoding.Latin1.GetString(records.Encoded);
    }

    private async Task<string[]> TitlesAsync()
    {
        var records = await RecordsAsync(Oid.Marc21);
        return [.. Regex.Matches(records, "Bays|Waves").Select(title => title.Value)];
    }
}
