using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>Shows what a <see cref="SegmentBuilder"/> holds as a Lucene segment.</summary>
internal sealed class BuiltSegment : AtomicReader
{
    private readonly Dictionary<string, FieldPostings> postings;
    private readonly Dictionary<string, List<long>> numbers;
    private readonly Dictionary<string, SortColumn> sortColumns;

    /// <param name="docs">How many documents there are, live or not.</param>
    public BuiltSegment(
        Dictionary<string, FieldPostings> postings,
        Dictionary<string, List<long>> numbers,
        Dictionary<string, SortColumn> sortColumns,
        int docs,
        IReadOnlyCollection<int> liveDocs)
    {
        this.postings = postings;
        this.numbers = numbers;
        this.sortColumns = sortColumns;
        MaxDoc = docs;
        NumDocs = liveDocs.Count;
        LiveDocs = NumDocs < MaxDoc ? AsBits(liveDocs, docs) : null;
        Fields = new BuiltFields(postings);

        var names = postings.Keys.Union(numbers.Keys).Union(sortColumns.Keys);
        FieldInfos = new FieldInfos([.. names.Select(Describe)]);
    }

    public override Fields Fields { get; }

    public override FieldInfos FieldInfos { get; }

    public override IBits? LiveDocs { get; }

    public override int MaxDoc { get; }

    public override int NumDocs { get; }

    public override NumericDocValues? GetNumericDocValues(string field) =>
        numbers.TryGetValue(field, out var values) ? new NumberColumn(values) : null;

    public override SortedDocValues? GetSortedDocValues(string field) => sortColumns.GetValueOrDefault(field);

    public override IBits GetDocsWithField(string field) => new Bits.MatchAllBits(MaxDoc);

    public override BinaryDocValues? GetBinaryDocValues(string field) => null;

    public override SortedSetDocValues? GetSortedSetDocValues(string field) => null;

    public override NumericDocValues? GetNormValues(string field) => null;

    public override Fields? GetTermVectors(int docID) => null;

    /// <summary>The index stores no fields: records come from the store.</summary>
    public override void Document(int docID, StoredFieldVisitor visitor)
    {
    }

    public override void CheckIntegrity()
    {
    }

    protected override void DoClose()
    {
    }

    private static FixedBitSet AsBits(IEnumerable<int> docs, int length)
    {
        var bits = new FixedBitSet(length);
        foreach (var doc in docs)
        {
            bits.Set(doc);
        }

        return bits;
    }

    private FieldInfo Describe(string name, int number) => new(
        name,
        indexed: postings.ContainsKey(name),
        number,
        storeTermVector: false,
        omitNorms: true,
        storePayloads: false,
        IndexOptionsOf(name),
        DocValuesTypeOf(name),
        normsType: DocValuesType.NONE,
        attributes: null);

    private IndexOptions IndexOptionsOf(string name) => postings.GetValueOrDefault(name) switch
    {
        null => IndexOptions.NONE,
        { HasPositions: true } => IndexOptions.DOCS_AND_FREQS_AND_POSITIONS,
        _ => IndexOptions.DOCS_ONLY,
    };

    private DocValuesType DocValuesTypeOf(string name)
    {
        if (numbers.ContainsKey(name))
        {
            return DocValuesType.NUMERIC;
        }

        return sortColumns.ContainsKey(name) ? DocValuesType.SORTED : DocValuesType.NONE;
    }

    private sealed class BuiltFields(Dictionary<string, FieldPostings> postings) : Fields
    {
        public override int Count => postings.Count;

        public override IEnumerator<string> GetEnumerator() =>
            postings.Keys.Order(StringComparer.Ordinal).GetEnumerator();

        public override Terms? GetTerms(string field) => postings.GetValueOrDefault(field);
    }

    private sealed class NumberColumn(List<long> values) : NumericDocValues
    {
        public override long Get(int docID) => values[docID];
    }
}
