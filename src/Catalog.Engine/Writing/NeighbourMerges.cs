using Catalog.Engine.Schema;
using Lucene.Net.Index;

namespace Catalog.Engine.Writing;

/// <summary>
/// Chooses the segments to merge. It keeps them few, since a search pays for each. Only neighbours are merged, so
/// records stay in journal order and a query's order never changes by itself.
/// </summary>
internal sealed class NeighbourMerges(IndexThresholds thresholds)
    : MergePolicy(defaultNoCFSRatio: 0, defaultMaxCFSSegmentSize: 0)
{
    /// <summary>A session's last merge may take this many documents for each that the session changed.</summary>
    private const int MergedDocsPerChange = 20;

    /// <summary>A segment is left alone while it is more than this many times as large as all after it.</summary>
    private const int SizeRatio = 3;

    /// <summary>A segment with a greater share of deleted documents is worth writing again.</summary>
    private const double WastefulShare = 0.25;

    /// <summary>The most documents that the last merge may take; null until the session finishes.</summary>
    private long? lastMergeBudget;

    private IndexWriter Writer => m_writer.Get()!;

    /// <summary>Makes the next search for merges the last of the session.</summary>
    /// <param name="changes">The session's records. A small change is not made to wait for a large merge.</param>
    public void Finish(long changes) =>
        lastMergeBudget = Math.Max(thresholds.SmallMergeDocs, MergedDocsPerChange * changes);

    public override MergeSpecification? FindMerges(MergeTrigger mergeTrigger, SegmentInfos segmentInfos)
    {
        if (mergeTrigger != MergeTrigger.EXPLICIT)
        {
            return null;
        }

        var segments = AfterRunningMerges(segmentInfos);
        var groups = lastMergeBudget is { } budget ? LastMerges(segments, budget) : LoadMerges(segments);
        var merges = new MergeSpecification();
        foreach (var group in groups)
        {
            merges.Add(new OneMerge(group));
        }

        return merges;
    }

    public override MergeSpecification? FindForcedMerges(
        SegmentInfos segmentInfos, int maxSegmentCount, IDictionary<SegmentCommitInfo, bool> segmentsToMerge) => null;

    public override MergeSpecification? FindForcedDeletesMerges(SegmentInfos segmentInfos) => null;

    protected override void Dispose(bool disposing)
    {
    }

    private List<SegmentCommitInfo> AfterRunningMerges(SegmentInfos segmentInfos)
    {
        var segments = segmentInfos.Segments.ToList();
        var lastBeingMerged = segments.FindLastIndex(Writer.MergingSegments.Contains);
        return segments[(lastBeingMerged + 1)..];
    }

    /// <summary>While a load runs: its newest segments, once there are enough that no merge has made larger.</summary>
    private List<List<SegmentCommitInfo>> LoadMerges(List<SegmentCommitInfo> segments)
    {
        if (segments.Count < thresholds.SegmentsPerLoadMerge)
        {
            return [];
        }

        var newest = segments[^thresholds.SegmentsPerLoadMerge..];
        var areAllSmall = newest.TrueForAll(segment => segment.Info.DocCount <= thresholds.SegmentDocs);
        return areAllSmall ? [newest] : [];
    }

    /// <summary>At a session's end: the newest segments, in one merge or, if they are large, in two.</summary>
    private List<List<SegmentCommitInfo>> LastMerges(List<SegmentCommitInfo> segments, long budget)
    {
        var newest = segments[FirstWorthMerging(segments, budget)..];
        List<List<SegmentCommitInfo>> groups = [newest];
        if (newest.Sum(LiveDocs) > thresholds.LargeMergeDocs)
        {
            var middle = Middle(newest);
            groups = [newest[..middle], newest[middle..]];
        }

        return groups.FindAll(group => group.Count > 1 || group.Exists(IsWasteful));
    }

    /// <summary>
    /// The earliest segment within the budget that is wasteful, or not much larger than all after it together.
    /// When there is none, the number of segments.
    /// </summary>
    private int FirstWorthMerging(List<SegmentCommitInfo> segments, long budget)
    {
        var mayExceedBudget = segments.Count > thresholds.MostSegments;
        var first = segments.Count;
        var docsAfter = 0L;
        for (var place = segments.Count - 1; place >= 0; place--)
        {
            var docs = LiveDocs(segments[place]);
            if (docsAfter + docs > budget && !mayExceedBudget)
            {
                break;
            }

            if (docs <= SizeRatio * docsAfter || IsWasteful(segments[place]))
            {
                first = place;
            }

            docsAfter += docs;
        }

        return first;
    }

    /// <summary>Where to part the segments so that both sides have about as many documents.</summary>
    private int Middle(List<SegmentCommitInfo> segments)
    {
        var half = segments.Sum(LiveDocs) / 2;
        var middle = 0;
        var docsBefore = 0L;
        while (docsBefore + LiveDocs(segments[middle]) / 2 < half)
        {
            docsBefore += LiveDocs(segments[middle]);
            middle++;
        }

        return middle;
    }

    private long LiveDocs(SegmentCommitInfo segment) => segment.Info.DocCount - Writer.NumDeletedDocs(segment);

    private bool IsWasteful(SegmentCommitInfo segment) =>
        Writer.NumDeletedDocs(segment) > WastefulShare * segment.Info.DocCount;
}
