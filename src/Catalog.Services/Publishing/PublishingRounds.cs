using Catalog.Services.Monitoring;

namespace Catalog.Services.Publishing;

/// <summary>The server's publisher. While the server is very busy, bulk work goes slowly, so that searches do not.</summary>
public sealed class PublishingRounds(Publisher publisher, RequestStatistics statistics)
    : Rounds("Publishing", TimeSpan.FromMilliseconds(250))
{
    private const int BusyRequests = 50;
    private const int BusyCycleMilliseconds = 120_000;
    private const int BusyShareMilliseconds = 2000;

    private readonly long started = Environment.TickCount64;
    private long requests;

    protected override void Round(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            var isBusy = statistics.Requests - requests > BusyRequests;
            var isItsShare = (Environment.TickCount64 - started) % BusyCycleMilliseconds >= BusyCycleMilliseconds - BusyShareMilliseconds;
            requests = statistics.Requests;
            if (!publisher.Step(withExtract: !isBusy || isItsShare) || (isBusy && !isItsShare))
            {
                return;
            }
        }
    }
}
