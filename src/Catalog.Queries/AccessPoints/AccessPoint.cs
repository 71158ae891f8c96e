namespace Catalog.Index.AccessPoints;

public enum AccessPointKind
{
    Text,

    /// <summary>A number or code, matched whole.</summary>
    Identifier,

    /// <summary>A year, or a date as yyyyMMddHHmmss of which a term may give only the start.</summary>
    Date,
}

/// <summary>Something to search by, with its name in each query language.</summary>
public sealed record AccessPoint
{
    /// <summary>Such as "title". A Bib-1 use attribute may be given by this name.</summary>
    public required string Name { get; init; }

    public required string Label { get; init; }

    /// <summary>Bib-1 use attributes.</summary>
    public required IReadOnlyList<int> Uses { get; init; }

    /// <summary>CQL indexes, each with its context set: "dc.title".</summary>
    public required IReadOnlyList<string> CqlNames { get; init; }

    /// <summary>The FIND code that searches its words, or its keys.</summary>
    public string? FindCode { get; init; }

    /// <summary>The FIND code that searches its whole headings.</summary>
    public string? FindHeadingCode { get; init; }

    public AccessPointKind Kind => Zones[0] switch
    {
        { Scheme: null } => AccessPointKind.Text,
        { DateDigits: > 0 } => AccessPointKind.Date,
        _ => AccessPointKind.Identifier,
    };

    internal Zone[] Zones { get; init; } = [];

    /// <summary>The zones of text, which hold word positions and headings.</summary>
    internal Zone[] TextZones { get; init; } = [];

    /// <summary>Where a single word is sought: the text zones, or the one that pools their words.</summary>
    internal Zone[] WordZones { get; init; } = [];

    /// <summary>The zones of identifiers and dates.</summary>
    internal Zone[] KeyZones { get; init; } = [];

    /// <summary>
    /// A whole heading matches only as a scan lists it. So "Smith, John" does not find "Smith, John, 1950-" too.
    /// </summary>
    internal bool MatchesOnlyListed { get; init; }

    public override string ToString() => Name;

    /// <summary>Where that text falls in this access point's list of terms.</summary>
    internal string KeyOf(string text)
    {
        if (Kind == AccessPointKind.Text)
        {
            return Folding.Fold(text);
        }

        var zone = Array.Find(KeyZones, zone => zone.Scheme!.TakesAllOf(text)) ?? Zones[0];
        return zone.Scheme!.Keys(text).Standard;
    }
}
