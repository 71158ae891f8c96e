using System.Diagnostics;
using Catalog.Index;
using Catalog.Index.Searching;
using Catalog.Services;
using Catalog.Services.Access;
using Serilog;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Protocol;

/// <summary>What all connections share.</summary>
internal sealed record Target(Catalogue Catalogue, Z3950Settings Settings, Admission Admission, SearchLanes Lanes, RequestLog Log);

/// <summary>Answers one connection's requests, one at a time. It knows nothing of sockets.</summary>
internal sealed class Dialogue(Target target, Caller caller) : IDisposable
{
    private readonly string client = $"{caller.Address}";
    private Session? session;

    public bool IsOpen => session is not null;

    public bool HasResultSets => session?.Sets.IsEmpty == false;

    /// <summary>Version 2 has no Close; the connection is just dropped.</summary>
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
            response = Refuse(request, DiagnosticException.Of(fault) ?? Unexpected(fault));
        }

        (response.ReferenceId, response.IsVersion2) = (request.ReferenceId, IsVersion2);
        target.Log.Write(client, session?.Visitor.Patron?.Id, request, response, Stopwatch.GetElapsedTime(started));
        if (response is CloseResponse)
        {
            Dispose();
        }

        return response;
    }

    /// <summary>Listing a set may mean sorting all of it. No client waits for that, so it has no deadline.</summary>
    public async Task LetGoOfOldIndexesAsync()
    {
        if (session?.Sets is { HoldOldIndexes: true } sets)
        {
            await target.Lanes.RunApartAsync(caller, _ =>
            {
                sets.LetGoOfOldIndexes(SearchLimits.None with { Cancel = caller.Cancel });
                return true;
            });
        }
    }

    /// <summary>Ends the association. A new Init may follow.</summary>
    public void Dispose()
    {
        session?.Dispose();
        session = null;
    }

    private static Diagnostic Unexpected(Exception fault)
    {
        Log.Error(fault, "A request failed");
        return new Diagnostic(Condition.TemporarySystemError, "the server's log has the cause");
    }

    private static DeleteResponse Delete(ResultSets sets, DeleteRequest request)
    {
        if (request.Names is null)
        {
            sets.Dispose();
            return new DeleteResponse(DeleteStatus.Success);
        }

        List<(string Name, DeleteStatus Status)> statuses = [.. request.Names.Select(name => (name, sets.Delete(name)))];
        return new DeleteResponse(
            statuses.TrueForAll(set => set.Status == DeleteStatus.Success) ? DeleteStatus.Success : DeleteStatus.NotAllDeleted, statuses);
    }

    // Their size tells that a first try on the shared threads would be wasted.
    private static bool IsBulky(Session session, Request request) => request switch
    {
        SortRequest sort => sort.Inputs.Count > 1 || sort.Inputs.Sum(name => session.Sets.Find(name)?.Members.Count) > 100_000,
        PresentRequest present => session.Agreed.PreferredMessageSize > 1 << 20 && present.Ranges.Sum(range => (long)range.Count) > 1000,
        _ => false,
    };

    private ValueTask<Response> DispatchAsync(Request request)
    {
        if (request is CloseRequest)
        {
            return new(new CloseResponse(CloseReason.Finished));
        }

        // Some clients send Init again to sign in as somebody else.
        if (request is InitRequest init)
        {
            return InitAsync(init);
        }

        if (session is not { } open || target.Admission.Again(open.Visitor) is not { } visitor)
        {
            return new(session is null
                ? new CloseResponse(CloseReason.ProtocolError, "Init must come first.")
                : new CloseResponse(CloseReason.SecurityViolation, "The account has changed. Sign in again."));
        }

        open.Visitor = visitor;
        return IsBulky(open, request) ? new(target.Lanes.RunApartAsync(caller, Answer)) : target.Lanes.RunAsync(caller, Answer);

        Response Answer(TimeSpan time) => request switch
        {
            SearchRequest search => SearchService.Answer(open, search, open.Limits(caller, time)),
            PresentRequest present => PresentService.Answer(open, present, open.Limits(caller, time)),
            ScanRequest scan => ScanService.Answer(open, scan, open.Limits(caller, time)),
            SortRequest sort => SortService.Answer(open, sort, open.Limits(caller, time)),
            _ => Delete(open.Sets, (DeleteRequest)request),
        };
    }

    private async ValueTask<Response> InitAsync(InitRequest request)
    {
        Dispose();
        var response = InitService.Negotiate(request, target.Settings);
        IsVersion2 = response.IsVersion2;
        if (response.Refusal is not null)
        {
            return response;
        }

        if (await target.Admission.AdmitAsync(caller.Address, request.Credentials?.User, request.Credentials?.Password,
            caller.Cancel) is not { } visitor)
        {
            return response with { Refusal = new Diagnostic(Condition.BadUserOrPassword, "a known user name and its password are needed") };
        }

        session = new Session(target.Catalogue, target.Settings, response, visitor);
        return response;
    }

    private Response Refuse(Request request, Diagnostic diagnostic)
    {
        if (request is SearchRequest search && session is not null)
        {
            SearchService.Abandon(session, search);
        }

        if (request is SortRequest failed && !failed.Inputs.Contains(failed.Output))
        {
            session?.Sets.Delete(failed.Output);
        }

        return request switch
        {
            SearchRequest => SearchService.Refusal(diagnostic),
            PresentRequest => PresentService.Refusal(diagnostic),
            ScanRequest => ScanService.Refusal(diagnostic),
            SortRequest sort => SortService.Refusal(sort, diagnostic),
            _ => new CloseResponse(CloseReason.SystemProblem, diagnostic.AdditionalInformation),
        };
    }
}
