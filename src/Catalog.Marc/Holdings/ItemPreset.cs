namespace Catalog.Marc.Holdings;

/// <summary>
/// Where one library system's export keeps its copies. Null leaves a line as the preset underneath has it; blank clears
/// it. A <em>source</em> names subfields: "b|a" is the first that has text, "k+j+m" joins them, "b2" is the second $b.
/// A <em>test</em> holds when any of its clauses does: "q; k=LOST*,MISSING; s!=-". docs/records.md has the whole
/// notation.
/// </summary>
public sealed record ItemPreset
{
    /// <summary>The preset that supplies every line not given here.</summary>
    public string? BasedOn { get; set; }

    /// <summary>The field that is repeated for each copy.</summary>
    public string? Tag { get; set; }

    /// <summary>
    /// A test that tells this system's copies from other uses of the tag, when the preset is chosen by content.
    /// </summary>
    public string? Signature { get; set; }

    public string? Barcode { get; set; }

    public string? Library { get; set; }

    public string? Location { get; set; }

    /// <summary>The library that owns the copy. When absent, the last choice of <see cref="Library"/>.</summary>
    public string? HomeLibrary { get; set; }

    /// <summary>The shelf where the copy belongs. When absent, the last choice of <see cref="Location"/>.</summary>
    public string? HomeLocation { get; set; }

    public string? CallNumber { get; set; }

    public string? Type { get; set; }

    public string? Copy { get; set; }

    public string? DueDate { get; set; }

    /// <summary>DMY, MDY or YMD, for due dates that do not open with a four-digit year.</summary>
    public string? DateOrder { get; set; }

    /// <summary>Up to four sources apart by spaces, the highest level first.</summary>
    public string? Enumeration { get; set; }

    /// <summary>The source of a note for the public.</summary>
    public string? Note { get; set; }

    /// <summary>A test. A due date means a loan too.</summary>
    public string? CheckedOut { get; set; }

    /// <summary>A test for missing and lost copies.</summary>
    public string? Missing { get; set; }

    /// <summary>A test for hidden and withdrawn copies.</summary>
    public string? Hidden { get; set; }

    /// <summary>A test for copies on order or in cataloguing. The value that meets it is the process status.</summary>
    public string? InProcess { get; set; }

    /// <summary>
    /// A test on the record, with tags, that tells this system's records even when they have no copies: "907a=.b*".
    /// </summary>
    public string? RecordSignature { get; set; }

    /// <summary>The source of the record's id, with tags: "001|907a".</summary>
    public string? IdField { get; set; }

    /// <summary>A test on the record, with tags, for one that is not for the public: "942n".</summary>
    public string? Suppressed { get; set; }

    /// <summary>
    /// More tags, apart by spaces, that are not served from this system's records. X stands for any digit.
    /// </summary>
    public string? Withhold { get; set; }
}
