using System.Net;
using Catalog.Index.Queries;
using Microsoft.Extensions.Time.Testing;

namespace Catalog.Services.Tests.Lanes;

/// <summary>Time passes only when a test moves the clock.</summary>
public sealed class SearchLanesTests : IDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan FirstTry = SearchLanes.LongestFirstTry;

    private readonly FakeTimeProvider clock = new();
    private readonly ManualResetEventSlim mayFinish = new();
    private readonly SearchLanes lanes;

    public SearchLanesTests() => lanes = new SearchLanes(clock);

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        mayFinish.Set();
        mayFinish.Dispose();
        lanes.Dispose();
    }

    [Fact]
    public async Task Cheap_work_runs_at_once_on_the_callers_thread()
    {
        var callersThread = Environment.CurrentManagedThreadId;

        Assert.Equal(callersThread, await lanes.RunAsync(NewCaller(), _ => Environment.CurrentManagedThreadId));
    }

    [Fact]
    public async Task Work_that_outlasts_its_first_try_starts_again_with_the_time_that_is_left()
    {
        List<TimeSpan> limits = [];

        await lanes.RunAsync(NewCaller(), limit =>
        {
            limits.Add(limit);
            return Search(takes: TimeSpan.FromSeconds(1), limit);
        });

        Assert.Equal([FirstTry, TimeLimit - FirstTry], limits);
    }

    [Fact]
    public async Task The_slow_lane_keeps_off_the_shared_threads() =>
        Assert.False(await lanes.RunApartAsync(NewCaller(), _ => Thread.CurrentThread.IsThreadPoolThread));

    [Fact]
    public async Task Work_that_outlasts_the_callers_time_fails_at_that_deadline()
    {
        var asked = clock.GetUtcNow();

        var fault = await Assert.ThrowsAsync<QueryException>(
            () => lanes.RunAsync(NewCaller(), limit => Search(takes: TimeSpan.FromHours(1), limit)).AsTask());

        Assert.Equal(QueryFault.TimeLimit, fault.Fault);
        Assert.Equal(asked + TimeLimit, clock.GetUtcNow());
    }

    [Fact]
    public async Task A_caller_with_less_time_than_a_first_try_gets_no_second()
    {
        var caller = new Caller(IPAddress.Loopback, FirstTry / 2, Cancel);
        List<TimeSpan> limits = [];

        await Assert.ThrowsAsync<QueryException>(() => lanes.RunAsync(caller, limit =>
        {
            limits.Add(limit);
            return Search(takes: FirstTry, limit);
        }).AsTask());

        Assert.Equal([FirstTry / 2], limits);
    }

    [Fact]
    public async Task Another_fault_is_not_tried_again()
    {
        var tries = 0;

        await Assert.ThrowsAsync<QueryException>(() => lanes.RunAsync<bool>(NewCaller(), _ =>
        {
            tries++;
            throw new QueryException(QueryFault.UnknownDatabase, "No such database.");
        }).AsTask());

        Assert.Equal(1, tries);
    }

    [Theory]
    [InlineData(8, 100)]
    [InlineData(40, 20)]
    [InlineData(1000, 4)]
    public async Task The_more_connections_an_address_has_the_shorter_is_a_first_try(int connections, int milliseconds)
    {
        var caller = NewCaller();
        caller.Crowd = connections;

        Assert.Equal(TimeSpan.FromMilliseconds(milliseconds), await FirstLimitFor(caller));
    }

    [Fact]
    public async Task After_costly_work_only_that_caller_goes_straight_to_the_slow_lane()
    {
        var costly = NewCaller();
        await lanes.RunAsync(costly, limit => Search(takes: 2 * FirstTry, limit));

        Assert.Equal(TimeLimit, await FirstLimitFor(costly));
        Assert.Equal(FirstTry, await FirstLimitFor(NewCaller()));
    }

    [Fact]
    public async Task Costly_work_is_forgotten_after_a_while()
    {
        var costly = NewCaller();
        await lanes.RunAsync(costly, limit => Search(takes: 2 * FirstTry, limit));

        clock.Advance(SearchLanes.CostlyWorkRememberedFor);

        Assert.Equal(FirstTry, await FirstLimitFor(costly));
    }

    [Theory]
    [InlineData("10.0.0.1", "10.0.0.1")]
    [InlineData("10.0.0.1", "::ffff:10.0.0.1")]
    [InlineData("2001:db8::1", "2001:db8::2")]
    public async Task A_subscriber_who_has_used_their_turns_waits_and_the_wait_counts(string first, string second)
    {
        var wait = TimeSpan.FromSeconds(5);
        var holding = HoldTurns(SearchLanes.TurnsPerAddress, _ => first);

        var waiting = lanes.RunApartAsync(NewCaller(second), limit => limit);
        clock.Advance(wait);
        await Release(holding);

        Assert.Equal(TimeLimit - wait, await waiting);
    }

    [Fact]
    public async Task Another_address_does_not_wait_for_one_that_has_used_its_turns()
    {
        var holding = HoldTurns(SearchLanes.TurnsPerAddress, _ => "10.0.0.1");

        // With one processor, an address's turns are all that there are.
        if (SearchLanes.TurnsPerAddress < SearchLanes.Turns)
        {
            Assert.True(await lanes.RunApartAsync(NewCaller("10.0.0.2"), _ => true));
        }

        await Release(holding);
    }

    [Fact]
    public async Task While_the_slow_lane_is_full_slow_work_waits_and_cheap_work_does_not()
    {
        var wait = TimeSpan.FromSeconds(5);
        var holding = HoldTurns(SearchLanes.Turns, turn => $"2001:db8:{turn + 1:x}::1");

        var slow = lanes.RunApartAsync(NewCaller(), limit => limit);
        Assert.Equal(FirstTry, await FirstLimitFor(NewCaller()));
        clock.Advance(wait);
        await Release(holding);

        Assert.Equal(TimeLimit - wait, await slow);
    }

    [Fact]
    public async Task A_caller_who_leaves_while_waiting_costs_no_work()
    {
        using var leaving = new CancellationTokenSource();
        var holding = HoldTurns(SearchLanes.TurnsPerAddress, _ => "10.0.0.1");
        var caller = new Caller(IPAddress.Parse("10.0.0.1"), TimeLimit, leaving.Token);
        var waiting = lanes.RunApartAsync(caller, _ => true);

        await leaving.CancelAsync();
        await Release(holding);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
    }

    [Fact]
    public async Task Work_that_fails_gives_its_turn_back()
    {
        for (var turn = 0; turn <= SearchLanes.Turns; turn++)
        {
            await Assert.ThrowsAsync<IOException>(
                () => lanes.RunApartAsync<bool>(NewCaller(), _ => throw new IOException()));
        }
    }

    private static Caller NewCaller(string address = "127.0.0.1") => new(IPAddress.Parse(address), TimeLimit, Cancel);

    /// <summary>Moves the clock as a search would that takes so long, and fails at the limit as one does.</summary>
    private bool Search(TimeSpan takes, TimeSpan limit)
    {
        if (takes > limit)
        {
            clock.Advance(limit);
            throw new QueryException(QueryFault.TimeLimit, "The search took too long.");
        }

        clock.Advance(takes);
        return true;
    }

    /// <summary>The time that the caller's next work is given: a first try's, or all in the slow lane.</summary>
    private ValueTask<TimeSpan> FirstLimitFor(Caller caller) => lanes.RunAsync(caller, limit => limit);

    /// <summary>Starts work in the slow lane that lasts until <see cref="Release"/>.</summary>
    private List<Task<bool>> HoldTurns(int count, Func<int, string> addressOfTurn)
    {
        var callers = Enumerable.Range(0, count).Select(turn => NewCaller(addressOfTurn(turn)));
        return [.. callers.Select(caller => lanes.RunApartAsync(caller, _ => mayFinish.Wait(Timeout.Infinite)))];
    }

    private async Task Release(List<Task<bool>> holding)
    {
        mayFinish.Set();
        await Task.WhenAll(holding);
    }
}
