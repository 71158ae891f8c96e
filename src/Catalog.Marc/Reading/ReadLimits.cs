using System.ComponentModel.DataAnnotations;

namespace Catalog.Marc.Reading;

/// <summary>The settings section <c>Loading</c>: the limits of the file readers.</summary>
public sealed class ReadLimits
{
    /// <summary>
    /// The most bytes of one record, and so of one line. A title with 3,000 items takes about 2 MB in MARCXML.
    /// </summary>
    [Range(200_000, 16_000_000)]
    public int MaxRecordBytes { get; set; } = 16_000_000;

    /// <summary>A MARCXML subfield inside an OAI-PMH or SRU reply is at depth 7 or 8.</summary>
    [Range(8, 1000)]
    public int MaxDepth { get; set; } = 64;

    /// <summary>
    /// How many times its own size a compressed file may unpack to. Real catalogues stay far below it.
    /// </summary>
    [Range(1, 100_000)]
    public int MaxExpansion { get; set; } = 200;

    /// <summary>What any compressed file may unpack to, however small it is.</summary>
    [Range(0, int.MaxValue)]
    public int FreeExpansionBytes { get; set; } = 64_000_000;

    /// <summary>How many archives may lie inside one another. A .tar.gz counts as two.</summary>
    [Range(0, 16)]
    public int MaxArchiveDepth { get; set; } = 4;
}
