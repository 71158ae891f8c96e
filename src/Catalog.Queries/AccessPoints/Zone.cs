namespace Catalog.Index.AccessPoints;

/// <summary>The term lists of a zone. A zone of identifiers has no <see cref="Words"/>.</summary>
internal enum TermList
{
    Words,
    Headings,

    /// <summary>
    /// What a whole-field match accepts but a scan does not list: a title with its article, a name without dates.
    /// </summary>
    OtherForms,
}

/// <summary>
/// A part of the index. An access point searches one zone or several, so that shared text is indexed once.
/// </summary>
/// <param name="Rules">What it takes from bibliographic records, in the notation of <see cref="Zones"/>.</param>
/// <param name="AuthorityRules">What it takes from authority records.</param>
internal sealed record Zone(string Name, string Rules = "", string AuthorityRules = "")
{
    /// <summary>How its identifiers become keys; null for a zone of text.</summary>
    public KeyScheme? Scheme { get; init; }

    /// <summary>Adds the values that no rule can name.</summary>
    public Derivation? Derived { get; init; }

    /// <summary>
    /// The zone whose word list repeats this one's words, without positions, so that a keyword is a single term.
    /// </summary>
    public string? PooledIn { get; init; }

    /// <summary>For a date, the digits of a whole key.</summary>
    public int DateDigits { get; init; }

    /// <summary>It holds the names of people, among others.</summary>
    public bool HoldsPersons { get; init; }

    /// <summary>How many letters make an initialism a word. In a name it takes three: "M.A. Smith" is not Ma.</summary>
    public int FewestInitials => HoldsPersons ? 3 : 2;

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

    /// <summary>The zone that has for visible copies what this one has for hidden ones. Only denials read it.</summary>
    public string? HiddenOf { get; init; }

    /// <summary>Its place in the table.</summary>
    public int Number { get; init; }
}
