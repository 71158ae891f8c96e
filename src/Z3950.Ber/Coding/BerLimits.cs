namespace Z3950.Ber.Coding;

/// <param name="Size">Of one message, in bytes.</param>
/// <param name="Depth">Of values within values. Each operator of a query may add a level.</param>
public sealed record BerLimits(int Size, int Depth);
