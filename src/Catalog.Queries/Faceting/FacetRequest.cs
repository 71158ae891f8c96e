using Catalog.Index.AccessPoints;
using Catalog.Index.Scanning;

namespace Catalog.Index.Faceting;

/// <summary>Asks how many hits have each listed heading, or each code, of an access point.</summary>
/// <param name="Count">How many values are wanted.</param>
internal sealed record FacetRequest(AccessPoint Point, int Count)
{
    /// <summary>The values that a client gets when it names no number.</summary>
    public const int UsualCount = 20;

    /// <summary>The most values that a client gets at once, since each is spelt by reading a record.</summary>
    public const int MostValues = 1000;

    /// <summary>How many values to pass over first.</summary>
    public int Skip { get; init; }

    public FacetOrder Order { get; init; }

    /// <inheritdoc cref="Facet.KeyLength"/>
    public int? KeyLength { get; init; }

    /// <inheritdoc cref="Facet.ShowsKeys"/>
    public bool ShowsKeys { get; init; }
}

internal enum FacetOrder
{
    /// <summary>The commonest first, and those of equal count in the order of the index.</summary>
    ByCount,

    /// <summary>In the order of the index.</summary>
    Alphabetical,
}

/// <param name="Entries">The values that were asked for, each with the number of hits that have it.</param>
/// <param name="HasMore">Further values follow those.</param>
internal sealed record FacetResult(IReadOnlyList<ScanEntry> Entries, bool HasMore);
