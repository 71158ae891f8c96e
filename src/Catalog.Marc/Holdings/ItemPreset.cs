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

    /// <summary>A test for a field that has the tag and yet is no copy, even when the preset is named.</summary>
    public string? NotACopy { get; set; }

    /// <summary>A test for a field that names a place and no copy. It is served as a 927.</summary>
    public string? HoldingOnly { get; set; }

    /// <summary>The source of a statement of the volumes held, which is served as a 927.</summary>
    public string? Summary { get; set; }

    /// <summary>The source of the number of copies that the field stands for, if not one.</summary>
    public string? Copies { get; set; }

    /// <summary>The source of how many of those are not available.</summary>
    public string? CopiesOut { get; set; }

    /// <summary>The source of an electronic copy's address, which is served as an 856.</summary>
    public string? Link { get; set; }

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

    /// <summary>The source of the copy's status, as a word or a code. It counts when none of the tests holds.</summary>
    public string? Status { get; set; }

    /// <summary>What the codes mean: "AVAILABLE=-; HOLDS=!,#". They add to those of the preset underneath.</summary>
    public string? Statuses { get; set; }

    /// <summary>A test for copies that may be used only in the library.</summary>
    public string? NotForLoan { get; set; }

    /// <summary>A test for copies that cannot be had for a reason that the export does not give.</summary>
    public string? Unavailable { get; set; }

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

    /// <summary>The source of the system's own number for the record, which tells titles apart: "999c".</summary>
    public string? SystemNumber { get; set; }

    /// <summary>A test on the record that tells that it has that number, though it has no copies.</summary>
    public string? NumberSignature { get; set; }

    /// <summary>A test on the record, with tags, for one that is not for the public: "942n".</summary>
    public string? Suppressed { get; set; }

    /// <summary>
    /// More tags, apart by spaces, that are not served from this system's records. X stands for any digit.
    /// </summary>
    public string? Withhold { get; set; }
}
