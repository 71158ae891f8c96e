using Catalog.Index.Changes;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Loading;

/// <summary>Finds the stored copies that a load of lists of books removes, and warns of them.</summary>
internal sealed class RemovedCopies(ChangeRun run)
{
    private const int MostNamed = 20;

    private readonly List<string> unlisted = [];
    private readonly Dictionary<int, List<Item>> itemsOfLacking = [];
    private int withoutBarcode;

    /// <summary>Looks at a book before it is put.</summary>
    public void NoteBook(PreparedRecord book)
    {
        var stored = run.ListedItems(book.Id);
        var dropped = Barcodes(stored).Except(Barcodes(book.Items)).ToList();
        unlisted.AddRange(dropped);

        // A copy that has only been given a barcode is not gone.
        withoutBarcode += Math.Max(0, stored.Count - dropped.Count - book.Items.Count);
    }

    /// <summary>Looks at the titles that --replace is about to delete.</summary>
    public void NoteLacking()
    {
        var titles = run.FindLacking().Where(lacking => lacking.Kind == RecordKind.Bibliographic);
        foreach (var rowId in titles.SelectMany(lacking => lacking.RowIds))
        {
            itemsOfLacking[rowId] = run.ListedItems(rowId);
        }
    }

    public void AddTo(LoadReport report)
    {
        // The deletion may have been refused, and a barcode may have moved to another book.
        var deleted = itemsOfLacking.Where(title => run.ListedItems(title.Key).Count == 0)
            .SelectMany(title => title.Value)
            .ToList();
        var gone = unlisted.Union(Barcodes(deleted)).Where(barcode => run.FindBarcodes([barcode]).Count == 0).ToList();
        var unnamed = withoutBarcode + deleted.Count(item => string.IsNullOrEmpty(item.Barcode));
        var count = gone.Count + unnamed;
        if (count == 0)
        {
            return;
        }

        var names = gone.Take(MostNamed).Select(barcode => $"barcode {barcode}").ToList();
        if (gone.Count > MostNamed)
        {
            names.Add($"{gone.Count - MostNamed:N0} more with barcodes");
        }

        if (unnamed > 0)
        {
            names.Add($"{unnamed:N0} without a barcode");
        }

        report.Warnings.Add(
            $"{count:N0} {(count == 1 ? "copy was" : "copies were")} removed from the catalogue for want of a row "
            + $"in the list: {string.Join(", ", names)}. To keep a copy, give it a row, or load all lists together.");
    }

    private static IEnumerable<string> Barcodes(IEnumerable<Item> items) =>
        items.Select(item => item.Barcode ?? "").Where(barcode => barcode != "");
}
