using Catalog.Services.Monitoring;
using Serilog;
using Serilog.Events;
using Z3950.Ber.Messages;
using static Z3950.Server.Protocol.RequestText;

namespace Z3950.Server.Protocol;

/// <summary>Logs one line for each request, and counts it. Of the credentials, only a patron's id ever shows.</summary>
internal sealed class RequestLog(RequestStatistics statistics)
{
    private const string Protocol = "z3950";

    private const string Opening = "{Client} {User} {Service} {Database} {Query}: ";
    private const string Ending = ", {Milliseconds:0.00} ms";

    public void Write(string client, string? patron, Request request, Response response, TimeSpan time)
    {
        var service = ServiceOf(request);
        statistics.Answered(Protocol, service, time);
        var diagnostic = DiagnosticOf(response);
        if (diagnostic is null && !Log.IsEnabled(LogEventLevel.Information))
        {
            return;
        }

        var user = patron ?? Nothing;
        var database = DatabasesOf(request);
        var query = SubjectOf(request);
        var milliseconds = time.TotalMilliseconds;
        if (diagnostic is not null)
        {
            var number = (int)diagnostic.Condition;
            var meaning = InWords(diagnostic.Condition);
            var information = Cut(diagnostic.AdditionalInformation);
            statistics.Refused(Protocol, $"{number} {meaning}", client, query);
            Log.Information(
                Opening + "diagnostic {Diagnostic}, {Meaning} ({Information})" + Ending,
                client, user, service, database, query, number, meaning, information, milliseconds);
        }
        else if (response is SearchResponse search)
        {
            Log.Information(
                Opening + "{Hits} hits" + Ending,
                client, user, service, database, query, search.Hits, milliseconds);
        }
        else
        {
            Log.Information(
                Opening + "{Outcome}" + Ending,
                client, user, service, database, query, OutcomeOf(response), milliseconds);
        }
    }
}
