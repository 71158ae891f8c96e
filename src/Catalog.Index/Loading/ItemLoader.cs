using System.Diagnostics;
using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Reading;
using static Catalog.Index.Loading.ItemTableLayout;

namespace Catalog.Index.Loading;

/// <summary>Loads a table of items, by barcode.</summary>
public sealed class ItemLoader : IDisposable
{
    private const int ProgressEvery = 512;

    private readonly TableReader table;
    private readonly LoadOptions options;

    /// <param name="stream">It is disposed with the loader.</param>
    /// <exception cref="CatalogException">The file is no table of items.</exception>
    public ItemLoader(string name, Stream stream, LoadOptions options, CatalogSettings settings)
        : this(new TableReader(name, stream, Layout, settings.Tables), options)
    {
    }

    private ItemLoader(TableReader table, LoadOptions options) => (this.table, this.options) = (table, options);

    /// <param name="path">Or "-" for standard input.</param>
    public static ItemLoader Open(string path, LoadOptions options, CatalogSettings settings) =>
        new(TableReader.Open(path, Layout, settings.Tables), options);

    /// <summary>True for a file that holds no records, and has the header or at least the name of a table.</summary>
    public static bool IsTable(string path)
    {
        try
        {
            using var source = MarcSource.Open(path);
            if (source.Files(new ReadOptions()).FirstOrDefault() is not { Refusal: not null, IsMember: false })
            {
                return false;
            }

            using var table = TableReader.Open(path, Layout, new TableSettings());
            return true;
        }
        catch (CatalogException)
        {
            var name = path.ToLowerInvariant();
            return Path.GetExtension(Path.GetExtension(name) is ".gz" or ".zip" ? Path.ChangeExtension(name, null) : name)
                is ".csv" or ".tsv" or ".xls" or ".xlsx";
        }
    }

    /// <summary>Takes one item, given by the names of the table's columns.</summary>
    /// <exception cref="RowException">It says what is wrong.</exception>
    public static Outcome Put(IReadOnlyDictionary<string, string> cells, ChangeRun run, string database) =>
        Take(TableRow.Of(Layout, cells), run, database);

    /// <inheritdoc cref="RecordLoader.Run"/>
    public LoadReport Run(Catalogue catalogue, Action<LoadProgress>? progress = null, CancellationToken cancel = default)
    {
        var (report, started) = (new LoadReport("row"), Stopwatch.GetTimestamp());

        // Items cannot make a database, so a name that is not known is a mistake.
        var database = catalogue.Names.KeyOf(options.Changes.Database, options.Changes.Location ?? "", "").Database;
        using var run = catalogue.BeginChanges(options.Changes);
        using var rejects = new RejectsFiles(catalogue, report);
        report.Warnings.AddRange(table.Warnings);
        foreach (var row in table.Rows())
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                report.Count(Take(row, run, database));
            }
            catch (RowException fault)
            {
                var header = report.Rejected == 0 ? $"\uFEFF{table.HeaderText}\r\n" : "";
                rejects.For(".csv").Write(Encoding.UTF8.GetBytes($"{header}{row.Text}\r\n"));
                report.Reject(new Rejection(table.Name, $"line {row.Line}", null, fault.Message.ReplaceLineEndings(" ")));
            }

            if (++report.Read % ProgressEvery == 0)
            {
                progress?.Invoke(new LoadProgress(Math.Min(0.999, table.Fraction), report.Read));
            }
        }

        progress?.Invoke(new LoadProgress(1, report.Read));
        report.NoteArrivals(run.Finish());
        return LoadHistory.Add(catalogue, table.Name, report, started);
    }

    public void Dispose() => table.Dispose();

    private static Outcome Take(TableRow row, ChangeRun run, string database)
    {
        var id = row.Filled(Record) is null ? null : row.Key(Record);
        if (row.Flag(Delete) == true)
        {
            return run.DeleteItem(row.Key(Barcode));
        }

        var outcome = row.Filled(Barcode) is null && row.Flag(RecordHidden) is { } hidden
            ? run.SetHidden(row.Key(Record), hidden)
            : run.PutItem(id, Read(row));
        return outcome != Outcome.NotFound ? outcome : throw new RowException(id is null
            ? $"There is no item {row[Barcode]} yet, so the row needs the id of its record in the column {Record}."
            : $"There is no record {id} in {database}. Load the records before their items.");
    }
}
