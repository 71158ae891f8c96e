namespace Catalog.Services.Alerts;

/// <param name="Alerts">Those that were run, or warned of.</param>
/// <param name="Letters">Those that were queued.</param>
public sealed record AlertReport(int Alerts, long Titles, int Letters, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// Alerts that keep their titles for a later run, since their patrons have reached the limit on letters.
    /// </summary>
    internal int HeldBack { get; init; }
}
