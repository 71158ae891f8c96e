using System.Buffers;
using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Loading;

/// <param name="Path">Null for standard output, and for what was left out because of that.</param>
/// <param name="LoadWith">The command that reads it back, without the file's name.</param>
public sealed record ExportedFile(string? Path, long Count, bool IsTable, string LoadWith);

/// <param name="Files">The main file first.</param>
/// <param name="TooLong">The ids of the records that ISO 2709 cannot hold, which were left out.</param>
public sealed record ExportReport(IReadOnlyList<ExportedFile> Files, IReadOnlyList<string> TooLong);

/// <summary>
/// Writes everything out so that loading it back changes nothing. Each database and location needs a load, and so a file, of its own.
/// </summary>
public sealed class Exporter : IDisposable
{
    private readonly Store store;
    private readonly ExportFormat format;
    private readonly string? path;
    private readonly RecordPreparer preparer;
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly OrderedDictionary<(Home Home, bool IsTable), Output> outputs = [];
    private readonly Home main;

    private Exporter(Catalogue catalogue, ExportFormat format, Home main, string? path)
    {
        (this.format, this.main, this.path) = (format, main, path);
        (store, preparer) = (catalogue.Store, new RecordPreparer(catalogue.Settings.Items));
    }

    /// <param name="path">The main file, beside which the others go; null to write only that one, to standard output.</param>
    /// <param name="only">One database, or one location of it; neither for all.</param>
    public static ExportReport Run(Catalogue catalogue, ExportFormat format, string? path, Stream standardOutput, ChangeOptions only)
    {
        var isAll = only is { Database: null, Location: null };
        var chosen = catalogue.Names.Find(only.Database ?? DatabaseNames.Bibliographic) is null
            ? throw new CatalogException($"There is no database {only.Database}.")
            : catalogue.Names.Target(only.Database, only.Location);
        using var exporter = new Exporter(catalogue, format, new Home(chosen.Database, chosen.Location), path);
        exporter.Open(exporter.main, isTable: false, path is null ? standardOutput : null);
        List<string> tooLong = [];
        foreach (var given in Contents.Read(catalogue.Store))
        {
            var home = new Home(given.Key.Database, given.Key.Location);
            if (!isAll && (home.Database != chosen.Database || (only.Location is not null && home.Location != chosen.Location)))
            {
                continue;
            }

            if (format.Format == MarcFormat.Iso2709 && !Iso2709Writer.Fits(given.Record))
            {
                tooLong.Add(given.Key.Id);
                continue;
            }

            // A load sends authority records to their usual database by itself.
            exporter.WriteRecord(isAll && home.Database == DatabaseNames.Authority ? exporter.main : home, given.Record);
            exporter.WriteRows(home, given);
        }

        // The table of an earlier export must not outlive it, so it is left with its header alone.
        exporter.outputs.Keys.Select(key => key.Home)
            .Where(home => path is not null && File.Exists(exporter.PathBeside(home, isTable: true)))
            .ToList().ForEach(home => exporter.Open(home, isTable: true));
        return new ExportReport(
            [.. exporter.outputs.Select(entry => exporter.Complete(entry.Key.Home, entry.Key.IsTable, entry.Value))], tooLong);
    }

    public void Dispose() => outputs.Values.ToList().ForEach(output => output.File?.Dispose());

    private void WriteRecord(Home home, MarcRecord record)
    {
        var output = Open(home, isTable: false);
        buffer.ResetWrittenCount();
        Encoding.UTF8.GetBytes(output.Count++ == 0 ? "" : format.Separator, buffer);
        format.Write(record, buffer);
        output.Stream.Write(buffer.WrittenSpan);
    }

    // An embedded item needs a row only if a table has changed or deleted it since.
    private void WriteRows(Home home, GivenRecord given)
    {
        static string Cells(Item item) => string.Join('\t', ItemTableLayout.Row("", item));
        var items = given.Items.Where(stored => !string.IsNullOrEmpty(stored.Item.Barcode)).ToList();
        var listed = preparer.Prepare(given.Record).Items.Where(item => !string.IsNullOrEmpty(item.Barcode)).ToList();
        var asListed = listed.Select(Cells).ToHashSet();
        var deleted = listed.Select(item => item.Barcode!).Except(items.Select(stored => stored.Item.Barcode!))
            .Where(barcode => store.Read(connection => ItemTable.Holder(connection, given.Key, barcode)) == 0);
        var rows = items.Where(stored => !stored.Embedded || !asListed.Contains(Cells(stored.Item)))
            .Select(stored => ItemTableLayout.Row(given.Key.Id, stored.Item))
            .Concat(deleted.Select(barcode => ItemTableLayout.DeletedItemRow(given.Key.Id, barcode)));
        foreach (var row in given.Hidden ? rows.Append(ItemTableLayout.HiddenRecordRow(given.Key.Id)) : rows)
        {
            var output = Open(home, isTable: true);
            output.Table!.Write(row);
            output.Count++;
        }
    }

    private Output Open(Home home, bool isTable, Stream? stream = null)
    {
        if (!outputs.TryGetValue((home, isTable), out var output))
        {
            var isMain = home == main && !isTable;
            var file = path is null || (!isMain && PendingFile.IsDevice(path))
                ? null
                : new PendingFile(isMain ? path : PathBeside(home, isTable));
            outputs[(home, isTable)] = output = new Output(file, file?.Stream ?? stream ?? Stream.Null);

            // Without the byte order mark a spreadsheet would not take the table for UTF-8.
            output.Text = isTable ? new StreamWriter(output.Stream, Encoding.UTF8) : null;
            output.Table = isTable ? new TableWriter(output.Text!, ItemTableLayout.Layout) : null;
            output.Stream.Write(Encoding.UTF8.GetBytes(isTable ? "" : format.Opening));
        }

        return output;
    }

    private string PathBeside(Home home, bool isTable)
    {
        var location = home.Location.Length == 0 ? "" : $".{Uri.EscapeDataString(home.Location)}";
        var place = home == main ? "" : $".{home.Database}{location}";
        return Path.ChangeExtension(path, null) + place + (isTable ? ".items.csv" : format.Format.Extension);
    }

    private ExportedFile Complete(Home home, bool isTable, Output output)
    {
        output.Table?.Dispose();
        output.Text?.Flush();
        output.Stream.Write(Encoding.UTF8.GetBytes(isTable ? "" : format.Closing));
        output.Stream.Flush();
        output.File?.Complete();
        var database = home.Database == DatabaseNames.Bibliographic ? "" : $" --database {home.Database}";
        var location = home.Location.Length == 0 ? "" : $" --location {home.Location}";
        return new ExportedFile(output.File?.Path, output.Count, isTable, $"{(isTable ? "items" : "load")}{database}{location}");
    }

    private readonly record struct Home(string Database, string Location);

    private sealed record Output(PendingFile? File, Stream Stream)
    {
        public StreamWriter? Text { get; set; }

        public TableWriter? Table { get; set; }

        public long Count { get; set; }
    }
}
