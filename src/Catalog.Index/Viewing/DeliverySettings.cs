using Catalog.Index.Storage;
using Catalog.Marc.Delivery;

namespace Catalog.Index.Viewing;

/// <summary>What a delivered record takes from the site, whoever it is for.</summary>
internal sealed class DeliverySettings(HoldingsTags holdingsTags)
{
    public HoldingsTags HoldingsTags => holdingsTags;

    /// <summary>
    /// Gives the address of a record's page, which Dublin Core and MODS carry. Null where there are no pages.
    /// </summary>
    public Func<RecordKey, string>? RecordAddress { get; set; }
}
