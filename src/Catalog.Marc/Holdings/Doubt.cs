namespace Catalog.Marc.Holdings;

internal enum DoubtKind
{
    UnknownStatus,
    UnknownCurrentLocation,
    UnreadableDueDate,
    PieceWithoutPlace,
    TooManyCopies,
    PiecesInHoldingsRecord,
}

/// <summary>Something about a record's copies that was not understood, for the load to report.</summary>
/// <param name="Preset">The one that read them.</param>
/// <param name="Value">The text in question.</param>
internal sealed record Doubt(DoubtKind Kind, string Preset, string Value);
