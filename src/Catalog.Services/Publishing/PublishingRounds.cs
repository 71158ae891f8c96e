using Catalog.Services.Monitoring;

namespace Catalog.Services.Publishing;

/// <summary>
/// The server's publisher. While the server is very busy, bulk work goes slowly, so that searches do not.
/// </summary>
public sealed class PublishingRounds(Publisher publisher, RequestStatistics statistics)
    : Rounds("Publishing", TimeSpan.FromMilliseconds(250))
{
    /// <summary>The server is busy when it has answered more requests than this since the last step.</summary>
    private const int BusyRequests = 50;

    // While it is busy, bulk work gets only the end of each cycle.
    private const int CycleMilliseconds = 120_000;
    private const int BulkMilliseconds = 2000;

    private readonly long started = Environment.TickCount64;
    private long requestsAtLastStep;

    protected override void Round(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            var isBusy = statistics.Requests - requestsAtLastStep > BusyRequests;
            requestsAtLastStep = statistics.Requests;
            var mayDoBulk = !isBusy || IsEndOfCycle();
            var hadWork = publisher.Step(withExtract: mayDoBulk);
            if (!hadWork || !mayDoBulk)
            {
                return;
            }
        }
    }

    private bool IsEndOfCycle()
    {
        var intoCycle = (Environment.TickCount64 - started) % CycleMilliseconds;
        return intoCycle >= CycleMilliseconds - BulkMilliseconds;
    }
}
