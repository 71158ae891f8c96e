using System.Text;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Sorting;
using Lucene.Net.Index;

namespace Catalog.Engine.Inversion;

/// <summary>
/// Inverts records in memory, in the order given. What it builds is added to the index whole, or searched as it is.
/// Unlike Lucene's own buffers, it can fill on one thread while the last one is written on another, and still keep that order.
/// </summary>
internal sealed class SegmentBuilder : ITermSink
{
    // Some 20,000 ordinary records.
    private const int MostBytes = 64 << 20;

    private readonly RecordAnalyzer analyzer;
    private readonly Zone anyWord;
    private readonly FieldPostings.Workspace workspace = new();
    private readonly Dictionary<string, FieldPostings> fields = [];
    private readonly Dictionary<string, FieldPostings?[]> slotsByDatabase = [];
    private readonly SortColumn[] sortColumns = [.. Enum.GetValues<SortField>().Select(_ => new SortColumn())];
    private readonly List<long> rowIds = [];
    private readonly List<long> changes = [];
    private readonly Dictionary<int, int> docOfRow = [];
    private string database = "";
    private FieldPostings?[] slots = [];
    private int bytes;
    private byte[] scratch = [];

    public SegmentBuilder(AccessPointTable points) => (analyzer, anyWord) = (new RecordAnalyzer(points.Zones), points.Zone(Zones.AnyWord));

    public int Count => rowIds.Count;

    public bool IsFull => bytes >= MostBytes || Count == ushort.MaxValue;

    private int Doc => rowIds.Count - 1;

    /// <summary>Takes the place of an earlier version in this segment. A record that is not public only removes that.</summary>
    public void Add(IndexDocument document)
    {
        docOfRow.Remove(document.RowId);
        if (document.Record is not { } record)
        {
            return;
        }

        rowIds.Add(document.RowId);
        changes.Add(document.Changed);
        docOfRow[document.RowId] = Doc;
        database = document.Database;
        slots = slotsByDatabase.TryGetValue(database, out var known)
            ? known
            : slotsByDatabase[database] = new FieldPostings?[FieldNames.Slots];
        Field(FieldNames.Row).Add(FieldNames.RowTerm(document.RowId), Doc);
        Field(FieldNames.Database).Add(Encoding.UTF8.GetBytes(database), Doc);

        analyzer.Analyze(record, this);
        for (var field = 0; field < sortColumns.Length; field++)
        {
            sortColumns[field].Add(SortKey.Value((SortField)field, record, ref scratch));
        }
    }

    /// <summary>The reader is good until <see cref="Clear"/>.</summary>
    public AtomicReader Seal()
    {
        var used = fields.Where(field => field.Value.Length > 0).ToDictionary();
        foreach (var postings in used.Values)
        {
            postings.Seal(workspace);
        }

        Array.ForEach(sortColumns, column => column.Seal());
        return new BuiltSegment(
            used,
            new() { [FieldNames.Row] = rowIds, [FieldNames.Changed] = changes },
            sortColumns.Index().ToDictionary(column => FieldNames.Sort((SortField)column.Index), column => column.Item),
            Count,
            docOfRow.Values);
    }

    public void Clear()
    {
        foreach (var postings in fields.Values)
        {
            postings.Clear();
        }

        Array.ForEach(sortColumns, column => column.Clear());
        rowIds.Clear();
        changes.Clear();
        docOfRow.Clear();
        bytes = 0;
    }

    void ITermSink.Words(Zone zone, ReadOnlySpan<byte> words)
    {
        Add(zone, TermList.Words, words);
        if (zone.PooledIn is not null)
        {
            Add(anyWord, TermList.Words, words);
        }
    }

    void ITermSink.Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original) => Add(zone, list, key);

    private void Add(Zone zone, TermList list, ReadOnlySpan<byte> text)
    {
        var ofWords = list == TermList.Words;
        var postings = slots[FieldNames.Slot(zone, list)]
            ??= Field(FieldNames.Of(database)[zone, list], ofWords, hasPositions: ofWords && zone.Number != anyWord.Number);
        postings.Add(text, Doc);
        bytes += text.Length;
    }

    private FieldPostings Field(string name, bool ofWords = false, bool hasPositions = false) =>
        fields.TryGetValue(name, out var postings) ? postings : fields[name] = new FieldPostings(ofWords, hasPositions);
}
