using System.Diagnostics;
using Catalog.Index.Searching;
using Catalog.Services;
using Serilog;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Partners;

namespace Z3950.Server.Protocol.Services;

/// <summary>
/// Answers one connection's requests, one at a time: it keeps the session, hands each request to its service, and
/// turns faults into diagnostics. It knows nothing of sockets.
/// </summary>
internal sealed class RequestDispatcher(Target target, Caller caller) : IDisposable
{
    // Past these sizes a request is known to be slow.
    private const int LargeSortRecords = 100_000;
    private const int LargePresentRecords = 1000;
    private const int LargeMessageBytes = 1 << 20;

    private readonly string client = $"{caller.Address}";
    private readonly PartnerWatch watch = new(target.Activity, $"{caller.Address}");
    private Session? session;

    public bool HasSession => session is not null;

    public bool HasResultSets => session is { Sets.IsEmpty: false };

    /// <summary>Whether the last Init settled on version 2 of the protocol.</summary>
    public bool IsVersion2 { get; private set; }

    public async ValueTask<Response> AnswerAsync(Request request)
    {
        var started = Stopwatch.GetTimestamp();
        Response response;
        try
        {
            response = await DispatchAsync(request);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            response = Refuse(request, DiagnosticException.Of(fault) ?? ReportUnexpected(fault));
        }

        response.ReferenceId = request.ReferenceId;
        response.IsVersion2 = IsVersion2;
        target.Log.Write(client, session?.Visitor.Patron?.Id, request, response, Stopwatch.GetElapsedTime(started));
        watch.Note(session, request, response);
        if (response is CloseResponse)
        {
            EndSession();
        }

        return response;
    }

    /// <summary>
    /// Makes plain lists of the result sets that keep replaced index files on disk. That may mean sorting a whole set,
    /// but no client waits for it, so it has no deadline.
    /// </summary>
    public async Task ReleaseOldIndexesAsync()
    {
        if (session?.Sets is not { HoldOldIndexes: true } sets)
        {
            return;
        }

        await target.Lanes.RunApartAsync(caller, _ =>
        {
            sets.ReleaseOldIndexes(SearchLimits.None with { Cancel = caller.Cancel });
            return true;
        });
    }

    public void Dispose() => EndSession();

    private static Diagnostic ReportUnexpected(Exception fault)
    {
        Log.Error(fault, "A request failed");
        return new Diagnostic(Condition.TemporarySystemError, "the server's log has the cause");
    }

    /// <summary>Whether the request's size tells that a first try on the shared threads would be wasted.</summary>
    private static bool IsKnownToBeSlow(Session session, Request request) => request switch
    {
        SortRequest sort => IsLargeSort(session.Sets, sort),
        PresentRequest present => IsLargePresent(session.Agreed, present),
        _ => false,
    };

    private static bool IsLargeSort(ResultSets sets, SortRequest sort) => sort.Inputs switch
    {
        [] => false,
        [var only] => sets.Find(only)?.Members.Count > LargeSortRecords,
        _ => true,
    };

    private static bool IsLargePresent(InitResponse agreed, PresentRequest present) =>
        agreed.PreferredMessageSize > LargeMessageBytes
        && present.Ranges.Sum(range => (long)range.Count) > LargePresentRecords;

    private static Response Serve(Session session, Request request, SearchLimits limits) => request switch
    {
        SearchRequest search => SearchService.Answer(session, search, limits),
        PresentRequest present => PresentService.Answer(session, present, limits),
        ScanRequest scan => ScanService.Answer(session, scan, limits),
        SortRequest sort => SortService.Answer(session, sort, limits),
        _ => DeleteService.Answer(session.Sets, (DeleteRequest)request),
    };

    private static ValueTask<Response> Close(CloseReason reason, string? explanation = null) =>
        new(new CloseResponse(reason, explanation));

