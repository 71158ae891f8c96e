using Catalog.Marc.Delivery.Layouts;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>The tags under which a site delivers its copies and its serial holdings.</summary>
public sealed record HoldingsTags(string Item, string Serial)
{
    public static HoldingsTags Default { get; } = new(ItemField.Tag, SerialHoldings.Tag);

    /// <summary>A partner's layout, which takes the place of the usual field for each copy.</summary>
    internal CopyWriter? Layout { get; init; }
}
