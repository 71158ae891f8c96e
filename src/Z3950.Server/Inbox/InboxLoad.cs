using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;

namespace Z3950.Server.Inbox;

/// <summary>Files of one folder of the inbox that are loaded together.</summary>
/// <param name="IsTable">It is one table of items, and not records.</param>
internal sealed record InboxLoad(InboxFile[] Files, bool IsTable)
{
    public string Names => string.Join(", ", Files.Select(file => file.Name));

    /// <summary>
    /// The loads that the files of one folder make. Each is loaded alone, but for the parts of a full export.
    /// </summary>
    public static IEnumerable<InboxLoad> Of(IEnumerable<InboxFile> folder)
    {
        var files = folder.OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        var tables = files.FindAll(HoldsTable);
        var records = files.Except(tables).ToArray();
        var isFullExport = Array.Exists(records, file => file.Replaces);
        var recordLoads = isFullExport ? [records] : records.Chunk(1);
        return
        [
            .. recordLoads.Select(parts => new InboxLoad(parts, IsTable: false)),
            .. tables.Select(table => new InboxLoad([table], IsTable: true)),
        ];
    }

    /// <param name="recordSizeLimit">Records that are larger when served are warned of.</param>
    public LoadReport Run(Catalogue catalogue, int recordSizeLimit, CancellationToken stopping)
    {
        var options = FolderOptions.Of(Files[0].Folders, catalogue.Names) with { RecordSizeLimit = recordSizeLimit };
        if (Array.Find(Files, file => file.Length == 0) is { } empty)
        {
            // Not opened, since a named pipe looks the same and would never answer.
            throw new CatalogException($"{empty.Name} cannot be loaded: it is empty. Nothing was changed.");
        }

        if (IsTable)
        {
            using var table = ItemLoader.Open(Files[0].Path, options, catalogue.Settings);
            return table.Run(catalogue, cancel: stopping);
        }

        List<MarcSource> sources = [.. Files.Select(file => MarcSource.Open(file.Path, file.Name))];
        return new RecordLoader(sources, options, catalogue.Settings).Run(catalogue, cancel: stopping);
    }

    private static bool HoldsTable(InboxFile file)
    {
        try
        {
            return file.Length > 0 && ItemLoader.IsTable(file.Path);
        }
        catch (Exception)
        {
            // Its load will meet the same fault, and report it.
            return false;
        }
    }
}
