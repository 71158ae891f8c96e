namespace Catalog.Index.Loading;

/// <summary>How far a load has come.</summary>
/// <param name="Fraction">How much of the input is read, from 0 to 1. After 1, the index is being finished.</param>
/// <param name="Read">Records or rows.</param>
public readonly record struct LoadProgress(double Fraction, long Read)
{
    private const int ReportEvery = 512;
    private const double AlmostAll = 0.999;

    internal static bool IsDue(long read) => read % ReportEvery == 0;

    /// <summary>It stays below 1, since a reader may have come to the end of its file before its last record.</summary>
    internal static LoadProgress Reading(double fraction, long read) => new(Math.Min(AlmostAll, fraction), read);

    internal static LoadProgress AllRead(long read) => new(Fraction: 1, read);
}
