using Catalog.Services.Partners;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Partners;

/// <summary>
/// Notes one connection's requests for the staff page: all of a partner's, and of any other client those that are
/// refused or meet an oversize record. So an ordinary request of an ordinary client costs nothing here.
/// </summary>
internal sealed class PartnerWatch(PartnerActivity activity, string address)
{
    /// <summary>A request may be half a megabyte, so only a few are kept.</summary>
    private const int SearchesKept = 4;

    /// <summary>A ring of the searches behind the latest sets, so that a Present is shown with its query.</summary>
    private readonly (string Set, SearchRequest Search)?[] searches = new (string, SearchRequest)?[SearchesKept];

    private int nextPlace;
    private Partner? partner;
    private string client = "";

    public void Begin(InitRequest init, Partner? found)
    {
        partner = found;
        client = RequestText.Cut(init.Software ?? "");
        Array.Clear(searches);
    }

    /// <param name="session">Null before Init has been accepted.</param>
    public void Note(Session? session, Request request, Response response)
    {
        if (request is SearchRequest search)
        {
            Remember(search.ResultSetName, search);
        }
        else if (request is SortRequest { Inputs: [var input] } sort && SearchBehind(input) is { } sorted)
        {
            Remember(sort.Output, sorted);
        }

        var diagnostic = RequestText.DiagnosticOf(response);
        var isWorthNoting = partner is not null || diagnostic is not null || session is { Oversize.Count: > 0 };
        if (isWorthNoting && request is not CloseRequest)
        {
            var described = Describe(session, request, response);
            activity.Add(partner?.Name, Judge(described, session, request, response));
            session?.Oversize.Clear();
        }
    }

    private static PartnerRequest Judge(PartnerRequest entry, Session? session, Request request, Response response)
    {
        if (RequestText.DiagnosticOf(response) is { } diagnostic)
        {
            return entry with
            {
                Trouble = RequestTrouble.Refused,
                Outcome = $"diagnostic {RequestText.Of(diagnostic)}",
                Cure = Cures.OfRefusal(diagnostic, request, session),
            };
        }

        if (session is null)
        {
            return entry;
        }

        if (session.Oversize is [var first, ..])
        {
            var records = session.Oversize.Select(record => $"{record.Id} was {record.Treatment}");
            var outcome = RequestText.Cut($"over {first.Limit} bytes: {string.Join(", ", records)}");
            return entry with { Trouble = RequestTrouble.Oversize, Outcome = outcome, Cure = first.Cure };
        }

        var set = request is SearchRequest search ? session.Sets.Find(search.ResultSetName) : null;
        if (set is { Count: 0 })
        {
            return entry with { Trouble = RequestTrouble.NoHits, Cure = Cures.OfNoHits(set, session) };
        }

        if (set?.Members.Cut is { } cut)
        {
            var outcome = RequestText.Cut($"{entry.Outcome}, from only the first {cut.Limit} terms of {cut.Term}");
            return entry with { Trouble = RequestTrouble.Incomplete, Outcome = outcome, Cure = Cures.TruncationLimit };
        }

        return IsPartial(response) ? AsPartial(entry, session) : entry;
    }

    private static bool IsPartial(Response response) =>
        response is PresentResponse { Retrieval.Status: PresentStatus.MessageSize }
            or SearchResponse { Retrieval.Status: PresentStatus.MessageSize };

    /// <summary>Most clients simply ask for the rest, so it counts as no trouble. Some do not.</summary>
    private static PartnerRequest AsPartial(PartnerRequest entry, Session session) => entry with
    {
        Outcome = $"{entry.Outcome}; not all that were asked for fit into the message",
        Cure = session.SettingThatLifts(session.Agreed.PreferredMessageSize),
    };

    /// <summary>A word of a POSIX shell's command line, which stays text whatever the client has sent.</summary>
    private static string Quoted(string text) => $"'{text.Replace("'", @"'\''")}'";

    private PartnerRequest Describe(Session? session, Request request, Response response)
    {
        var search = request switch
        {
            SearchRequest own => own,
            PresentRequest present => SearchBehind(present.ResultSetName),
            _ => null,
        };
        var database = RequestText.DatabasesOf(search ?? request);
        var query = RequestText.SubjectOf(search ?? request);
        var patron = session?.Visitor.Patron?.Id;
        var asPatron = patron is null ? "" : $" --patron {Quoted(patron)}";
        return new PartnerRequest(RequestText.ServiceOf(request), database, query, RequestText.OutcomeOf(response))
        {
            Address = address,
            Client = client,
            User = patron ?? partner?.User ?? "",
            Replay = search is null
                ? null
                : $"bathserver search --pqf --database {Quoted(database)} --address {address}{asPatron} "
                    + $"-- {Quoted(query)}",
        };
    }

    private void Remember(string set, SearchRequest search)
    {
        searches[nextPlace] = (set, search);
        nextPlace = (nextPlace + 1) % SearchesKept;
    }

    /// <summary>The latest search that made a set of that name, if it is still known.</summary>
    private SearchRequest? SearchBehind(string set)
    {
        for (var age = 1; age <= SearchesKept; age++)
        {
            if (searches[(nextPlace - age + SearchesKept) % SearchesKept] is { } kept && kept.Set == set)
            {
                return kept.Search;
            }
        }

        return null;
    }
}
