using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Tests.Holdings;

/// <summary>What a partner gets of a record, with the presets chosen by content.</summary>
internal static class Served
{
    private static readonly RecordPreparer Automatic = new(new ItemSettings());

    public static PreparedRecord Prepare(params string[] lines) => Automatic.Prepare(Records.Book("a", lines));

    public static DeliveredRecord Deliver(params string[] lines)
    {
        var prepared = Prepare(lines);
        var copies = prepared.Items.Where(item => item.Hidden != true).Select(ItemField.Of);
        return new DeliveredRecord(prepared.Public, [.. copies, .. prepared.Serials], HoldingsTags.Default);
    }

    public static string[] Copies(params string[] lines) => Deliver(lines).ToMarc().Values("926");

    public static string[] Serials(params string[] lines) => Deliver(lines).ToMarc().Values("927");
}
