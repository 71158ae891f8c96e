using System.Net;

namespace Catalog.Services;

/// <summary>A connection or request, as <see cref="SearchLanes"/> knows it.</summary>
public sealed class Caller(IPAddress? address, TimeSpan timeLimit, CancellationToken cancel)
{
    public IPAddress? Address => address;

    public CancellationToken Cancel => cancel;

    /// <summary>How many connections its address has.</summary>
    public int Crowd { get; set; } = 1;

    internal TimeSpan TimeLimit => timeLimit;

    /// <summary>The timestamp at which its last costly work ended; null if it has had none.</summary>
    internal long? LastCostlyWork { get; set; }
}
