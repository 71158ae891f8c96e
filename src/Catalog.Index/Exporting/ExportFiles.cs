using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Index.Loading;

/// <summary>A database and, in a union, a location: what one load fills.</summary>
internal readonly record struct ExportPlace(string Database, string Location)
{
    public static ExportPlace Of(RecordKey key) => new(key.Database, key.Location);
}

/// <summary>
/// Names and opens the files of one export: for each place a file of records and, where needed, a table of items.
/// </summary>
/// <param name="main">The place whose records go to the path itself. The other files go beside it.</param>
/// <param name="path">Null to write the main file to standard output, and only count the others.</param>
internal sealed class ExportFiles(ExportFormat format, ExportPlace main, string? path, Stream standardOutput)
    : IDisposable
{
    private const string TableExtension = ".items.csv";

    private readonly OrderedDictionary<(ExportPlace Place, bool IsTable), ExportOutput> outputs = [];

    public RecordsOutput Records(ExportPlace place)
    {
        if (outputs.TryGetValue((place, IsTable: false), out var known))
        {
            return (RecordsOutput)known;
        }

        var output = place == main ? OpenMain() : OpenOtherRecords(place);
        outputs[(place, IsTable: false)] = output;
        return output;
    }

    public ItemsOutput Items(ExportPlace place)
    {
        if (outputs.TryGetValue((place, IsTable: true), out var known))
        {
            return (ItemsOutput)known;
        }

        var file = OpenBeside(place, TableExtension);
        var output = new ItemsOutput(file, file?.Stream ?? Stream.Null);
        outputs[(place, IsTable: true)] = output;
        return output;
    }

    /// <summary>Gives each file its name, and lists them in the order of their opening.</summary>
    public List<ExportedFile> Complete()
    {
        EmptyEarlierTables();
        List<ExportedFile> files = [];
        foreach (var ((place, isTable), output) in outputs)
        {
            output.Complete();
            files.Add(new ExportedFile(output.Path, output.Count, isTable, LoadCommand(place, isTable)));
        }

        return files;
    }

    public void Dispose()
    {
        foreach (var output in outputs.Values)
        {
            output.Dispose();
        }
    }

    private static string LoadCommand(ExportPlace place, bool isTable)
    {
        var command = isTable ? "items" : "load";
        var database = place.Database == DatabaseNames.Bibliographic ? "" : $" --database {place.Database}";
        var location = place.Location.Length == 0 ? "" : $" --location {place.Location}";
        return command + database + location;
    }

    /// <summary>The table of an earlier export must not outlive it, so it is left with its header alone.</summary>
    private void EmptyEarlierTables()
    {
        if (path is null)
        {
            return;
        }

        foreach (var (place, _) in outputs.Keys.ToList())
        {
            if (File.Exists(PathBeside(place, TableExtension)))
            {
                Items(place);
            }
        }
    }

    private RecordsOutput OpenMain()
    {
        var file = path is null ? null : new PendingFile(path);
        return new RecordsOutput(file, file?.Stream ?? standardOutput, format);
    }

    private RecordsOutput OpenOtherRecords(ExportPlace place)
    {
        var file = OpenBeside(place, format.Format.Extension);
        return new RecordsOutput(file, file?.Stream ?? Stream.Null, format);
    }

    /// <summary>Null when the main file is standard output or a device, beside which nothing can go.</summary>
    private PendingFile? OpenBeside(ExportPlace place, string extension) =>
        path is null || PendingFile.IsDevice(path) ? null : new PendingFile(PathBeside(place, extension));

    private string PathBeside(ExportPlace place, string extension)
    {
        var location = place.Location.Length == 0 ? "" : $".{Uri.EscapeDataString(place.Location)}";
        var infix = place == main ? "" : $".{place.Database}{location}";
        return Path.ChangeExtension(path, null) + infix + extension;
    }
}
