using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Queries.Find;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Testing;

/// <summary>A real store and index in a throw-away folder, within the test's process.</summary>
internal sealed class TestCatalogue : IDisposable
{
    private static readonly RecordPreparer Preparer = new(new ItemSettings());

    public TestCatalogue(CatalogSettings? settings = null, TimeProvider? clock = null) =>
        Catalogue = new Catalogue(new Store(Folder.Path), settings ?? new CatalogSettings(), clock);

    public TemporaryFolder Folder { get; } = new();

    public Catalogue Catalogue { get; private set; }

    public static PreparedRecord Prepare(MarcRecord record) => Preparer.Prepare(record);

    /// <summary>Closes the catalogue and opens it again, as after a restart.</summary>
    public void Reopen(CatalogSettings? settings = null)
    {
        Catalogue.Dispose();
        Catalogue = new Catalogue(new Store(Folder.Path), settings ?? Catalogue.Settings, Catalogue.Clock);
    }

    /// <summary>Makes changes in one run, and finishes it.</summary>
    public RunSummary Change(Action<ChangeRun> change, ChangeOptions? options = null)
    {
        using var run = Catalogue.BeginChanges(options);
        change(run);
        return run.Finish();
    }

    public RunSummary Load(params IEnumerable<MarcRecord> records) => Load(records, new ChangeOptions());

    public RunSummary Load(IEnumerable<MarcRecord> records, ChangeOptions options)
    {
        using var run = Catalogue.BeginChanges(options);
        foreach (var record in records)
        {
            run.Put(Prepare(record));
        }

        return run.Finish();
    }

    /// <summary>The ids that a FIND command finds, in result order and apart by spaces.</summary>
    public string Find(string command, View? view = null, string database = DatabaseNames.Bibliographic)
    {
        view ??= Catalogue.Unrestricted;
        using var set = view.Search(view.Scope(database), FindParser.Parse(command, Catalogue.AccessPoints));
        return string.Join(' ', view.Fetch(set, 0, set.Count).Select(found => found?.Key.Id ?? "gone"));
    }

    public void Dispose()
    {
        Catalogue.Dispose();
        Folder.Dispose();
    }
}
