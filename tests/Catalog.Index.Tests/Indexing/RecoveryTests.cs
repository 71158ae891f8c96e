using Catalog.Index.Checking;
using Catalog.Index.Storage;
using Catalog.Marc;
using static Testing.Records;

namespace Catalog.Index.Tests.Indexing;

public sealed class RecoveryTests : IDisposable
{
    private readonly TestCatalogue test = new();

    public RecoveryTests() => test.Load(Book("a", "245 00 $aTide", "950 __ $aLocal"), Book("b", "245 00 $aTide"));

    public enum Damage
    {
        Missing,
        ByteChanged,
        CutInHalf,
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("segments_*", Damage.Missing)]
    [InlineData("*.terms", Damage.Missing)]
    [InlineData("*.si", Damage.ByteChanged)]
    [InlineData("*.terms", Damage.ByteChanged)]
    [InlineData("*.postings", Damage.ByteChanged)]
    [InlineData("*.dvd", Damage.CutInHalf)]
    public void A_damaged_index_is_rebuilt(string files, Damage damage)
    {
        DamageFile(files, damage);

        test.Reopen();
        test.Catalogue.Indexer.Mend(Cancel);
        Assert.Equal("a b", test.Find("tide"));
        Assert.Empty(Integrity.Check(test.Catalogue, Cancel));
    }

    [Fact]
    public void Check_names_a_store_and_an_index_that_disagree()
    {
        var hideWithoutJournal = "UPDATE records SET withheld = 2 WHERE control_number = 'b'";
        test.Catalogue.Store.Write(connection => connection.Execute(hideWithoutJournal));

        Assert.Contains("record b", Assert.Single(Integrity.Check(test.Catalogue, Cancel)));
    }

    [Fact]
    public void Other_access_points_rebuild_the_index()
    {
        Assert.Equal("", test.Find("local"));
        test.Reopen(new CatalogSettings { Indexing = { Zones = { ["note"] = "+950 $a" } } });
        Assert.Equal("a", test.Find("local"));
    }

    [Fact]
    public void An_index_older_than_the_journal_is_rebuilt()
    {
        using var old = new TemporaryFolder();
        Backup.Write(test.Catalogue, old.Path, [], Cancel);
        test.Load(Book("c", "245 00 $aTide"));
        Directory.Delete(test.Folder["index"], recursive: true);
        Directory.Move(old["index"], test.Folder["index"]);
        test.Reopen();
        Assert.Equal("a b c", test.Find("tide"));
    }

    [Fact]
    public void What_a_stopped_run_committed_is_indexed_by_the_next_round()
    {
        using (test.Catalogue.Store.NamedLock("index").Take())
        using (var run = test.Catalogue.BeginChanges())
        {
            run.Put(TestCatalogue.Prepare(Book("c", "245 00 $aTide")));
            test.Catalogue.Store.Write(_ => { });
        }

        Assert.Equal("a b", test.Find("tide"));
        test.Catalogue.KeepUp(Cancel);
        Assert.Equal("a b c", test.Find("tide"));
    }

    [Fact]
    public void A_store_of_a_newer_format_is_refused_untouched()
    {
        using var copy = new TemporaryFolder();
        Backup.Write(test.Catalogue, copy.Path, [], Cancel);
        File.Delete(copy[BackupChecksum.FileName]);
        using (var connection = StoreFile.Open(copy[Store.FileName]))
        {
            connection.RunScript("PRAGMA journal_mode = WAL; PRAGMA user_version = 999");
        }

        var before = Contents();
        Assert.Contains("format 999", Assert.Throws<CatalogException>(() => new Store(copy.Path)).Message);
        Assert.Equal(before, Contents());

        Dictionary<string, byte[]> Contents() =>
            Directory.GetFiles(copy.Path, "*", SearchOption.AllDirectories)
                .ToDictionary(file => file, File.ReadAllBytes);
    }

    [Fact]
    public void A_change_that_meets_a_damaged_file_rebuilds_the_index()
    {
        DamageFile("*.postings", Damage.ByteChanged);

        test.Load(Book("c", "245 00 $aTide"));

        Assert.Equal("a b c", test.Find("tide"));
        Assert.Empty(test.Catalogue.Indexer.DamagedFiles());
    }

    [Fact]
    public void An_index_that_cannot_be_opened_is_rebuilt_for_the_first_search()
    {
        DamageFile("*.terms", Damage.Missing);

        test.Reopen();

        Assert.Equal("a b", test.Find("tide"));
    }

    private void DamageFile(string pattern, Damage damage)
    {
        // The file may be mapped, so it is replaced rather than written over.
        var file = Directory.GetFiles(test.Folder["index"], pattern)[0];
        var bytes = File.ReadAllBytes(file);
        var middle = bytes.Length / 2;
        File.Delete(file);
        if (damage == Damage.ByteChanged)
        {
            bytes[middle] ^= 0xFF;
            File.WriteAllBytes(file, bytes);
        }
        else if (damage == Damage.CutInHalf)
        {
            File.WriteAllBytes(file, bytes[..middle]);
        }
    }
}
