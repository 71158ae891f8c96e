using Lucene.Net.Index;

namespace Catalog.Engine.Writing;

/// <summary>
/// Keeps the segments few, since a search pays for each. Only neighbours are merged, so records stay in journal order
/// and a query's order never changes by itself.
/// </summary>
internal sealed class NeighbourMerges() : MergePolicy(defaultNoCFSRatio: 0, defaultMaxCFSSegmentSize: 0)
{
    /// <summary>While a load runs, its segments are merged this many at a time.</summary>
    private const int FreshSegments = 64;

    /// <summary>Past this many segments they are merged whatever it costs.</summary>
    private const int MostSegments = 20;

    /// <summary>A merge of more records than this is done as two halves side by side.</summary>
    private const int LargeMerge = 150_000;

    private long? budget;

    /// <summary>Makes the next search for merges the last of the session.</summary>
    /// <param name="written">The session's records. A small change is not made to wait for a large merge.</param>
    public void Finish(long written) => budget = Math.Max(5000, 20 * written);

    public override MergeSpecification? FindMerges(MergeTrigger mergeTrigger, SegmentInfos segmentInfos)
    {
        if (mergeTrigger != MergeTrigger.EXPLICIT)
        {
            return null;
        }

        var busy = m_writer.Get()!.MergingSegments;
        var segments = segmentInfos.Segments.Reverse().TakeWhile(segment => !busy.Contains(segment)).Reverse().ToList();
        var merges = new MergeSpecification();
        foreach (var group in budget is { } records ? Tail(segments, records) : Fresh(segments))
        {
            merges.Add(new OneMerge(group));
        }

        return merges;
    }

    public override MergeSpecification? FindForcedMerges(SegmentInfos segmentInfos, int maxSegmentCount,
        IDictionary<SegmentCommitInfo, bool> segmentsToMerge) => null;

    public override MergeSpecification? FindForcedDeletesMerges(SegmentInfos segmentInfos) => null;

    protected override void Dispose(bool disposing)
    {
    }

    private static IEnumerable<List<SegmentCommitInfo>> Fresh(List<SegmentCommitInfo> segments) =>
        segments.Count >= FreshSegments && segments[^FreshSegments..].TrueForAll(segment => segment.Info.DocCount <= ushort.MaxValue)
            ? [segments[^FreshSegments..]]
            : [];

    // The last segments, back to the earliest that is not much larger than all after it, or is one quarter deleted.
    private IEnumerable<List<SegmentCommitInfo>> Tail(List<SegmentCommitInfo> segments, long records)
    {
        var (first, size, after) = (segments.Count, 0L, 0L);
        for (var at = segments.Count - 1; at >= 0 && (after + Live(segments[at]) <= records || segments.Count > MostSegments); at--)
        {
            var live = Live(segments[at]);
            if (live <= 3 * after || IsWasteful(segments[at]))
            {
                (first, size) = (at, after + live);
            }

            after += live;
        }

        var tail = segments[first..];
        var (half, before) = (0, 0L);
        while (size > LargeMerge && before + Live(tail[half]) / 2 < size / 2)
        {
            before += Live(tail[half++]);
        }

        return new[] { tail[..half], tail[half..] }.Where(group => group.Count > 1 || group.Any(IsWasteful));
    }

    private long Live(SegmentCommitInfo segment) => segment.Info.DocCount - m_writer.Get()!.NumDeletedDocs(segment);

    private bool IsWasteful(SegmentCommitInfo segment) => 4 * Live(segment) < 3L * segment.Info.DocCount;
}
