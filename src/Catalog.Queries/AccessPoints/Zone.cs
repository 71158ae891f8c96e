using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.AccessPoints;

/// <summary>The term lists of a zone. A zone of identifiers has only <see cref="Headings"/>.</summary>
internal enum TermList
{
    Words,
    Headings,

    /// <summary>What a whole-field match accepts but a scan does not list: a title with its article, a name without dates.</summary>
    OtherForms,
}

/// <summary>A part of the index. An access point searches one zone or several, so that shared text is indexed once.</summary>
/// <param name="Rules">What it takes from bibliographic records, in <see cref="FieldRule"/>'s notation.</param>
internal sealed record Zone(string Name, string Rules = "", string AuthorityRules = "")
{
    /// <summary>Null for text.</summary>
    public KeyScheme? Scheme { get; init; }

    /// <summary>Values that no rule can name.</summary>
    public Func<IndexedRecord, IEnumerable<string>>? Derived { get; init; }

    /// <summary>The zone whose word list repeats this one's words, without positions, so that a keyword is a single term.</summary>
    public string? PooledIn { get; init; }

    /// <summary>For a date, the digits of a whole key.</summary>
    public int DateDigits { get; init; }

    /// <summary>Only users who may see links search it.</summary>
    public bool IsLink { get; init; }

    /// <summary>
    /// It holds notes. One with an address in it is indexed here without that, and whole in a zone of links.
    /// </summary>
    public bool IsNote { get; init; }

    /// <summary>
    /// The wider zone that leaves these fields to this one, so that they are indexed once. A site that replaces the
    /// wider zone's rules decides alone what is searched there, and this zone then serves only its own access points.
    /// </summary>
    public string? PartOf { get; init; }

    /// <summary>It has for hidden copies what the zone of that name has for the others. Only denials read it.</summary>
    public string? HiddenOf { get; init; }

    /// <summary>Its place in the table.</summary>
    public int Number { get; init; }
}

/// <summary>A public record as the index sees it.</summary>
/// <param name="Marc">The served description, and Aleph's STA.</param>
internal sealed record IndexedRecord(string Id, MarcRecord Marc, IReadOnlyList<Item> Items, IReadOnlyList<Field> Serials)
{
    /// <summary>Its copies when all are hidden. Hiding the last copy on a denied shelf must not make the title public.</summary>
    public IReadOnlyList<Item> HiddenItems { get; init; } = [];

    public IEnumerable<string> HiddenLibraries =>
        HiddenItems.Count == 0 ? [] : HiddenItems.SelectMany(item => new[] { item.Library, item.HomeLibrary }).OfType<string>();

    public IEnumerable<string> HiddenShelves =>
        HiddenItems.Count == 0 ? [] : HiddenItems.SelectMany(item => new[] { item.Location, item.HomeLocation }).OfType<string>();
}
