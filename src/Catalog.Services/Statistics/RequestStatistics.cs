using Prometheus;

namespace Catalog.Services.Monitoring;

public sealed record MinuteOfRequests(DateTimeOffset Start, long Requests, TimeSpan MeanTime, TimeSpan LongestTime);

/// <summary>How often a diagnostic was sent, and the last request that drew it.</summary>
public sealed record DiagnosticTally(
    string Protocol, string Diagnostic, long Count, DateTimeOffset At, string Client, string Query);

/// <summary>What the server has been asked since it started, for the status page and for Prometheus.</summary>
public sealed class RequestStatistics
{
    private const int MinutesKept = 60;
    private const int LongestQuery = 300;

    private readonly TimeProvider clock;
    private readonly Lock sync = new();

    /// <summary>A ring: each minute takes the place of the one an hour before it.</summary>
    private readonly MinuteTally[] minutes = new MinuteTally[MinutesKept];

    private readonly Dictionary<(string Protocol, string Diagnostic), DiagnosticTally> diagnostics = [];
    private readonly Dictionary<(string Protocol, string Service), Histogram.Child> timesByService = [];
    private readonly Histogram times;
    private readonly Counter diagnosticCounts;
    private readonly Gauge connections;

    public RequestStatistics(TimeProvider clock)
    {
        this.clock = clock;
        Started = clock.GetUtcNow();
        var metrics = Metrics.WithCustomRegistry(Registry);
        times = metrics.CreateHistogram(
            "bathserver_request_seconds", "Time to answer a request.", ["protocol", "service"],
            new() { Buckets = Histogram.ExponentialBuckets(start: 0.0001, factor: 4, count: 10) });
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

    /// <param name="protocol">
    /// A constant such as "z3950", as <paramref name="service"/> is: never the client's text.
    /// </param>
    public void Answered(string protocol, string service, TimeSpan time)
    {
        var now = ThisMinute();
        lock (sync)
        {
            Requests++;
            ref var tally = ref minutes[now % MinutesKept];
            if (tally.Minute != now)
            {
                tally = new MinuteTally { Minute = now };
            }

            tally.Add(time);
            if (!timesByService.TryGetValue((protocol, service), out var histogram))
            {
                histogram = times.WithLabels(protocol, service);
                timesByService[(protocol, service)] = histogram;
            }

            histogram.Observe(time.TotalSeconds);
        }
    }

    /// <param name="diagnostic">Its number and fixed name, such as "114 Unsupported use attribute".</param>
    public void Refused(string protocol, string diagnostic, string client, string query)
    {
        diagnosticCounts.WithLabels(protocol, diagnostic).Inc();
        var shownQuery = query[..Math.Min(query.Length, LongestQuery)];
        lock (sync)
        {
            var count = diagnostics.GetValueOrDefault((protocol, diagnostic))?.Count ?? 0;
            diagnostics[(protocol, diagnostic)] =
                new DiagnosticTally(protocol, diagnostic, count + 1, clock.GetUtcNow(), client, shownQuery);
        }
    }

    /// <summary>The last hour, the oldest minute first.</summary>
    public IReadOnlyList<MinuteOfRequests> LastHour()
    {
        var now = ThisMinute();
        List<MinuteOfRequests> hour = [];
        lock (sync)
        {
            for (var minute = now - MinutesKept + 1; minute <= now; minute++)
            {
                var kept = minutes[minute % MinutesKept];
                var tally = kept.Minute == minute ? kept : default;
                var start = DateTimeOffset.FromUnixTimeSeconds(minute * TimeSpan.SecondsPerMinute);
                var mean = tally.Total / Math.Max(1, tally.Requests);
                hour.Add(new MinuteOfRequests(start, tally.Requests, mean, tally.Longest));
            }
        }

        return hour;
    }

    public IReadOnlyList<DiagnosticTally> CommonestDiagnostics(int count)
    {
        lock (sync)
        {
            return [.. diagnostics.Values.OrderByDescending(tally => tally.Count).Take(count)];
        }
    }

    private long ThisMinute() => clock.GetUtcNow().ToUnixTimeSeconds() / TimeSpan.SecondsPerMinute;

    private struct MinuteTally
    {
        /// <summary>Counted from the start of 1970.</summary>
        public long Minute;
        public long Requests;
        public TimeSpan Total;
        public TimeSpan Longest;

        public void Add(TimeSpan time)
        {
            Requests++;
            Total += time;
            if (time > Longest)
            {
                Longest = time;
            }
        }
    }
}
