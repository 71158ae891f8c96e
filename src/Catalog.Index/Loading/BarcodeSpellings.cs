using Catalog.Index.Storage;
using Catalog.Index.Tables;

namespace Catalog.Index.Loading;

/// <summary>
/// Finds the item that a table's barcode means, when a spreadsheet has taken one of the two for a number and dropped
/// its leading zeros. One serves one table.
/// </summary>
/// <param name="findStored">Those of the given barcodes that stored items have, with their records' ids.</param>
internal sealed class BarcodeSpellings(Func<string[], List<HeldBarcode>> findStored)
{
    private const int LongestBarcode = 20;

    // The numeric barcodes that this table has brought, which may not be stored yet, by their digits after the zeros.
    private readonly Dictionary<string, HeldBarcode> brought = [];

    // A barcode that has named an item exactly never comes to mean another, even once that item is deleted.
    private readonly HashSet<string> namedExactly = [];

    private long matched;
    private string? example;

    public string? Warning => matched == 0
        ? null
        : $"{LoadReport.Counted(matched, "barcode")} differed from a stored item's only by leading zeros or .0, as "
            + $"after a spreadsheet, and stood for that item. Example: {example}";

    /// <summary>The barcode as the catalogue spells it, or as given if it is new.</summary>
    /// <param name="recordId">The record that the row names, if any.</param>
    /// <exception cref="RowException">It may or may not be an item that the catalogue has.</exception>
    public string Resolve(string barcode, string? recordId)
    {
        var digits = barcode.TrimStart('0');
        var alike = Alike(barcode);
        var meant = alike.FindAll(held => recordId is null || held.RecordId == recordId);
        if (meant is [var only])
        {
            matched++;
            example ??= $"{barcode} for {only.Barcode}";
            return only.Barcode;
        }

        // A barcode that has its zeros has lost nothing, and on another record it is another item.
        if (barcode == digits && alike.Count > 0)
        {
            var others = string.Join(" or ", alike.Select(held => $"{held.Barcode} of record {held.RecordId}"));
            throw new RowException(
                $"barcode {barcode} may be {others} without its zeros. Format the column as text, and enter it again.");
        }

        if (recordId is not null)
        {
            brought[digits] = new HeldBarcode(barcode, recordId);
            namedExactly.Add(barcode);
        }

        return barcode;
    }

    /// <summary>The items that the barcode may stand for. None if an item has just that barcode.</summary>
    public List<HeldBarcode> Alike(string barcode)
    {
        if (barcode.Length > LongestBarcode || !barcode.All(char.IsAsciiDigit) || namedExactly.Contains(barcode))
        {
            return [];
        }

        if (findStored([barcode]).Count > 0)
        {
            namedExactly.Add(barcode);
            return [];
        }

        var digits = barcode.TrimStart('0');
        var padded = Enumerable.Range(digits.Length + 1, LongestBarcode - digits.Length)
            .Select(length => digits.PadLeft(length, '0'));
        string[] spellings = barcode == digits ? [.. padded, $"{digits}.0"] : [digits, $"{digits}.0"];
        var alike = findStored(spellings);
        if (brought.TryGetValue(digits, out var earlier) && spellings.Contains(earlier.Barcode))
        {
            return [.. alike.Union([earlier])];
        }

        return alike;
    }
}
