using Catalog.Marc.Holdings;

namespace Catalog.Index.AccessPoints;

/// <summary>The values that come from a record's copies and serial holdings.</summary>
internal static class CopyValues
{
    public const string Available = "available";
    public const string Unavailable = "unavailable";

    /// <summary>Where each copy is and where it belongs, so that a denial holds while it travels.</summary>
    public static void Libraries(RecordFacts record, List<string?> values)
    {
        AddOfEach(record.Indexed.Items, item => item.Library, values);
        AddOfEach(record.Indexed.Items, item => item.HomeLibrary, values);
        AddOfEach(record.Indexed.Serials, line => line['a'], values);
    }

    public static void Shelves(RecordFacts record, List<string?> values)
    {
        AddOfEach(record.Indexed.Items, item => item.Location, values);
        AddOfEach(record.Indexed.Items, item => item.HomeLocation, values);
        if (record.Indexed.Serials.Count > 0)
        {
            AddOfEach(SerialHoldings.Read(record.Indexed.Serials), serial => serial.Location, values);
        }
    }

    public static void HiddenLibraries(RecordFacts record, List<string?> values)
    {
        var items = record.Indexed.HiddenItems;
        for (var i = 0; i < items.Count; i++)
        {
            values.Add(items[i].Library);
            values.Add(items[i].HomeLibrary);
        }
    }

    public static void HiddenShelves(RecordFacts record, List<string?> values)
    {
        var items = record.Indexed.HiddenItems;
        for (var i = 0; i < items.Count; i++)
        {
            values.Add(items[i].Location);
            values.Add(items[i].HomeLocation);
        }
    }

    /// <summary>Where each copy is that cannot be had, such as CHECKEDOUT, and each copy's process status.</summary>
    public static void Statuses(RecordFacts record, List<string?> values)
    {
        var items = record.Indexed.Items;
        for (var i = 0; i < items.Count; i++)
        {
            var item = items[i];
            if (!item.IsAvailable)
            {
                values.Add(item.CurrentLocation);
            }

            values.Add(item.ProcessStatus);
        }
    }

    /// <summary>Whether any copy is on the shelf. A title without copies has no value.</summary>
    public static void Availability(RecordFacts record, List<string?> values)
    {
        var items = record.Indexed.Items;
        if (items.Count > 0)
        {
            values.Add(items.Any(item => item.IsAvailable) ? Available : Unavailable);
        }
    }

    public static void Barcodes(RecordFacts record, List<string?> values) =>
        AddOfEach(record.Indexed.Items, item => item.Barcode, values);

    public static void CallNumbers(RecordFacts record, List<string?> values) =>
        AddOfEach(record.Indexed.Items, item => item.CallNumber, values);

    // A foreach over the interface would allocate.
    private static void AddOfEach<T>(IReadOnlyList<T> holdings, Func<T, string?> valueOf, List<string?> values)
    {
        for (var i = 0; i < holdings.Count; i++)
        {
            values.Add(valueOf(holdings[i]));
        }
    }
}
