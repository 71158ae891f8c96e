using Catalog.Services.Access;

namespace Catalog.Services.Alerts;

/// <summary>One alert within a run, and what has been found for it.</summary>
/// <param name="after">The journal number after which arrivals are news to it.</param>
internal sealed class AlertSearch(Alert alert, Visitor visitor, long after)
{
    private const int MostWaiting = 1000;

    public Alert Alert => alert;

    public Visitor Visitor => visitor;

    public long After => after;

    /// <summary>Row ids of news that was hidden or deleted at earlier runs.</summary>
    public HashSet<int> HasWaited { get; } =
        [.. alert.Waiting.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];

    /// <summary>Row ids of news that is hidden or deleted now.</summary>
    public List<int> MustWait { get; } = [];

    /// <summary>Row ids, in the order of arrival.</summary>
    public List<int> Hits { get; } = [];

    /// <inheritdoc cref="Alert.Waiting"/>
    public string Waiting => string.Join(' ', MustWait.TakeLast(MostWaiting));

    /// <summary>Why it could not be searched. It then keeps its position, and loses nothing.</summary>
    public string? Fault { get; set; }
}
