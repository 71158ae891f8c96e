using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>Shows what a <see cref="SegmentBuilder"/> holds as a Lucene segment.</summary>
internal sealed class BuiltSegment : AtomicReader
{
    private readonly Dictionary<string, List<long>> numbers;
    private readonly Dictionary<string, SortColumn> sortColumns;

    public BuiltSegment(
        Dictionary<string, FieldPostings> postings, Dictionary<string, List<long>> numbers, Dictionary<string, SortColumn> sortColumns,
        int docs, IReadOnlyCollection<int> liveDocs)
    {
        (this.numbers, this.sortColumns, MaxDoc, NumDocs) = (numbers, sortColumns, docs, liveDocs.Count);
        Fields = new BuiltFields(postings);
        FieldInfos = new FieldInfos([.. postings.Keys.Union(numbers.Keys).Union(sortColumns.Keys).Select(Describe)]);
        if (NumDocs < MaxDoc)
        {
            var live = new FixedBitSet(docs);
            liveDocs.ToList().ForEach(live.Set);
            LiveDocs = live;
        }

        FieldInfo Describe(string name, int number) => new(
            name,
            indexed: postings.TryGetValue(name, out var field),
            number,
            storeTermVector: false,
            omitNorms: true,
            storePayloads: false,
            field is null ? IndexOptions.NONE : field.HasPositions ? IndexOptions.DOCS_AND_FREQS_AND_POSITIONS : IndexOptions.DOCS_ONLY,
            numbers.ContainsKey(name) ? DocValuesType.NUMERIC : sortColumns.ContainsKey(name) ? DocValuesType.SORTED : DocValuesType.NONE,
            DocValuesType.NONE,
            attributes: null);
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

    private sealed class BuiltFields(Dictionary<string, FieldPostings> postings) : Fields
    {
        public override int Count => postings.Count;

        public override IEnumerator<string> GetEnumerator() => postings.Keys.Order(StringComparer.Ordinal).GetEnumerator();

        public override Terms? GetTerms(string field) => postings.GetValueOrDefault(field);
    }

    private sealed class NumberColumn(List<long> values) : NumericDocValues
    {
        public override long Get(int docID) => values[docID];
    }
}
