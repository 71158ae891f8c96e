using Catalog.Marc.Holdings;

namespace Catalog.Index.Viewing;

/// <summary>The copies of one title as its library system reports them at this moment.</summary>
/// <param name="IsWhole">None has been left out for want of room.</param>
/// <param name="HasExportCodes">
/// They were read from item fields, as an export's are. An OPAC record may have names in the place of codes.
/// </param>
internal sealed record ReportedCopies(IReadOnlyList<Item> Items, bool IsWhole, bool HasExportCodes)
{
    /// <summary>
    /// The copies to deliver. They are the reported ones, without those that are hidden here or there. If a hidden one
    /// cannot be told from the rest, they are the stored ones, each brought up to date if it can be recognised.
    /// </summary>
    /// <param name="stored">All of the title's items, the hidden ones too.</param>
    public List<Item> Over(IReadOnlyList<Item> stored)
    {
        var twins = FindTwins(stored);
        List<Item> asReported = [.. Items];
        List<Item> asStored = [.. stored];
        for (var place = 0; place < Items.Count; place++)
        {
            if (twins[place] is { } twin)
            {
                asReported[place] = Updated(stored[twin], Items[place]);
                asStored[twin] = asReported[place];
            }
        }

        var copies = IsWhole && CanTellHiddenOnes(stored) ? asReported : asStored;
        return copies.FindAll(copy => copy.Hidden != true);
    }

    private static bool HasBarcode(Item item) => !string.IsNullOrEmpty(item.Barcode);

    private static string Description(Item item) =>
        $"{item.Library}\t{item.CallNumber}\t{item.Copy}\t{item.Enumeration}";

    /// <summary>For each reported copy, the place of the stored one that is certainly the same piece.</summary>
    private int?[] FindTwins(IReadOnlyList<Item> stored)
    {
        var places = Enumerable.Range(0, stored.Count);
        var byBarcode = places.ToLookup(place => stored[place].Barcode);
        var byDescription = places.ToLookup(place => Description(stored[place]));
        var reportedAlike = Items.CountBy(Description).ToDictionary();
        return [.. Items.Select(TwinOf)];

        int? TwinOf(Item item)
        {
            if (HasBarcode(item) && byBarcode.Contains(item.Barcode))
            {
                return byBarcode[item.Barcode].First();
            }

            var alike = byDescription[Description(item)].Take(2).ToList();
            var isOnlyOne = alike.Count == 1 && reportedAlike[Description(item)] == 1;
            return isOnlyOne && !(HasBarcode(item) && HasBarcode(stored[alike[0]])) ? alike[0] : null;
        }
    }

    /// <summary>That takes barcodes on both sides. Some servers give another number in their place.</summary>
    private bool CanTellHiddenOnes(IReadOnlyList<Item> stored)
    {
        var hidden = stored.Where(item => item.Hidden == true).ToList();
        if (hidden.Count == 0)
        {
            return true;
        }

        var sharesBarcodes = Items.IntersectBy(stored.Select(item => item.Barcode), item => item.Barcode).Any();
        return hidden.TrueForAll(HasBarcode) && Items.All(HasBarcode) && sharesBarcodes;
    }

    /// <summary>Partners go by the export's codes, so those stay unless the report has the same.</summary>
    private Item Updated(Item stored, Item reported)
    {
        var described = stored;
        if (HasExportCodes)
        {
            described = stored.OverwrittenBy(reported);
        }
        else if (reported.Library == stored.Library)
        {
            described = stored with
            {
                Location = reported.Location ?? stored.Location,
                CallNumber = reported.CallNumber ?? stored.CallNumber,
            };
        }

        var keepsProcessStatus = !HasExportCodes && !reported.IsAvailable;
        return described with
        {
            Status = reported.Status,
            DueDate = reported.DueDate,
            ProcessStatus = keepsProcessStatus ? stored.ProcessStatus : reported.ProcessStatus,
            Hidden = stored.Hidden == true || reported.Hidden == true,
        };
    }
}
