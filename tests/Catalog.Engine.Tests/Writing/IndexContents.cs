using System.Text;
using Catalog.Engine.Schema;
using Catalog.Engine.Tests.Stock;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using SortField = Catalog.Index.Sorting.SortField;

namespace Catalog.Engine.Tests.Writing;

/// <summary>
/// Lists what an index holds of its live documents. They are named by row id, so that indexes compare equal however
/// they are divided into segments, and whichever deleted documents they still have.
/// </summary>
internal static class IndexContents
{
    /// <summary>Asserts that the reader holds, in the same order, what Lucene makes of those documents.</summary>
    public static void AssertSameAsStock(IEnumerable<IndexDocument> documents, IndexReader ours)
    {
        using var stock = StockIndex.Open(WrittenIndex.Points, documents);
        Assert.Equal(DocValues(stock), DocValues(ours));
        Assert.Equal(Postings(stock), Postings(ours));
    }

    /// <summary>The row ids of the live documents, in the index's order.</summary>
    public static int[] RowIds(IndexReader reader)
    {
        var rowIds = MultiDocValues.GetNumericValues(reader, FieldNames.Row);
        return [.. LiveDocs(reader).Select(doc => (int)rowIds.Get(doc))];
    }

    /// <summary>The positions in the current document; none if the field keeps none.</summary>
    public static int[] Positions(DocsEnum postings, bool hasPositions)
    {
        var positions = new int[hasPositions ? postings.Freq : 0];
        for (var occurrence = 0; occurrence < positions.Length; occurrence++)
        {
            positions[occurrence] = ((DocsAndPositionsEnum)postings).NextPosition();
        }

        return positions;
    }

    public static DocsEnum OpenPostings(TermsEnum term, bool hasPositions, IBits? live) =>
        hasPositions ? term.DocsAndPositions(live, reuse: null) : term.Docs(live, reuse: null, DocsFlags.NONE);

    private static IEnumerable<int> LiveDocs(IndexReader reader)
    {
        var live = MultiFields.GetLiveDocs(reader);
        return Enumerable.Range(0, reader.MaxDoc).Where(doc => live is null || live.Get(doc));
    }

    /// <summary>A line for each field of doc values and each document.</summary>
    private static List<string> DocValues(IndexReader reader)
    {
        List<string> lines = [];
        foreach (var field in new[] { FieldNames.Row, FieldNames.Changed })
        {
            var numbers = MultiDocValues.GetNumericValues(reader, field);
            lines.AddRange(LiveDocs(reader).Select(doc => $"{field} {numbers.Get(doc)}"));
        }

        foreach (var field in Enum.GetValues<SortField>().Select(FieldNames.Sort))
        {
            var keys = MultiDocValues.GetSortedValues(reader, field);
            foreach (var doc in LiveDocs(reader))
            {
                var key = new BytesRef();
                keys?.Get(doc, key);
                lines.Add($"{field} {key.Utf8ToString()}");
            }
        }

        return lines;
    }

    /// <summary>A line for each field, term and document, with the positions.</summary>
    private static List<string> Postings(IndexReader reader)
    {
        var fields = MultiFields.GetFields(reader);
        var live = MultiFields.GetLiveDocs(reader);
        var rowIds = MultiDocValues.GetNumericValues(reader, FieldNames.Row);
        List<string> lines = [];
        foreach (var field in fields)
        {
            var terms = fields.GetTerms(field);
            foreach (var term in terms)
            {
                var text = Encoding.Latin1.GetString(TermBytes.Of(term.Term));
                var postings = OpenPostings(term, terms.HasPositions, live);
                while (postings.NextDoc() != DocIdSetIterator.NO_MORE_DOCS)
                {
                    var positions = string.Join(' ', Positions(postings, terms.HasPositions));
                    lines.Add($"{field} '{text}' row {rowIds.Get(postings.DocID)} at {positions}");
                }
            }
        }

        return lines;
    }
}
