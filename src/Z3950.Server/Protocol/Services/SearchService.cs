using Catalog.Index.Queries.Cql;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Services;

internal static class SearchService
{
    public static SearchResponse Refusal(Diagnostic diagnostic) =>
        new(0, new Retrieval(PresentStatus.Failure, 0, null, diagnostic), ResultSetStatus.None);

    public static SearchResponse Answer(Session session, SearchRequest request, SearchLimits limits)
    {
        var name = request.ResultSetName;
        ResultSets.CheckName(name, session.Agreed.Options);
        if (!request.Replace && session.Sets.Find(name) is not null)
        {
            throw new DiagnosticException(Condition.ResultSetExists, name);
        }

        var (scope, sources) = session.Open(request.Databases);
        var members = session.Visitor.View.Search(Translate(session, scope, request.Query, limits)).Hits;
        var cut = members.Cut;
        var set = new NamedSet(members, sources);
        try
        {
            var response = cut is null || (cut.IsSubset && session.Settings.TruncationSucceeds)
                ? new SearchResponse(members.Count, PiggyBacked(session, request, set, limits))
                : Partial(members, cut);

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
            session.Sets.Put(request.ResultSetName, old with { Members = ResultSet.Empty() });
        }
    }

    private static SearchResponse Partial(ResultSet members, TruncationCut cut)
    {
        var diagnostic = new Diagnostic(
            cut.IsSubset ? Condition.ValidSubsetOfResults : Condition.DoubtfulPartialResults,
            $"{cut.Term}: only the first {cut.Limit} terms were searched");
        return new SearchResponse(
            members.Count, new Retrieval(PresentStatus.Failure, Math.Min(1, members.Count), null, diagnostic),
            cut.IsSubset ? ResultSetStatus.Subset : ResultSetStatus.Interim);
    }

    private static CatalogueRequest Translate(Session session, Scope scope, SearchQuery query, SearchLimits limits)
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

        var readings = session.Readings(cql.Text);
        var tree = RpnTranslator.Likeliest(readings, text => Parse(text).Query, session.Visitor.View, scope, limits);
        return new CatalogueRequest(scope, tree, limits) { Order = new ResultOrder(Parse(readings[0]).SortKeys) };

        CqlQuery Parse(string text) => CqlQuery.Parse(text, session.Points, name => session.Sets.Find(name)?.Members);
    }

    private static Retrieval PiggyBacked(Session session, SearchRequest request, NamedSet set, SearchLimits limits)
    {
        var hits = set.Members.Count;
        var (count, composition) = hits <= request.SmallSetUpperBound ? (hits, request.SmallSetElements)
            : hits >= request.LargeSetLowerBound ? (0, Composition.Default)
            : (Math.Min(hits, request.MediumSetPresentNumber), request.MediumSetElements);
        try
        {
            return count > 0
                ? PresentService.Retrieve(
                    session, set, [new RecordRange(1, count)], composition, request.Syntax, isSingle: false, limits)
                : new Retrieval(PresentStatus.Success, Math.Min(1, hits));
        }
        catch (DiagnosticException fault)
        {
            return new Retrieval(PresentStatus.Failure, 1, null, DiagnosticException.Of(fault));
        }
    }
}
