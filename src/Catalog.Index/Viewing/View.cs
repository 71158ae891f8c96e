using System.Buffers;
using System.Text;
using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Engine.Scanning;
using Catalog.Engine.Sorting;
using Catalog.Index.AccessPoints;
using Catalog.Index.Indexing;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Storage;

namespace Catalog.Index.Viewing;

/// <summary>
/// The catalogue as one kind of user sees it. Everything that reads for a user reads through a view, and hidden and denied records,
/// hidden items and links are withheld here and nowhere else. It is safe from any thread, and follows the catalogue as that changes.
/// </summary>
public sealed class View
{
    private readonly Catalogue catalogue;
    private readonly Gate gate;
    private readonly Delivery delivery;

    internal View(Catalogue catalogue, Restriction restriction)
    {
        (this.catalogue, Restriction, gate) = (catalogue, restriction, new Gate(catalogue, restriction));
        delivery = new Delivery(catalogue, gate, restriction.Links);
    }

    public Restriction Restriction { get; }

    /// <summary>The databases and logical bases that this user may name.</summary>
    public IReadOnlyList<Base> Bases => [.. catalogue.Names.All.Where(entry => !gate.DeniesWhole(entry))];

    public bool MayName(string name) => catalogue.Names.Find(name) is { } entry && !gate.DeniesWhole(entry);

    /// <exception cref="QueryException">A name is unknown, or wholly denied.</exception>
    public Scope Scope(params IEnumerable<string> names) => new([.. names.Select(name => catalogue.Names.Find(name) switch
    {
        null => throw new QueryException(QueryFault.UnknownDatabase, $"There is no database or base {name}.", name),
        var entry when gate.DeniesWhole(entry) => throw new QueryException(QueryFault.DeniedDatabase, $"Access to {name} is denied.", name),
        var entry => entry,
    })]);

    /// <summary>The hits come in the order of their last change, the oldest first.</summary>
    public ResultSet Search(Scope scope, Query query, SearchLimits limits = default)
    {
        using var snapshot = catalogue.Snapshots.Take();
        var (search, translator) = Begin(snapshot, scope, limits);
        var selection = translator.Translate(query);
        Span<int> first = stackalloc int[ResultSet.FirstPage];
        DocSet? docs = null;
        var count = selection.TryCount(search, first) ?? (docs = selection.VisibleDocs(search)).Count();
        first = first[..Math.Min(count, first.Length)];
        docs?.CopyTo(first);
        var rest = count > first.Length ? new MatchListing(search, selection, docs) : null;
        (rest is null ? docs : null)?.Dispose();
        return new ResultSet(count, Array.ConvertAll(first.ToArray(), snapshot.RowId), rest)
        {
            CheckedBy = this,
            Cursor = snapshot.Cursor,
            Cut = translator.Cut,
        };
    }

    /// <summary>The row ids of those records of a subset that the query finds, in the subset's order.</summary>
    public int[] Search(RecordSubset subset, Scope scope, Query query, SearchLimits limits = default)
    {
        var (search, translator) = Begin(subset.Snapshot, scope, limits);
        using var docs = translator.Translate(query).VisibleDocs(search);
        var found = new int[docs.Count()];
        docs.CopyTo(found);
        return Array.ConvertAll(found, subset.Snapshot.RowId);
    }

    /// <summary>Finds the faults of a query that parsing does not, by searching no records.</summary>
    /// <exception cref="QueryException">It cannot be searched.</exception>
    public void Check(Scope scope, Query query)
    {
        using var nothing = catalogue.Subset([]);
        Search(nothing, scope, query);
    }

    /// <summary>
    /// A new set of all the members of the inputs, in a stable order. Those that the view no longer shows keep places at the end.
    /// </summary>
    public ResultSet Sort(IReadOnlyList<ResultSet> inputs, IReadOnlyList<SortKey> keys) =>
        Sort(inputs, keys, SearchLimits.None);

    public ScanResult Scan(Scope scope, ScanQuery query, SearchLimits limits = default)
    {
        using var snapshot = catalogue.Snapshots.Take();
        var (search, translator) = Begin(snapshot, scope, limits);
        using var scanner = new Scanner(search, translator, query, Display(snapshot, query.Point));
        return scanner.Scan();
    }

    /// <summary>
    /// The commonest headings of a set, for narrowing it. It reads the whole access point, so that should have few terms.
    /// </summary>
    public IReadOnlyList<ScanEntry> Facets(Scope scope, ResultSet set, AccessPoint point, int count) =>
        Facets(scope, set, point, count, default);

    /// <summary>
    /// The records from a place in a set (the first is 0), read as they are wanted. Null for one that has since been deleted, hidden or
    /// denied.
    /// </summary>
    /// <param name="scratch">Spares allocating the records' bytes. Each record is then valid only until the next is asked for.</param>
    public IEnumerable<FoundRecord?> Fetch(
        ResultSet set, int start, int count, ArrayBufferWriter<byte>? scratch = null) =>
        Fetch(set, start, count, SearchLimits.None, scratch);

    /// <summary>Null for each that does not exist for this user, or is not in the scope.</summary>
    /// <param name="scope">Null for every database.</param>
    public IEnumerable<FoundRecord?> Fetch(IEnumerable<int> rowIds, Scope? scope = null) =>
        Fetch(rowIds, scope, SearchLimits.None);

    /// <inheritdoc cref="Fetch(IEnumerable{int}, Viewing.Scope?)"/>
    public FoundRecord? Fetch(RecordKey key, Scope? scope = null) => Fetch(key, scope, SearchLimits.None);

