namespace Catalog.Engine.Schema;

/// <summary>The sizes at which segments end and merge. Tests lower them, to cross each with few records.</summary>
internal sealed record IndexThresholds
{
    public static IndexThresholds Standard { get; } = new();

    /// <summary>The text at which a segment in memory is full: that of some 20,000 ordinary records.</summary>
    public int SegmentBytes { get; init; } = 64 << 20;

    /// <summary>The documents at which a segment in memory is full. It numbers them in 16 bits, so no more.</summary>
    public ushort SegmentDocs { get; init; } = ushort.MaxValue;

    /// <summary>The most deletions that wait in memory for the next segment to be written.</summary>
    public int PendingDeletions { get; init; } = ushort.MaxValue;

    /// <summary>While a load runs, its segments are merged this many at a time.</summary>
    public int SegmentsPerLoadMerge { get; init; } = 64;

    /// <summary>Past this many segments, a session's last merge is done whatever it costs.</summary>
    public int MostSegments { get; init; } = 20;

    /// <summary>The documents that a session's last merge may always take, however little the session wrote.</summary>
    public int SmallMergeDocs { get; init; } = 5000;

    /// <summary>A last merge of more documents than this is done as two halves side by side.</summary>
    public int LargeMergeDocs { get; init; } = 150_000;
}
