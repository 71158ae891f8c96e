using System.Buffers;
using Catalog.Engine.Reading;
using Catalog.Engine.Searching;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Faceting;
using Catalog.Index.Indexing;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Storage;

namespace Catalog.Index.Viewing;

/// <summary>
/// The catalogue as one kind of user sees it. Everything that reads for a user reads through a view, which is the one
/// place that applies the user's denials and withholds links. It never gives a hidden record or item either, since it
/// reads only what the index and the store keep for the public. It is safe from any thread, and follows the catalogue
/// as that changes.
/// </summary>
/// <remarks>
/// The internal overloads that take limits are for requests, which must end by their deadline or when the client goes.
/// </remarks>
public sealed class View
{
    private readonly AccessFilter filter;
    private readonly Delivery delivery;
    private readonly Snapshots snapshots;
    private readonly AccessPointTable points;
    private readonly Views views;

    internal View(AccessFilter filter, Delivery delivery, Snapshots snapshots, AccessPointTable points, Views views)
    {
        this.filter = filter;
        this.delivery = delivery;
        this.snapshots = snapshots;
        this.points = points;
        this.views = views;
    }

    public Restriction Restriction => filter.Restriction;

    /// <summary>The databases and logical bases that this user may name.</summary>
    public IReadOnlyList<Base> Bases => filter.AllowedBases;

    public bool MayName(string name) => filter.MayName(name);

    /// <exception cref="QueryException">A name is unknown, or wholly denied.</exception>
    public Scope Scope(params IEnumerable<string> names) => new([.. names.Select(filter.AllowedBase)]);

    /// <summary>Searches the catalogue, for every protocol alike, and all on one commit of the index.</summary>
    /// <exception cref="QueryException">The query cannot be searched, or the time ran out.</exception>
    internal CatalogueResponse Search(CatalogueRequest request)
    {
        var limits = request.Limits.Started();
        var query = WithReferences(request.Query, limits);
        using var snapshot = snapshots.Take();

        // The engine is given only what this user may see: the documents that are not denied, and the fields of the
        // databases named, without those of links unless they are allowed.
        var visible = filter.VisibilityIn(snapshot, request.Scope, limits);
        var engine = new SearchEngine(new SearchContext(snapshot, visible, limits), FieldsOf(request.Scope));
        limits.CheckTime();

        var hits = engine.Find(query);
        var facets = request.Facets.Count == 0 ? [] : engine.Facets(hits, request.Facets, delivery.ReadForHeading);
        var matchedWords = request.WantsMatchedWords ? engine.MatchedWords(query) : null;
        var listing = engine.List(hits, request.Order, query);
        var set = ResultSets.Of(listing, checkedBy: this, limits);
        set.Cut = hits.Cut;

        SortAsFarAs(request.Page, set, limits);
        return new CatalogueResponse(set, facets, request.Page, this) { MatchedWords = matchedWords, Query = query };
    }

    /// <summary>How many records the query finds. They are not put in any order.</summary>
    internal int Count(Scope scope, Query query, SearchLimits limits)
    {
        using var snapshot = snapshots.Take();
        using var hits = EngineFor(snapshot, scope, limits.Started()).Find(WithReferences(query, limits));
        return hits.Count;
    }

    /// <summary>
    /// For words that find nothing together: which to correct and which to drop, by the word as it was typed. Only the
    /// records that this user may see are consulted. Null when nothing helps.
    /// </summary>
    internal Dictionary<string, Amendment>? Amend(Scope scope, FreeTextQuery text, SearchLimits limits)
    {
        using var snapshot = snapshots.Take();
        return EngineFor(snapshot, scope, limits.Started()).Amend(text);
    }

    /// <summary>The authority records that this user may see, for one request.</summary>
    internal AuthorityFile Authorities(SearchLimits limits) => new(this, points, limits);

    /// <summary>Unless the query asks for ranking, the hits come in the order of their last change.</summary>
    public ResultSet Search(Scope scope, Query query, SearchLimits limits = default) =>
        Search(new CatalogueRequest(scope, query, limits)).Hits;

    /// <summary>The row ids of those records of a subset that the query finds, in the subset's order.</summary>
    public int[] Search(RecordSubset subset, Scope scope, Query query, SearchLimits limits = default)
    {
        var engine = EngineFor(subset.Snapshot, scope, limits.Started());
        using var docs = engine.VisibleMatches(WithReferences(query, limits));
        return Array.ConvertAll(docs.ToArray(), subset.Snapshot.RowId);
    }

    /// <summary>Finds the faults of a query that parsing does not, by searching no records.</summary>
    /// <exception cref="QueryException">It cannot be searched.</exception>
    public void Check(Scope scope, Query query)
    {
        using var empty = MemoryIndex.Of([], points);
        EngineFor(empty, scope, new SearchLimits().Started()).Find(query).Dispose();
    }

    /// <summary>
    /// A new set of all the members of the inputs, in a stable order. Those that the view no longer shows keep places
    /// at the end.
    /// </summary>
    public ResultSet Sort(IReadOnlyList<ResultSet> inputs, IReadOnlyList<SortKey> keys) =>
        Sort(inputs, keys, SearchLimits.None);

    internal ResultSet Sort(IReadOnlyList<ResultSet> inputs, IReadOnlyList<SortKey> keys, SearchLimits limits)
    {
        ArgumentOutOfRangeException.ThrowIfZero(keys.Count);
        using var snapshot = snapshots.Take();
        return ResultSets.Sorted(inputs, keys, ContextFor(snapshot, scope: null, limits), checkedBy: this);
    }

