using System.Text;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Sorting;
using Lucene.Net.Index;

namespace Catalog.Engine.Inversion;

/// <summary>
/// Inverts records in memory, in the order given. What it builds is added to the index whole, or searched as it is.
/// Unlike Lucene's own buffers, one can fill while the last is written on another thread, and still keep that order.
/// </summary>
internal sealed class SegmentBuilder(AccessPointTable points, IndexThresholds? thresholds = null) : ITermSink
{
    private static readonly SortField[] SortFields = Enum.GetValues<SortField>();

    private readonly IndexThresholds thresholds = thresholds ?? IndexThresholds.Standard;
    private readonly RecordAnalyzer analyzer = new(points.Zones);
    private readonly Zone anyWord = points.Zone(Zones.AnyWord);
    private readonly Zone titleProper = points.Zone(Zones.TitleProper);
    private readonly OccurrenceList occurrences = new();

    private readonly Dictionary<string, FieldPostings> fields = [];
    private readonly Dictionary<string, DatabaseFields> databases = [];
    private readonly SortColumn[] sortColumns = Array.ConvertAll(SortFields, _ => new SortColumn());
    private readonly List<long> rowIds = [];
    private readonly List<long> changes = [];

    /// <summary>The document with each record's latest version. Any other counts as deleted.</summary>
    private readonly Dictionary<int, int> liveDocOfRow = [];

    private DatabaseFields currentDatabase = null!;
    private string currentTag = "";
    private int textBytes;
    private byte[] sortKeyBuffer = [];

    /// <summary>The documents so far, with those that a later one has replaced.</summary>
    public int Count => rowIds.Count;

    public bool IsFull => textBytes >= thresholds.SegmentBytes || Count >= thresholds.SegmentDocs;

    private int CurrentDoc => rowIds.Count - 1;

    /// <summary>
    /// Adds a record in the place of any earlier version in this segment. One that is not public only removes that.
    /// </summary>
    public void Add(IndexDocument document)
    {
        if (document.Record is not { } record)
        {
            liveDocOfRow.Remove(document.RowId);
            return;
        }

        rowIds.Add(document.RowId);
        changes.Add(document.Changed);
        liveDocOfRow[document.RowId] = CurrentDoc;
        currentDatabase = Database(document.Database);
        Field(FieldNames.Row, FieldKind.Keys).Add(FieldNames.RowTerm(document.RowId), CurrentDoc);
        Field(FieldNames.Database, FieldKind.Keys).Add(currentDatabase.Term, CurrentDoc);

        analyzer.Analyze(record, this);
        for (var column = 0; column < SortFields.Length; column++)
        {
            sortColumns[column].Add(SortKey.Value(SortFields[column], record, ref sortKeyBuffer));
        }
    }

    /// <summary>Inverts what was added. The reader is good until <see cref="Clear"/>.</summary>
    public AtomicReader Seal()
    {
        var usedFields = fields.Where(field => !field.Value.IsEmpty).ToDictionary();
        foreach (var postings in usedFields.Values)
        {
            postings.Seal(occurrences);
        }

        Dictionary<string, SortColumn> sortKeys = [];
        foreach (var (sortField, column) in SortFields.Zip(sortColumns))
        {
            column.Seal();
            sortKeys[FieldNames.Sort(sortField)] = column;
        }

        Dictionary<string, List<long>> numbers = new() { [FieldNames.Row] = rowIds, [FieldNames.Changed] = changes };
        return new BuiltSegment(usedFields, numbers, sortKeys, Count, liveDocOfRow.Values);
    }

    /// <summary>Empties it, and keeps its buffers for the next segment.</summary>
    public void Clear()
    {
        foreach (var postings in fields.Values)
        {
            postings.Clear();
        }

        foreach (var column in sortColumns)
        {
            column.Clear();
        }

        rowIds.Clear();
        changes.Clear();
        liveDocOfRow.Clear();
        textBytes = 0;
    }

    void ITermSink.StartField(string tag) => currentTag = tag;

    void ITermSink.Words(Zone zone, ReadOnlySpan<byte> words)
    {
        var share = zone.Number == titleProper.Number ? WordWeights.ShareOfTitle(words) : 0;
        AddText(zone, TermList.Words, words, share);
        if (zone.PooledIn is not null)
        {
            AddText(anyWord, TermList.Words, words, WordWeights.InPool(zone, currentTag, words));
        }
    }

    void ITermSink.Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original) =>
        AddText(zone, list, key);

    private void AddText(Zone zone, TermList list, ReadOnlySpan<byte> text, int weight = 0)
    {
        ref var postings = ref currentDatabase.BySlot[FieldNames.Slot(zone, list)];
        postings ??= Field(currentDatabase.Names[zone, list], KindOf(zone, list));
        postings.Add(text, CurrentDoc, weight);
        textBytes += text.Length;
    }

    private FieldKind KindOf(Zone zone, TermList list)
    {
        if (list != TermList.Words)
        {
            return FieldKind.Keys;
        }

        var isWeighted = zone.Number == anyWord.Number || zone.Number == titleProper.Number;
        return isWeighted ? FieldKind.WeightedWords : FieldKind.WordsWithPositions;
    }

    private FieldPostings Field(string name, FieldKind kind)
    {
        if (!fields.TryGetValue(name, out var postings))
        {
            postings = new FieldPostings(kind);
            fields[name] = postings;
        }

        return postings;
    }

    private DatabaseFields Database(string name)
    {
        if (!databases.TryGetValue(name, out var database))
        {
            database = new DatabaseFields(name);
            databases[name] = database;
        }

        return database;
    }

    /// <summary>One database's fields by <see cref="FieldNames.Slot"/>, so that no text costs a look-up.</summary>
    private sealed class DatabaseFields(string name)
    {
        public byte[] Term { get; } = Encoding.UTF8.GetBytes(name);

        public FieldNames Names { get; } = FieldNames.Of(name);

        public FieldPostings?[] BySlot { get; } = new FieldPostings?[FieldNames.Slots];
    }
}