    // The overloads that take limits are for requests, which must end by their deadline or when their client goes.
    internal IEnumerable<FoundRecord?> Fetch(IEnumerable<int> rowIds, Scope? scope, SearchLimits limits) =>
        delivery.Fetch(rowIds, scope, limits);

    internal FoundRecord? Fetch(RecordKey key, Scope? scope, SearchLimits limits) =>
        catalogue.Store.Read(connection => RecordTable.Find(connection, key)) is { } row
            ? delivery.Fetch([row.RowId], scope, limits).Single()
            : null;

    internal IEnumerable<FoundRecord?> Fetch(
        ResultSet set, int start, int count, SearchLimits limits, ArrayBufferWriter<byte>? scratch = null)
    {
        const int Step = 512;
        var end = (int)Math.Min(set.Count, (long)start + count);
        var steps = Enumerable.Range(0, (Math.Max(0, end - start) + Step - 1) / Step)
            .Select(step => start + step * Step);
        var rowIds = steps.SelectMany(from => set.RowIds(from, Math.Min(Step, end - from), limits));
        return delivery.Fetch(rowIds, scope: null, limits, set.CheckedBy == this ? set.Cursor : -1, scratch);
    }

    /// <summary>
    /// The records that a search of this view has found in a subset. The denials are applied again only to those that
    /// have changed since, which spares working them out for the whole catalogue.
    /// </summary>
    /// <param name="searchedUpTo">A journal number from before the subset was read.</param>
    internal IEnumerable<FoundRecord> FetchHits(IEnumerable<int> rowIds, long searchedUpTo) =>
        delivery.Fetch(rowIds, scope: null, SearchLimits.None, searchedUpTo).OfType<FoundRecord>();

    /// <summary>
    /// The view that withholds all that either does. It is this very one when the other withholds no more.
    /// </summary>
    internal View NarrowedBy(View other)
    {
        var moreDenials = other.Restriction.Denials.Except(Restriction.Denials).ToList();
        var links = Restriction.Links && other.Restriction.Links;
        return moreDenials.Count == 0 && links == Restriction.Links
            ? this
            : catalogue.View(new Restriction([.. Restriction.Denials, .. moreDenials], links));
    }

    internal ResultSet Sort(IReadOnlyList<ResultSet> inputs, IReadOnlyList<SortKey> keys, SearchLimits limits)
    {
        ArgumentOutOfRangeException.ThrowIfZero(keys.Count);
        limits.CheckTime();
        using var snapshot = catalogue.Snapshots.Take();
        var visible = gate.VisibilityIn(snapshot, null, limits);
        var rowIds = new Lazy<int[]>(
            () => [.. inputs.SelectMany(input => input.RowIds(0, input.Count, limits)).Distinct()]);
        var docs = inputs is [var only] ? Listing.DocsOf(only, snapshot, limits) : snapshot.DocsOf(rowIds.Value);
        var showsAll = Array.TrueForAll(docs, IsShown);
        var shown = showsAll ? docs : Array.FindAll(docs, IsShown);
        int[] gone = showsAll ? [] : [.. rowIds.Value.Where((_, place) => !IsShown(docs[place]))];

        // A long set with every member is sorted only as far as it is read, and keeps the listing for that.
        var isListedWhole = !showsAll || docs.Length <= ResultSet.FirstPage;
        var listing = new SortedListing(snapshot, shown, keys);
        SortedListing? rest = null;
        try
        {
            var first = listing.Docs(0, isListedWhole ? shown.Length : ResultSet.FirstPage, limits);
            int[] listed = [.. first.Select(snapshot.RowId), .. gone];
            rest = isListedWhole ? null : listing;
            return new ResultSet(docs.Length, listed, rest)
            {
                CheckedBy = showsAll ? this : null,
                Cursor = snapshot.Cursor,
                LacksSortKeys = listing.LacksKeys,
            };
        }
        finally
        {
            if (rest is null)
            {
                listing.Dispose();
            }
        }

        bool IsShown(int doc) => doc >= 0 && visible.Contains(doc);
    }

    internal IReadOnlyList<ScanEntry> Facets(
        Scope scope, ResultSet set, AccessPoint point, int count, SearchLimits limits)
    {
        using var snapshot = catalogue.Snapshots.Take();
        var (whole, translator) = Begin(snapshot, scope, limits);
        using var members = translator.Translate(new SetQuery(set)).VisibleDocs(whole);
        var search = new Search(snapshot, new Visibility(snapshot, members), whole.Limits);
        var query = new ScanQuery(point, Headings: true, "", count);
        using var scanner = new Scanner(search, translator, query, Display(snapshot, point));
        return scanner.Commonest();
    }

    private (Search, Translator) Begin(Snapshot snapshot, Scope scope, SearchLimits limits)
    {
        limits = limits.Started();
        var search = new Search(snapshot, gate.VisibilityIn(snapshot, scope, limits), limits);
        search.CheckTime();
        return (search, new Translator(search, catalogue.AccessPoints, scope.Databases, Restriction.Links));
    }

    // A record that has changed since the snapshot may no longer have the heading; the key then has to do.
    private Func<int, byte[], string> Display(Snapshot snapshot, AccessPoint point)
    {
        HeadingFinder? finder = null;
        return (doc, key) => catalogue.Store.Read(connection => RecordTable.ReadPublic(connection, snapshot.RowId(doc))) is { } record
            && (finder ??= new HeadingFinder(point)).Find(IndexDocuments.Unpack(record), key) is { } heading
                ? heading
                : Encoding.UTF8.GetString(key);
    }
}
