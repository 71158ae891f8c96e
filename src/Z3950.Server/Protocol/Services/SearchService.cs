using Catalog.Index.Queries.Cql;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Services;

/// <summary>Runs a Type-1 or CQL query, and keeps its hits as a named result set.</summary>
internal static class SearchService
{
    public static SearchResponse Refusal(Diagnostic diagnostic) =>
        new(Hits: 0, new Retrieval(PresentStatus.Failure, Next: 0, Failure: diagnostic), ResultSetStatus.None);

    public static SearchResponse Answer(Session session, SearchRequest request, SearchLimits limits)
    {
        var name = request.ResultSetName;
        ResultSets.CheckName(name, session.Agreed.Options);
        if (!request.Replace && session.Sets.Find(name) is not null)
        {
            throw new DiagnosticException(Condition.ResultSetExists, name);
        }

        if (session.NamesExplain(request.Databases))
        {
            return Explain(session, request, limits);
        }

        var (scope, sources) = session.Open(request.Databases);
        var facets = request.Facets is null ? null : new SearchFacets(session, request.Facets);
        var search = Translate(session, scope, request.Query, limits) with { Facets = facets?.Requests ?? [] };
        var result = session.Visitor.View.Search(search);
        var members = result.Hits;
        var set = new NamedSet(members, sources);
        try
        {
            var response = Respond(session, request, set, limits) with { Facets = facets?.Answer(result.Facets) };

            // The query may use the old set of that name, and may yet start again on a slow lane. So this comes last.
            session.Sets.Put(name, set);
            return response;
        }
        catch
        {
            members.Dispose();
            throw;
        }
    }

    /// <summary>A search that fails still ends the set that it was to replace (Z39.50 3.2.2.1.3).</summary>
    public static void Abandon(Session session, SearchRequest request)
    {
        if (request.Replace && session.Sets.Find(request.ResultSetName) is { } old)
        {
            session.Sets.Put(request.ResultSetName, new NamedSet(ResultSet.Empty(), old.Sources));
        }
    }

    public static CatalogueRequest Translate(Session session, Scope scope, SearchQuery query, SearchLimits limits)
    {
        if (query is RpnQuery rpn)
        {
            var translator = new RpnTranslator(session, scope, limits, rpn.AttributeSet);
            return new CatalogueRequest(scope, translator.Translate(rpn.Root), limits);
        }

        if (query is not CqlText cql)
        {
            throw new DiagnosticException(Condition.UnsupportedQueryType, ((OtherQuery)query).Type);
        }

        return TranslateCql(session, scope, cql, limits);
    }

    private static SearchResponse Explain(Session session, SearchRequest request, SearchLimits limits)
    {
        var set = ExplainService.Search(session, request);
        var response = new SearchResponse(set.Count, PiggyBacked(session, request, set, limits));
        session.Sets.Put(request.ResultSetName, set);
        return response;
    }

    private static SearchResponse Respond(Session session, SearchRequest request, NamedSet set, SearchLimits limits)
    {
        var cut = set.Members.Cut;
        if (cut is null || (cut.IsSubset && session.Settings.TruncationSucceeds))
        {
            return new SearchResponse(set.Members.Count, PiggyBacked(session, request, set, limits));
        }

        return Partial(set.Members, cut);
    }

    /// <summary>
    /// The response to a search in which a truncated word stood for too many terms. Its set can still be used.
    /// </summary>
    private static SearchResponse Partial(ResultSet members, TruncationCut cut)
    {
        var condition = cut.IsSubset ? Condition.ValidSubsetOfResults : Condition.DoubtfulPartialResults;
        var setStatus = cut.IsSubset ? ResultSetStatus.Subset : ResultSetStatus.Interim;
        var diagnostic = new Diagnostic(condition, $"{cut.Term}: only the first {cut.Limit} terms were searched");
        var retrieval = new Retrieval(PresentStatus.Failure, FirstPosition(members.Count), Failure: diagnostic);
        return new SearchResponse(members.Count, retrieval, setStatus);
    }

    private static CatalogueRequest TranslateCql(Session session, Scope scope, CqlText cql, SearchLimits limits)
    {
        var readings = session.Readings(cql.Text);
        var text = AmbiguousTerms.Likeliest(
            readings, reading => Parse(reading).Query, session.Visitor.View, scope, limits);
        var parsed = Parse(text);
        return new CatalogueRequest(scope, parsed.Query, limits) { Order = new ResultOrder(parsed.SortKeys) };

        CqlQuery Parse(string reading) => CqlQuery.Parse(reading, session.Points, MembersOf);

        ResultSet? MembersOf(string name) => session.Sets.Find(name) is null ? null : session.Sets[name].Members;
    }

    /// <summary>
    /// The records that go with the response. If they cannot be given, the search has still succeeded.
    /// </summary>
    private static Retrieval PiggyBacked(Session session, SearchRequest request, NamedSet set, SearchLimits limits)
    {
        var (count, composition) = RecordsWanted(request, set.Count);
        if (count <= 0)
        {
            return new Retrieval(PresentStatus.Success, FirstPosition(set.Count));
        }

        try
        {
            var range = new RecordRange(Start: 1, count);
            var sizeLimit = session.Agreed.PreferredMessageSize;
            return PresentService.Retrieve(session, set, [range], composition, request.Syntax, sizeLimit, limits);
        }
        catch (DiagnosticException fault)
        {
            return new Retrieval(PresentStatus.Failure, Next: 1, Failure: DiagnosticException.Of(fault));
        }
    }

    /// <summary>
    /// All the records of a small set are wanted at once, some of a medium one, and none of a large one.
    /// </summary>
    private static (int Count, Composition Composition) RecordsWanted(SearchRequest request, int hits)
    {
        if (hits <= request.SmallSetUpperBound)
        {
            return (hits, request.SmallSetElements);
        }

        if (hits < request.LargeSetLowerBound)
        {
            return (Math.Min(hits, request.MediumSetPresentNumber), request.MediumSetElements);
        }

        return (0, Composition.Default);
    }

    /// <summary>The next position of a response that has no records: 1, or 0 if the set is empty.</summary>
    private static int FirstPosition(int hits) => Math.Min(1, hits);
}
