using Catalog.Services.Monitoring;

namespace Catalog.Services.Publishing;

/// <summary>The server's publisher. While the server is very busy, bulk work goes slowly, so that searches do not.</summary>
public sealed class PublishingRounds(Publisher publisher, RequestStatistics statistics) : Rounds("Publishing", TimeSpan.FromMilliseconds(250))
{
    private const int BusyRequests = 50;
    private const int MillisecondsBetweenBusyBatches = 5000;

    private long requests;
    private long nextBusyBatch;

    protected override void Round(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            var isBusy = statistics.Requests - requests > BusyRequests;
            var isTime = !isBusy || Environment.TickCount64 >= nextBusyBatch;
            requests = statistics.Requests;
            nextBusyBatch = isTime ? Environment.TickCount64 + MillisecondsBetweenBusyBatches : nextBusyBatch;
            if (!publisher.Step(withExtract: isTime) || isBusy)
            {
                return;
            }
        }
    }
}
