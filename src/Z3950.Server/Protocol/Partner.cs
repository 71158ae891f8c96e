using Catalog.Marc.Delivery.Layouts;

namespace Z3950.Server.Protocol;

/// <summary>The partner that a session belongs to.</summary>
/// <param name="Name">As the settings have it.</param>
/// <param name="User">The user name by which it was known; null if by its address or client.</param>
/// <param name="Settings">The site's, with the partner's laid over them.</param>
/// <param name="Holdings">The layout of its copies; null for the site's own.</param>
internal sealed record Partner(string Name, string? User, Z3950Settings Settings, CopyWriter? Holdings);

/// <summary>A record that was sent with fewer holdings, or not at all, because of its size.</summary>
/// <param name="Cure">The setting that lifts the limit; null if that is the client's own, or MARC 21's.</param>
internal sealed record OversizeRecord(string Id, string Treatment, int Limit, string? Cure);
