using System.ComponentModel.DataAnnotations;

namespace Catalog.Web.Sru;

public sealed class SruSettings
{
    /// <summary>The records in a response when the request gives no maximumRecords.</summary>
    [Range(0, 100_000)]
    public int DefaultRecords { get; set; } = 10;

    /// <summary>
    /// The most records in one response. A client that asks for more gets these, and the position of the next.
    /// </summary>
    [Range(1, 100_000)]
    public int MaximumRecords { get; set; } = 1000;

    [Range(1, 100_000)]
    public int MaximumTerms { get; set; } = 1000;

    /// <summary>How many terms a masked word may stand for; 0 is no limit.</summary>
    [Range(0, int.MaxValue)]
    public int TruncationLimit { get; set; }
}