    private ValueTask<Response> DispatchAsync(Request request)
    {
        if (request is CloseRequest)
        {
            return Close(CloseReason.Finished);
        }

        // Some clients send Init again to sign in as somebody else.
        if (request is InitRequest init)
        {
            return InitAsync(init);
        }

        if (session is null)
        {
            return Close(CloseReason.ProtocolError, "Init must come first.");
        }

        var visitor = target.Admission.Again(session.Visitor);
        if (visitor is null)
        {
            return Close(CloseReason.SecurityViolation, "The account has changed. Sign in again.");
        }

        session.Visitor = visitor;
        if (request is TaskRequest task)
        {
            return UpdateApartAsync(session, task);
        }

        return session.HasLiveSources ? ServeWithLiveCopiesAsync(session, request) : ServeInLaneAsync(session, request);
    }

    /// <summary>Serves the request, and then any records that it has postponed, once their copies have come.</summary>
    private async ValueTask<Response> ServeWithLiveCopiesAsync(Session open, Request request)
    {
        open.Postponed = null;
        var response = await ServeInLaneAsync(open, request);
        if (open.Postponed is not { } postponed)
        {
            return response;
        }

        open.Postponed = null;
        var live = await target.Live.RefreshAsync(open.Visitor.View, postponed.Records);
        var retrieval = await target.Lanes.RunAsync(
            caller, time => postponed.Retrieve(live, new SearchLimits(Time: time, Cancel: caller.Cancel)));
        return response is SearchResponse search
            ? search with { Retrieval = retrieval }
            : new PresentResponse(retrieval);
    }

    /// <summary>An update waits for the store, and must never be begun twice.</summary>
    private async ValueTask<Response> UpdateApartAsync(Session open, TaskRequest task) =>
        await target.Lanes.RunApartAsync(caller, _ => UpdateService.Answer(open, task, target.Desk, caller.Cancel));

    private ValueTask<Response> ServeInLaneAsync(Session open, Request request)
    {
        return IsKnownToBeSlow(open, request)
            ? new ValueTask<Response>(target.Lanes.RunApartAsync(caller, ServeWithin))
            : target.Lanes.RunAsync(caller, ServeWithin);

        Response ServeWithin(TimeSpan time) =>
            Serve(open, request, new SearchLimits(target.Settings.TruncationLimit, time, caller.Cancel));
    }

    private async ValueTask<Response> InitAsync(InitRequest request)
    {
        EndSession();
        var partner = target.Partners.Find(request, caller.Address);
        watch.Begin(request, partner);
        var settings = partner?.Settings ?? target.Settings;
        var response = InitService.Negotiate(request, settings);
        IsVersion2 = response.IsVersion2;
        if (response.Refusal is not null)
        {
            return response;
        }

        var credentials = request.Credentials;
        var visitor = await target.Admission.AdmitAsync(
            caller.Address, credentials?.User, credentials?.Password, caller.Cancel);
        if (visitor is null)
        {
            var refusal = new Diagnostic(Condition.BadUserOrPassword, "a known user name and its password are needed");
            return response with { Refusal = refusal };
        }

        session = new Session(settings, target.Points, target.Names, response, visitor)
        {
            Partner = partner,
            HasLiveSources = target.Live.HasSources,
        };
        return response;
    }

    /// <summary>Ends the session, if there is one. A new Init may follow.</summary>
    private void EndSession()
    {
        session?.Dispose();
        session = null;
    }

    /// <summary>Gives the response to a request that failed, and ends the result set that it was to replace.</summary>
    private Response Refuse(Request request, Diagnostic diagnostic)
    {
        // Only Init and Close are served without a session.
        switch (request)
        {
            case SearchRequest search:
                SearchService.Abandon(session!, search);
                return SearchService.Refusal(diagnostic);
            case SortRequest sort:
                SortService.Abandon(session!, sort);
                return SortService.Refusal(sort, diagnostic);
            case PresentRequest:
                return PresentService.Refusal(diagnostic);
            case ScanRequest:
                return ScanService.Refusal(diagnostic);
            case TaskRequest:
                return UpdateService.Refusal(diagnostic);
            default:
                return new CloseResponse(CloseReason.SystemProblem, diagnostic.AdditionalInformation);
        }
    }
}
