using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using static Testing.Wire;

namespace Z3950.Server.Tests.Protocol;

/// <summary>The limits on a client, and how a connection ends, against a listener in the test's process.</summary>
public sealed class ConnectionTests(SmallTarget fixture) : IClassFixture<SmallTarget>, IAsyncDisposable
{
    private static readonly TimeSpan ShortTimeout = TimeSpan.FromSeconds(5);
    private static readonly byte[] SearchForOneBook = Search(Term(TitleUse, "waves"));
    private static readonly byte[] PresentFirst = Present(start: 1, count: 1);
    private static readonly byte[] UnfinishedRequest = PresentFirst[..5];

    private static readonly Dictionary<string, byte[]> ProtocolErrors = new()
    {
        ["nested too deep"] = Search(Alternatives(2200)),
        ["two gigabytes long"] = Convert.FromHexString("B6847FFFFFFF"),
        ["HTTP"] = [.. "GET / HTTP/1.1\r\n\r\n"u8],
        ["before Init"] = PresentFirst,
    };

    public static TheoryData<string> ProtocolErrorNames => [.. ProtocolErrors.Keys];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask DisposeAsync() => await fixture.Target.StopListeningAsync();

    [Fact]
    public async Task A_query_may_have_as_many_operands_as_the_limit_and_no_more()
    {
        using var wire = await OpenAsync(new() { MaxOperands = 1000 });

        Assert.Equal(1, wire.Ask(Search(Alternatives(1000)))!.Hits);
        AssertRefused(Condition.TooManyOperators, wire.Ask(Search(Alternatives(1001))));
    }

    [Fact]
    public async Task A_term_too_long_is_refused_and_the_session_goes_on()
    {
        using var wire = await OpenAsync(new());

        AssertRefused(Condition.TermTooLong, wire.Ask(Search(Term(TitleUse, new string('a', 10_001)))));
        Assert.Equal(1, wire.Ask(SearchForOneBook)!.Hits);
    }

    [Fact]
    public async Task A_result_set_too_many_drops_the_oldest()
    {
        using var wire = await OpenAsync(new() { MaxResultSets = 2 });

        Assert.All(["1", "2", "3"], set => Assert.Equal(1, wire.Ask(Search(Term(TitleUse, "waves"), set))!.Hits));

        AssertRefused(Condition.ResultSetDropped, wire.Ask(Present(start: 1, count: 1, set: "1")));
    }

    [Fact]
    public async Task A_Present_may_ask_for_any_number_of_records()
    {
        using var wire = await OpenAsync(new());
        wire.Ask(SearchForOneBook);

        Assert.Equal(1, wire.Ask(Present(start: 1, count: int.MaxValue))!.RecordsReturned);
    }

    [Fact]
    public async Task The_time_limit_is_for_the_whole_request()
    {
        // These bytes are both Latin-1 and MARC-8, so each operand costs searches of its own.
        var term = Value(WireTag.GeneralTerm, [0xE2, (byte)'e']);
        var ambiguous = Group(WireTag.Operand, AttributesPlusTerm(term));
        using var wire = await OpenAsync(new() { SearchTimeout = TimeSpan.FromMilliseconds(1) });

        var answer = wire.Ask(Search(Enumerable.Repeat(ambiguous, 2000).Aggregate(Or)));

        AssertRefused(Condition.ResourcesExhausted, answer);
    }

    [Theory]
    [MemberData(nameof(ProtocolErrorNames))]
    public async Task A_protocol_error_closes_that_connection_and_no_other(string error)
    {
        var port = await fixture.Target.ListenAsync(new());
        using var bystander = new Wire(port).Open();
        using var offender = new Wire(port);

        AssertClosed(CloseReason.ProtocolError, offender.Ask(ProtocolErrors[error]));
        Assert.Null(offender.Read());
        Assert.Equal(1, bystander.Ask(SearchForOneBook)!.Hits);
    }

    [Fact]
    public async Task A_client_that_sends_no_Init_is_closed()
    {
        using var wire = new Wire(await fixture.Target.ListenAsync(new() { InitTimeout = TimeSpan.FromSeconds(0.1) }));

        AssertClosed(CloseReason.LackOfActivity, wire.Read());
    }

