using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;

namespace Catalog.Engine.Tests.Writing;

public class IndexSessionTests
{
    [Fact]
    public void A_segment_is_handed_over_when_it_has_enough_documents()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 4 });
        var documents = Documents.Numbered(14);

        index.Write(documents);

        Assert.Equal([4, 4, 4, 2], index.SegmentSizes());
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_segment_is_handed_over_when_it_has_enough_text()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentBytes = 1 });
        var documents = Documents.Numbered(3);

        index.Write(documents);

        Assert.Equal([1, 1, 1], index.SegmentSizes());
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_segment_is_handed_over_when_too_many_deletions_wait()
    {
        using var index = new WrittenIndex(new IndexThresholds { PendingDeletions = 1 });
        IndexDocument[] documents =
            [.. Documents.Numbered(5), Documents.Withdrawn(1), Documents.Withdrawn(2), Documents.Titled(6, "Waves")];

        index.Write(documents);

        Assert.Equal([3, 1], index.SegmentSizes());
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_new_version_replaces_one_in_the_segment_that_is_being_written()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 3 });
        IndexDocument[] documents = [.. Documents.Numbered(3), Documents.Titled(rowId: 2, "Waves")];

        index.Write(documents);

        using var reader = index.Open();
        Assert.Equal([1, 3, 2], IndexContents.RowIds(reader));
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_session_of_only_withdrawals_deletes_and_adds_no_segment()
    {
        using var index = new WrittenIndex();
        index.Write(Documents.Numbered(3));

        index.Write([Documents.Withdrawn(rowId: 2)]);

        Assert.Equal([3], index.SegmentSizes());
        AssertHolds(index, [.. Documents.Numbered(3), Documents.Withdrawn(rowId: 2)]);
    }

    [Fact]
    public void The_document_after_the_65535th_starts_a_new_segment()
    {
        const int Count = ushort.MaxValue + 2;
        using var index = new WrittenIndex();
        var tiny = Documents.Titled(rowId: 1, "Tide");
        var rowIds = Enumerable.Range(1, Count).ToArray();
        var titleWords = FieldNames.Of(tiny.Database)[WrittenIndex.Points.Zone("title"), TermList.Words];

        index.Write(rowIds.Select(rowId => tiny with { RowId = rowId }));

        using var reader = index.Open();
        Assert.Equal([ushort.MaxValue, 2], index.SegmentSizes());
        Assert.True(rowIds.SequenceEqual(IndexContents.RowIds(reader)));
        var postings = MultiFields.GetTermDocsEnum(reader, liveDocs: null, titleWords, new("tide"));
        Assert.True(rowIds.SequenceEqual(rowIds.Select(_ => postings.NextDoc() + 1)));
    }

    [Fact]
    public void What_was_not_committed_is_dropped()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 2 });
        var committed = Documents.Numbered(2);
        index.Write(committed);

        using (var session = index.BeginSession())
        {
            Array.ForEach(Documents.Numbered(5, first: 2), session.Add);
        }

        AssertHolds(index, committed);
    }

    [Fact]
    public void A_load_merges_its_segments_64_at_a_time()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 1 });
        var documents = Documents.Numbered(IndexThresholds.Standard.SegmentsPerLoadMerge + 1);

        // The last merge waits for the load's, and then finds the large segment not worth merging with the small.
        index.Write(documents, merge: true);

        Assert.Equal([64, 1], index.SegmentSizes());
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_session_ends_by_merging_its_segments()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 5 });
        var documents = Documents.Numbered(30);

        index.Write(documents, merge: true);

        Assert.Equal([30], index.SegmentSizes());
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_large_last_merge_is_done_in_two_halves()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 5, LargeMergeDocs = 29 });
        var documents = Documents.Numbered(30);

        index.Write(documents, merge: true);

        Assert.Equal([15, 15], index.SegmentSizes());
        AssertHolds(index, documents);
    }

    [Fact]
    public void A_small_change_does_not_wait_for_a_large_merge()
    {
        using var index = new WrittenIndex(new IndexThresholds { SegmentDocs = 30, SmallMergeDocs = 10 });
        index.Write(Documents.Numbered(60));

        index.Write(Documents.Numbered(1, first: 61), merge: true);

        Assert.Equal([30, 30, 1], index.SegmentSizes());
    }

    [Fact]
    public void Too_many_segments_are_merged_even_after_a_small_change()
    {
        var thresholds = new IndexThresholds { SegmentDocs = 30, SmallMergeDocs = 10, MostSegments = 2 };
        using var index = new WrittenIndex(thresholds);
        index.Write(Documents.Numbered(60));

        index.Write(Documents.Numbered(1, first: 61), merge: true);

        Assert.Equal([61], index.SegmentSizes());
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(3, 5)]
    public void A_segment_is_written_again_once_over_a_quarter_is_deleted(int withdrawn, int expectedSize)
    {
        using var index = new WrittenIndex();
        var documents = Documents.Numbered(8);
        var withdrawals = Enumerable.Range(1, withdrawn).Select(Documents.Withdrawn).ToArray();
        index.Write(documents);

        index.Write(withdrawals, merge: true);

        Assert.Equal([expectedSize], index.SegmentSizes());
        AssertHolds(index, [.. documents, .. withdrawals]);
    }

    private static void AssertHolds(WrittenIndex index, IndexDocument[] documents)
    {
        using var reader = index.Open();
        IndexContents.AssertSameAsStock(documents, reader);
        index.AssertPassesCheckIndex();
    }
}
