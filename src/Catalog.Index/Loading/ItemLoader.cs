using System.Diagnostics;
using Catalog.Index.Books;
using Catalog.Index.Changes;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Reading;
using static Catalog.Index.Loading.ItemTableLayout;

namespace Catalog.Index.Loading;

/// <summary>Loads a table of items, by barcode.</summary>
public sealed class ItemLoader : IDisposable
{
    private readonly TableReader table;
    private readonly LoadOptions options;

    /// <param name="stream">It is disposed with the loader.</param>
    /// <exception cref="CatalogException">The file is no table of items.</exception>
    public ItemLoader(string name, Stream stream, LoadOptions options, CatalogSettings settings)
        : this(new TableReader(name, stream, Layout, settings.Tables), options)
    {
    }

    private ItemLoader(TableReader table, LoadOptions options)
    {
        this.table = table;
        this.options = options;
    }

    /// <param name="path">Or "-" for standard input.</param>
    public static ItemLoader Open(string path, LoadOptions options, CatalogSettings settings) =>
        new(TableReader.Open(path, Layout, settings.Tables), options);

    /// <summary>
    /// True for a file that holds no records and is no list of books, and has the header or the name of a table.
    /// </summary>
    public static bool IsTable(string path)
    {
        try
        {
            using var source = MarcSource.Open(path);
            var first = source.Files(new ReadOptions()).FirstOrDefault();
            var isLoneFileWithoutRecords = first is { Refusal: not null, IsMember: false };
            if (!isLoneFileWithoutRecords || IsListOfBooks(path))
            {
                return false;
            }

            // This throws unless it finds a header.
            using var table = TableReader.Open(path, Layout, new TableSettings());
            return true;
        }
        catch (CatalogException)
        {
            return TableReader.HasNameOfTable(path);
        }
    }

    /// <summary>Takes one item, given by the names of the table's columns.</summary>
    /// <exception cref="RowException">It says what is wrong.</exception>
    public static Outcome Put(IReadOnlyDictionary<string, string> cells, ChangeRun run, string database) =>
        Take(TableRow.Of(Layout, cells), run, database, barcodes: null);

    /// <inheritdoc cref="RecordLoader.Run"/>
    public LoadReport Run(
        Catalogue catalogue, Action<LoadProgress>? progress = null, CancellationToken cancel = default)
    {
        var started = Stopwatch.GetTimestamp();
        var report = new LoadReport("row");

        // Items cannot make a database, so a name that is not known is a mistake.
        var database = catalogue.Names.KeyOf(options.Changes.Database, options.Changes.Location ?? "", id: "").Database;
        using var run = catalogue.BeginChanges(options.Changes);
        using var rejects = new RejectsFiles(catalogue.Store.Folder, catalogue.Clock, catalogue.TimeZone, report);
        var barcodes = new BarcodeSpellings(run.FindBarcodes);
        foreach (var row in table.Rows())
        {
            cancel.ThrowIfCancellationRequested();
            report.Read++;
            try
            {
                report.Count(Take(row, run, database, barcodes));
            }
            catch (RowException fault)
            {
                rejects.AddRow(table.HeaderText, row.Text);
                report.Reject(table.RejectionOf(row, fault));
            }

            if (progress is not null && LoadProgress.IsDue(report.Read))
            {
                progress(LoadProgress.Reading(table.Fraction, report.Read));
            }
        }

        report.Warnings.AddRange(table.Warnings);
        if (barcodes.Warning is { } warning)
        {
            report.Warnings.Add(warning);
        }

        progress?.Invoke(LoadProgress.AllRead(report.Read));
        report.NoteArrivals(run.Finish());
        report.NoteTimeSince(started);
        LoadHistory.Add(catalogue.Store, catalogue.Clock.GetUtcNow(), table.Name, report);
        return report;
    }

    public void Dispose() => table.Dispose();

    private static bool IsListOfBooks(string path)
    {
        try
        {
            using var table = TableReader.Open(path, BookColumns.Layout, new TableSettings());
            return BookList.IsUnlikeItems(table, Layout);
        }
        catch (CatalogException)
        {
            return false;
        }
    }

    /// <summary>A row deletes an item, or hides or shows a record if it has no barcode, or else puts an item.</summary>
    /// <param name="barcodes">Null for a row that no spreadsheet has touched.</param>
    private static Outcome Take(TableRow row, ChangeRun run, string database, BarcodeSpellings? barcodes)
    {
        var recordId = row.Filled(Record) is null ? null : row.Key(Record);
        if (row.Flag(Delete) == true)
        {
            return run.DeleteItem(MeantBarcode());
        }

        var outcome = row.Filled(Barcode) is null && row.Flag(RecordHidden) is { } hidden
            ? run.SetHidden(row.Key(Record), hidden)
            : run.PutItem(recordId, Read(row) with { Barcode = MeantBarcode() });
        if (outcome != Outcome.NotFound)
        {
            return outcome;
        }

        throw new RowException(recordId is null
            ? $"There is no item {row[Barcode]} yet, so the row needs the id of its record in the column {Record}."
            : $"There is no record {recordId} in {database}. Load the records before their items.");

        string MeantBarcode() => barcodes?.Resolve(row.Key(Barcode), recordId) ?? row.Key(Barcode);
    }
}