    [Fact]
    public async Task An_idle_client_is_closed()
    {
        using var wire = await OpenAsync(new() { IdleTimeout = ShortTimeout });

        AssertClosed(CloseReason.LackOfActivity, wire.Read());
    }

    [Fact]
    public async Task A_client_that_does_not_finish_its_request_is_closed()
    {
        using var wire = await OpenAsync(new() { RequestTimeout = TimeSpan.FromSeconds(0.1) });

        AssertClosed(CloseReason.LackOfActivity, wire.Ask(UnfinishedRequest));
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(100, 1)]
    public async Task A_connection_too_many_is_closed(int inAll, int? perAddress)
    {
        var port = await fixture.Target.ListenAsync(
            new() { MaxConnections = inAll, MaxConnectionsPerAddress = perAddress });
        using var first = new Wire(port).Open();

        using var second = new Wire(port);

        AssertClosed(CloseReason.Resources, second.Read());
    }

    [Fact]
    public async Task A_client_that_never_reads_is_no_longer_read_and_holds_up_nobody()
    {
        var port = await fixture.Target.ListenAsync(new());
        using var deaf = new Wire(port).Open();
        deaf.Ask(SearchForOneBook);
        byte[] flood = [.. Enumerable.Repeat(PresentFirst, 2_000_000).SelectMany(request => request)];

        var writing = deaf.Stream.WriteAsync(flood, Cancel).AsTask();

        await Assert.ThrowsAsync<TimeoutException>(() => writing.WaitAsync(TimeSpan.FromSeconds(3), Cancel));
        using var other = new Wire(port).Open();
        Assert.Equal(1, other.Ask(SearchForOneBook)!.Hits);
    }

    [Fact]
    public async Task A_client_that_stops_sending_gets_all_its_answers_and_is_then_closed()
    {
        using var wire = new Wire(await fixture.Target.ListenAsync(new()));

        wire.Stream.Write([.. Init, .. Search(Alternatives(50)), .. PresentFirst, .. UnfinishedRequest]);
        wire.EndSending();

        Assert.True(wire.Read()!.IsAccepted);
        Assert.Equal(1, wire.Read()!.Hits);
        Assert.Equal(1, wire.Read()!.RecordsReturned);
        Assert.Null(wire.Read());
    }

    [Fact]
    public async Task A_new_Init_may_follow_a_Close()
    {
        using var wire = await OpenAsync(new());

        AssertClosed(CloseReason.Finished, wire.Ask(Close));
        Assert.True(wire.Ask(Init)!.IsAccepted);
    }

    [Fact]
    public async Task A_stopping_server_tells_its_clients()
    {
        using var wire = await OpenAsync(new());

        await fixture.Target.StopListeningAsync();

        AssertClosed(CloseReason.Shutdown, wire.Read());
    }

    [Fact]
    public async Task A_proxy_is_served_once_it_has_named_its_client()
    {
        using var wire = new Wire(await fixture.Target.ListenAsync(new() { Proxies = "127.0.0.1" }));

        wire.Stream.Write("PROXY TCP4 192.0.2.7 127.0.0.1 1 2\r\n"u8);

        Assert.True(wire.Ask(Init)!.IsAccepted);
    }

    [Fact]
    public async Task A_proxy_that_names_no_client_is_dropped()
    {
        using var wire = new Wire(await fixture.Target.ListenAsync(new() { Proxies = "127.0.0.1" }));

        Assert.Null(wire.Ask(Init));
    }

    private static void AssertRefused(Condition expected, Answer? answer) =>
        Assert.Equal(expected, (Condition?)answer!.Diagnostic);

    private static void AssertClosed(CloseReason expected, Answer? answer) =>
        Assert.Equal(expected, (CloseReason)answer!.CloseReason);

    /// <summary>That many title words joined by OR, of which one is found.</summary>
    private static byte[] Alternatives(int count)
    {
        var query = Term(TitleUse, "waves");
        for (var number = 1; number < count; number++)
        {
            query = Or(query, Term(TitleUse, $"w{number}"));
        }

        return query;
    }

    private async Task<Wire> OpenAsync(Z3950Settings settings)
    {
        var port = await fixture.Target.ListenAsync(settings);
        return new Wire(port).Open();
    }
}
