using System.ComponentModel.DataAnnotations;

namespace Catalog.Index;

/// <summary>The tags under which items and serial holdings are delivered.</summary>
public sealed class HoldingsSettings
{
    private const string DataTag = "(?!00)[0-9]{3}";
    private const string NoDataTag = "must be a MARC tag from 010 to 999";

    [Required, RegularExpression(DataTag, ErrorMessage = NoDataTag)]
    public string ItemTag { get; set; } = "926";

    [Required, RegularExpression(DataTag, ErrorMessage = NoDataTag)]
    public string SerialTag { get; set; } = "927";
}