    public ScanResult Scan(Scope scope, ScanQuery query, SearchLimits limits = default)
    {
        using var snapshot = snapshots.Take();
        return EngineFor(snapshot, scope, limits.Started()).Scan(query, delivery.ReadForHeading);
    }

    /// <summary>The commonest headings of a set that has been found already.</summary>
    public IReadOnlyList<ScanEntry> Facets(Scope scope, ResultSet set, AccessPoint point, int count)
    {
        using var snapshot = snapshots.Take();
        var engine = EngineFor(snapshot, scope, new SearchLimits().Started());
        using var members = engine.Find(new SetQuery(set));
        return engine.Facets(members, [new FacetRequest(point, count)], delivery.ReadForHeading)[0].Entries;
    }

    /// <summary>
    /// The records from a place in a set (the first is 0), read as they are wanted. Null for one that has since been
    /// deleted, hidden or denied.
    /// </summary>
    /// <param name="scratch">
    /// Spares allocating the records' bytes. Each record is then valid only until the next is asked for.
    /// </param>
    public IEnumerable<FoundRecord?> Fetch(
        ResultSet set, int start, int count, ArrayBufferWriter<byte>? scratch = null) =>
        Fetch(set, start, count, SearchLimits.None, scratch);

    internal IEnumerable<FoundRecord?> Fetch(
        ResultSet set, int start, int count, SearchLimits limits, ArrayBufferWriter<byte>? scratch = null)
    {
        // What this very view has found needs no second check against its denials, unless it has changed since.
        var allowedUpTo = set.CheckedBy == this ? set.Cursor : Delivery.NoneKnown;
        var rowIds = ResultSets.RowIds(set, start, count, limits);
        return delivery.Fetch(rowIds, scope: null, limits, allowedUpTo, scratch);
    }

    /// <summary>Null for each that does not exist for this user, or is not in the scope.</summary>
    /// <param name="scope">Null for every database.</param>
    public IEnumerable<FoundRecord?> Fetch(IEnumerable<int> rowIds, Scope? scope = null) =>
        Fetch(rowIds, scope, SearchLimits.None);

    internal IEnumerable<FoundRecord?> Fetch(IEnumerable<int> rowIds, Scope? scope, SearchLimits limits) =>
        delivery.Fetch(rowIds, scope, limits);

    /// <inheritdoc cref="Fetch(IEnumerable{int}, Viewing.Scope?)"/>
    public FoundRecord? Fetch(RecordKey key, Scope? scope = null) => Fetch(key, scope, SearchLimits.None);

    internal FoundRecord? Fetch(RecordKey key, Scope? scope, SearchLimits limits) => delivery.Fetch(key, scope, limits);

    /// <summary>
    /// The records that a search of this view has found in a subset. The denials are applied again only to those that
    /// have changed since, which spares working them out for the whole catalogue.
    /// </summary>
    /// <param name="searchedUpTo">A journal number from before the subset was read.</param>
    internal IEnumerable<FoundRecord> FetchHits(IEnumerable<int> rowIds, long searchedUpTo) =>
        delivery.Fetch(rowIds, scope: null, SearchLimits.None, searchedUpTo).OfType<FoundRecord>();

    /// <summary>A record of this view with the copies that its library system reports, but for hidden ones.</summary>
    internal FoundRecord WithCopies(FoundRecord found, ReportedCopies reported) => delivery.WithCopies(found, reported);

    /// <summary>
    /// The view that withholds all that either does. It is this very one when the other withholds no more.
    /// </summary>
    internal View NarrowedBy(View other)
    {
        var moreDenials = other.Restriction.Denials.Except(Restriction.Denials).ToList();
        var links = Restriction.Links && other.Restriction.Links;
        if (moreDenials.Count == 0 && links == Restriction.Links)
        {
            return this;
        }

        return views.For(new Restriction([.. Restriction.Denials, .. moreDenials], links));
    }

    /// <summary>
    /// Reads a page's row ids once. A set is sorted only as far as it is read, and keeps what it has sorted, so this
    /// makes that work happen within the request's time.
    /// </summary>
    private static void SortAsFarAs(ResultPage page, ResultSet set, SearchLimits limits)
    {
        try
        {
            if (page.Count > 0 && page.Start < set.Count)
            {
                set.RowIds(page.Start, page.Count, limits);
            }
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    /// <summary>The query with the see-references of its free texts, if it has any of those.</summary>
    private Query WithReferences(Query query, SearchLimits limits)
    {
        if (!Relevance.TermsOf(query).Exists(term => term is FreeTextQuery))
        {
            return query;
        }

        var authorities = Authorities(limits);
        return authorities.IsEmpty ? query : new ReferenceFinder(authorities, points).Complete(query);
    }

    private SearchedFields FieldsOf(Scope scope) => new(points, scope.Databases, MaySearchLinks: Restriction.Links);

    /// <summary>An engine that sees only what this user may see of that scope.</summary>
    private SearchEngine EngineFor(Snapshot snapshot, Scope scope, SearchLimits limits) =>
        new(ContextFor(snapshot, scope, limits), FieldsOf(scope));

    private SearchContext ContextFor(Snapshot snapshot, Scope? scope, SearchLimits limits)
    {
        var visible = filter.VisibilityIn(snapshot, scope, limits);
        limits.CheckTime();
        return new SearchContext(snapshot, visible, limits);
    }
}
