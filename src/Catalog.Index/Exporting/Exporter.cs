using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Loading;

/// <summary>
/// Writes everything out so that loading it back changes nothing. Each database and location needs a load, and so a
/// file, of its own.
/// </summary>
public sealed class Exporter : IDisposable
{
    private readonly Store store;
    private readonly RecordPreparer preparer;
    private readonly ExportFormat format;
    private readonly ExportFiles files;

    private Exporter(Store store, ItemSettings settings, ExportFormat format, ExportFiles files)
    {
        this.store = store;
        this.format = format;
        this.files = files;
        preparer = new RecordPreparer(settings);
    }

    /// <param name="path">
    /// The main file, beside which the others go; null to write only that one, to standard output.
    /// </param>
    /// <param name="only">One database, or one location of it; neither for all.</param>
    public static ExportReport Run(
        Catalogue catalogue, ExportFormat format, string? path, Stream standardOutput, ChangeOptions only)
    {
        if (catalogue.Names.Find(only.Database ?? DatabaseNames.Bibliographic) is null)
        {
            throw new CatalogException($"There is no database {only.Database}.");
        }

        var main = ExportPlace.Of(catalogue.Names.Target(only.Database, only.Location));
        var files = new ExportFiles(format, main, path, standardOutput);
        using var exporter = new Exporter(catalogue.Store, catalogue.Settings.Items, format, files);
        return exporter.Write(main, only);
    }

    public void Dispose() => files.Dispose();

    private static bool HasBarcode(Item item) => !string.IsNullOrEmpty(item.Barcode);

    private static string RowText(Item item) => string.Join('\t', ItemTableLayout.Row(recordId: "", item));

    private ExportReport Write(ExportPlace main, ChangeOptions only)
    {
        var wantsAll = only is { Database: null, Location: null };

        // The main file comes first, and is written even if it stays empty.
        var mainFile = files.Records(main);
        List<string> tooLong = [];
        foreach (var given in Contents.Read(store))
        {
            var place = ExportPlace.Of(given.Key);
            var isChosen = only.Location is null ? place.Database == main.Database : place == main;
            if (!wantsAll && !isChosen)
            {
                continue;
            }

            if (format.Format == MarcFormat.Iso2709 && !Iso2709Writer.Fits(given.Record))
            {
                tooLong.Add(given.Key.Id);
                continue;
            }

            // A load sends authority records to their usual database by itself.
            var goesWithMain = wantsAll && place.Database == DatabaseNames.Authority;
            var file = goesWithMain ? mainFile : files.Records(place);
            file.Write(given.Record);
            foreach (var row in ItemRows(given))
            {
                files.Items(place).Write(row);
            }
        }

        return new ExportReport(files.Complete(), tooLong);
    }

    /// <summary>
    /// The rows of a table of items that say what the record itself does not: items that tables have added, changed
    /// or deleted, and that the record is hidden.
    /// </summary>
    private IEnumerable<string?[]> ItemRows(GivenRecord given)
    {
        var id = given.Key.Id;
        var stored = given.Items.Where(each => HasBarcode(each.Item)).ToList();
        var listed = preparer.Prepare(given.Record).Items.Where(HasBarcode).ToList();
        var listedRows = listed.Select(RowText).ToHashSet();
        foreach (var (item, isEmbedded) in stored)
        {
            if (!isEmbedded || !listedRows.Contains(RowText(item)))
            {
                yield return ItemTableLayout.Row(id, item);
            }
        }

        var gone = listed.Select(item => item.Barcode!).Except(stored.Select(each => each.Item.Barcode!));
        foreach (var barcode in gone)
        {
            var hasMoved = store.Read(connection => ItemTable.Holder(connection, given.Key, barcode)) != 0;
            if (!hasMoved)
            {
                yield return ItemTableLayout.DeletedItemRow(id, barcode);
            }
        }

        if (given.Hidden)
        {
            yield return ItemTableLayout.HiddenRecordRow(id);
        }
    }
}
