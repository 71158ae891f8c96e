using Prometheus;

namespace Catalog.Services.Monitoring;

public sealed record MinuteOfRequests(DateTimeOffset Start, long Requests, TimeSpan MeanTime, TimeSpan LongestTime);

/// <summary>How often a diagnostic was sent, and the last request that drew it.</summary>
public sealed record DiagnosticTally(string Protocol, string Diagnostic, long Count, DateTimeOffset At, string Client, string Query);

/// <summary>What the server has been asked since it started, for the status page and for Prometheus.</summary>
public sealed class RequestStatistics
{
    private const int Minutes = 60;
    private const int LongestQuery = 300;

    private readonly TimeProvider clock;
    private readonly Lock gate = new();
    private readonly (long Minute, long Requests, TimeSpan Total, TimeSpan Longest)[] minutes =
        new (long, long, TimeSpan, TimeSpan)[Minutes];
    private readonly Dictionary<(string, string), DiagnosticTally> diagnostics = [];
    private readonly Dictionary<(string, string), Histogram.Child> timesByService = [];
    private readonly Histogram times;
    private readonly Counter diagnosticCounts;
    private readonly Gauge connections;

    public RequestStatistics(TimeProvider clock)
    {
        (this.clock, Started) = (clock, clock.GetUtcNow());
        var metrics = Metrics.WithCustomRegistry(Registry);
        times = metrics.CreateHistogram(
            "bathserver_request_seconds", "Time to answer a request.", ["protocol", "service"],
            new() { Buckets = Histogram.ExponentialBuckets(0.0001, 4, 10) });
        diagnosticCounts = metrics.CreateCounter(
            "bathserver_diagnostics_total", "Requests answered with a diagnostic.", "protocol", "diagnostic");
        connections = metrics.CreateGauge("bathserver_connections", "Open Z39.50 connections.");
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    public DateTimeOffset Started { get; }

    public long Requests { get; private set; }

    public int Connections => (int)connections.Value;

    public void Connected() => connections.Inc();

    public void Disconnected() => connections.Dec();

    /// <param name="protocol">A constant such as "z3950", as <paramref name="service"/> is: never the client's text.</param>
    public void Answered(string protocol, string service, TimeSpan time)
    {
        var now = Minute();
        lock (gate)
        {
            Requests++;
            ref var minute = ref minutes[now % Minutes];
            minute = minute.Minute == now
                ? (now, minute.Requests + 1, minute.Total + time, time > minute.Longest ? time : minute.Longest)
                : (now, 1, time, time);
            if (!timesByService.TryGetValue((protocol, service), out var histogram))
            {
                histogram = timesByService[(protocol, service)] = times.WithLabels(protocol, service);
            }

            histogram.Observe(time.TotalSeconds);
        }
    }

    /// <param name="diagnostic">Its number and fixed name, such as "114 Unsupported use attribute".</param>
    public void Refused(string protocol, string diagnostic, string client, string query)
    {
        diagnosticCounts.WithLabels(protocol, diagnostic).Inc();
        lock (gate)
        {
            var count = diagnostics.GetValueOrDefault((protocol, diagnostic))?.Count ?? 0;
            diagnostics[(protocol, diagnostic)] = new(
                protocol, diagnostic, count + 1, clock.GetUtcNow(), client, query[..Math.Min(query.Length, LongestQuery)]);
        }
    }

    /// <summary>The last hour, the oldest minute first.</summary>
    public IReadOnlyList<MinuteOfRequests> LastHour()
    {
        var first = Minute() - Minutes + 1;
        lock (gate)
        {
            return
            [
                .. from offset in Enumerable.Range(0, Minutes)
                   let kept = minutes[(first + offset) % Minutes]
                   let minute = kept.Minute == first + offset ? kept : default
                   select new MinuteOfRequests(DateTimeOffset.FromUnixTimeSeconds(60 * (first + offset)), minute.Requests,
                       minute.Total / Math.Max(1, minute.Requests), minute.Longest),
            ];
        }
    }

    public IReadOnlyList<DiagnosticTally> CommonestDiagnostics(int count)
    {
        lock (gate)
        {
            return [.. diagnostics.Values.OrderByDescending(tally => tally.Count).Take(count)];
        }
    }

    private long Minute() => clock.GetUtcNow().ToUnixTimeSeconds() / 60;
}
