namespace Z3950.Ber.Coding;

/// <summary>How large a message may be.</summary>
/// <param name="Size">The most bytes in one message.</param>
/// <param name="Depth">The most levels of values within values. Each operator of a query may add a level.</param>
public sealed record BerLimits(int Size, int Depth);
