using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>The tags under which a site delivers its copies and its serial holdings.</summary>
public sealed record HoldingsTags(string Item, string Serial)
{
    public static HoldingsTags Default { get; } = new(ItemField.Tag, SerialHoldings.Tag);
}
