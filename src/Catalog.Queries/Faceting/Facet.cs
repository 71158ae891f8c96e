using Catalog.Index.AccessPoints;
using Catalog.Index.Scanning;

namespace Catalog.Index.Faceting;

/// <summary>A way to part a result: by the headings or codes of one access point.</summary>
/// <param name="Name">As clients and the pages' addresses give it.</param>
/// <param name="PointName">The access point that is counted. An exact search of it finds what was counted.</param>
/// <param name="UsualPointName">The access point whose use attributes and CQL indexes also name this facet.</param>
internal sealed record Facet(string Name, string Label, string PointName, string? UsualPointName = null)
{
    private const int DecadeDigits = 3;

    public static Facet Subject { get; } = new("subject", "Subject", "subject-facet", "subject");

    public static Facet Author { get; } = new("author", "Author", "author-facet", "author");

    public static Facet Year { get; } = new("year", "Year", "year");

    public static Facet Decade { get; } = new("decade", "Decade", "year") { KeyLength = DecadeDigits };

    public static Facet Format { get; } = new("format", "Format", "format-facet", "format") { ShowsKeys = true };

    public static Facet Language { get; } = new("language", "Language", "language") { ShowsKeys = true };

    public static Facet Library { get; } = new("library", "Library", "library");

    public static Facet Availability { get; } =
        new("availability", "Availability", "availability") { ShowsKeys = true };

    public static IReadOnlyList<Facet> All { get; } =
        [Subject, Author, Year, Decade, Format, Language, Library, Availability];

    /// <summary>Keys that share so many first bytes count as one. Null when whole keys are counted.</summary>
    public int? KeyLength { get; private init; }

    /// <summary>Its keys are spelt as its values are, so no record needs to be read to show them.</summary>
    public bool ShowsKeys { get; private init; }

    /// <summary>The facet that an access point stands for; null if there is none.</summary>
    public static Facet? Of(AccessPoint? point) => point is null
        ? null
        : All.FirstOrDefault(facet => facet.PointName == point.Name || facet.UsualPointName == point.Name);

    /// <summary>By its own name, or by any name of its access point.</summary>
    public static Facet? Named(string name, AccessPointTable points)
    {
        var isDecade = name.ToLowerInvariant() is "decade" or "local.decade";
        return isDecade ? Decade : Of(points.ByName(name));
    }

    /// <summary>The CQL index by which it is best known.</summary>
    public string CqlName(AccessPointTable points) =>
        this == Decade ? "local.decade" : points[UsualPointName ?? PointName].CqlNames[0];

    public FacetRequest Request(AccessPointTable points, int count) =>
        new(points[PointName], count) { KeyLength = KeyLength, ShowsKeys = ShowsKeys };

    /// <summary>A value as people read it. A decade is "1990-1999".</summary>
    public string Display(ScanEntry entry) => this == Decade ? $"{entry.Term}0-{entry.Term}9" : entry.Display;

    /// <summary>
    /// The text to search for. It is the value as people read it, unless that has another key, as a heading with an
    /// article has.
    /// </summary>
    public string SearchText(ScanEntry entry, AccessPointTable points)
    {
        var readsAsKey = this == Decade || points[PointName].KeyOf(entry.Display) == entry.Term;
        return readsAsKey ? Display(entry) : entry.Term;
    }
}
