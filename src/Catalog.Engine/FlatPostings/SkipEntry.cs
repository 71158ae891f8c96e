namespace Catalog.Engine.FlatPostings;

/// <summary>One block of postings in its term's skip table.</summary>
/// <param name="Offset">Its distance from the term's first block.</param>
internal readonly record struct SkipEntry(int LastDoc, uint Offset)
{
    public const int Length = sizeof(ulong);

    private const int OffsetShift = 8 * sizeof(int);

    public static SkipEntry Decode(ulong stored) => new((int)stored, (uint)(stored >> OffsetShift));

    public ulong Encode() => ((ulong)Offset << OffsetShift) | (uint)LastDoc;
}
