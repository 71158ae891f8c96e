using Catalog.Engine.Inversion;
using Catalog.Engine.Schema;
using Catalog.Engine.Tests.Stock;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Tests.Writing;

/// <summary>Gives the same random documents to our inversion and codec, and to Lucene's own.</summary>
public class StockComparisonTests
{
    /// <summary>Enough for a common word's postings to take several blocks.</summary>
    private const int Changes = 700;

    private const int SeeksPerField = 30;

    public static TheoryData<int> Seeds => [1, 2];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_segment_in_memory_reads_as_the_stock_one(int seed)
    {
        var random = new Random(seed);
        var documents = Documents.RandomChanges(random, Changes);
        var builder = new SegmentBuilder(WrittenIndex.Points);
        Array.ForEach(documents, builder.Add);

        using var ours = builder.Seal();

        IndexContents.AssertSameAsStock(documents, ours);
        AssertSameSeeksAndAdvances(documents, ours, random);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_segment_on_disk_reads_as_the_stock_one(int seed)
    {
        // Writing drops what was replaced in memory, so only the last versions give both sides the same numbers.
        var random = new Random(seed);
        var documents = LastVersions(Documents.RandomChanges(random, Changes));
        using var index = new WrittenIndex();

        index.Write(documents);

        using var ours = index.Open();
        IndexContents.AssertSameAsStock(documents, ours);
        AssertSameSeeksAndAdvances(documents, ours.Leaves.Single().AtomicReader, random);
        index.AssertPassesCheckIndex();
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(4, true)]
    public void Many_sessions_with_deletions_hold_what_the_stock_index_does(int seed, bool merge)
    {
        var documents = Documents.RandomChanges(new Random(seed), Changes);
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 100 });

        foreach (var session in documents.Chunk(250))
        {
            index.Write(session, merge);
        }

        using var ours = index.Open();
        IndexContents.AssertSameAsStock(documents, ours);
        index.AssertPassesCheckIndex();
    }

    private static IndexDocument[] LastVersions(IndexDocument[] changes) =>
        [.. Enumerable.Reverse(changes).DistinctBy(change => change.RowId).Reverse()];

    private static void AssertSameSeeksAndAdvances(IndexDocument[] documents, AtomicReader ours, Random random)
    {
        using var stockIndex = StockIndex.Open(WrittenIndex.Points, documents);
        var stock = stockIndex.Leaves.Single().AtomicReader;
        foreach (var field in stock.Fields)
        {
            AssertSameSeeks(stock.GetTerms(field), ours.GetTerms(field), random);
            AssertSameAdvances(stock, ours, field, random);
        }
    }

    private static void AssertSameSeeks(Terms stock, Terms ours, Random random)
    {
        List<byte[]> present = [];
        foreach (var term in stock)
        {
            present.Add(TermBytes.Of(term.Term).ToArray());
        }

        Assert.Equal(present.Count, ours.Count);
        var expected = stock.GetEnumerator();
        var actual = ours.GetEnumerator();
        for (var seek = 0; seek < SeeksPerField; seek++)
        {
            var sought = new BytesRef(Near(present[random.Next(present.Count)], random));
            var status = expected.SeekCeil(sought);
            Assert.Equal(status, actual.SeekCeil(sought));
            if (status != TermsEnum.SeekStatus.END)
            {
                Assert.Equal(expected.Term, actual.Term);
                Assert.Equal(expected.DocFreq, actual.DocFreq);
                Assert.Equal(NextTerm(expected), NextTerm(actual));
            }
        }
    }

    /// <summary>The term itself, or one just before or after it, or one after all terms.</summary>
    private static byte[] Near(byte[] term, Random random)
    {
        byte[][] choices = [term, term[..random.Next(term.Length)], [.. term, 0], [.. term, 0xFF], [0xFF]];
        return choices[random.Next(choices.Length)];
    }

    private static BytesRef? NextTerm(TermsEnum terms) => terms.MoveNext() ? terms.Term : null;

    private static void AssertSameAdvances(AtomicReader stock, AtomicReader ours, string field, Random random)
    {
        // No step at all means NextDoc. The others stay within a block of postings, or pass over some.
        int[] longestSteps = [0, 3, 40, 400];
        var hasPositions = stock.GetTerms(field).HasPositions;
        var ourTerm = ours.GetTerms(field).GetEnumerator();
        foreach (var stockTerm in stock.GetTerms(field))
        {
            Assert.True(ourTerm.SeekExact(stockTerm.Term));
            var expected = IndexContents.OpenPostings(stockTerm, hasPositions, stock.LiveDocs);
            var actual = IndexContents.OpenPostings(ourTerm, hasPositions, ours.LiveDocs);
            while (true)
            {
                var step = random.Next(longestSteps[random.Next(longestSteps.Length)]);
                Assert.Equal(Move(expected, step), Move(actual, step));
                if (expected.DocID == DocIdSetIterator.NO_MORE_DOCS)
                {
                    break;
                }

                Assert.Equal(
                    IndexContents.Positions(expected, hasPositions), IndexContents.Positions(actual, hasPositions));
            }
        }
    }

    private static int Move(DocsEnum postings, int step) =>
        step == 0 ? postings.NextDoc() : postings.Advance(postings.DocID + step);
}
