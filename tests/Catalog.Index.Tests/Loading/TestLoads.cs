using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Tests.Loading;

/// <summary>Loads files and tables from memory, through the loaders that the commands use.</summary>
internal static class TestLoads
{
    /// <summary>A book with the title "Tides", and those further fields.</summary>
    public static MarcRecord Tides(string id, params string[] lines) => Records.Book(id, ["245 00 $aTides", .. lines]);

    public static byte[] Iso2709(params IEnumerable<MarcRecord> records) =>
        [.. records.SelectMany(record => Iso2709Writer.ToBytes(record))];

    /// <summary>A file with a book for each of the ids, which are apart by spaces.</summary>
    public static byte[] FileOf(string ids) => Iso2709(ids.Split(' ').Select(id => Tides(id)));

    /// <summary>The file without the end of its last field.</summary>
    public static byte[] CutShort(byte[] file) => file[..^6];

    public static LoadReport LoadRecords(this TestCatalogue site, params MarcRecord[] records) =>
        site.LoadFile(Iso2709(records));

    public static LoadReport LoadFile(this TestCatalogue site, byte[] file) => site.LoadFiles(new LoadOptions(), file);

    /// <summary>The files are named file0, file1 and so on.</summary>
    public static LoadReport LoadFiles(this TestCatalogue site, LoadOptions options, params byte[][] files)
    {
        var sources = files.Select((bytes, place) => MarcSource.Of($"file{place}", new MemoryStream(bytes))).ToList();
        var loader = new RecordLoader(sources, options, site.Catalogue.Settings);
        return loader.Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);
    }

    /// <summary>Loads a table of items, which is named "table".</summary>
    public static LoadReport LoadTable(this TestCatalogue site, string table, ChangeOptions? changes = null)
    {
        var options = new LoadOptions { Changes = changes ?? new ChangeOptions() };
        var stream = new MemoryStream(Encoding.UTF8.GetBytes(table));
        using var loader = new ItemLoader("table", stream, options, site.Catalogue.Settings);
        return loader.Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);
    }

    /// <summary>Loads a table of items, and fails if any row is rejected.</summary>
    public static void ApplyTable(this TestCatalogue site, string table) =>
        Assert.True(site.LoadTable(table + "\n").IsClean);

    public static Item OnlyItem(this TestCatalogue site) =>
        Assert.Single(Contents.Read(site.Catalogue.Store).SelectMany(given => given.Items)).Item;
}
