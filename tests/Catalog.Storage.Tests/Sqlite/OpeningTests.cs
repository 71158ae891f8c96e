using Catalog.Marc;

namespace Catalog.Storage.Tests;

/// <summary>What a store does with the files that it finds in its folder.</summary>
public sealed class OpeningTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string StorePath => folder[Store.FileName];

    [Fact]
    public void A_new_store_has_the_present_format()
    {
        using var store = new Store(folder.Path);

        Assert.Equal(store.Format, store.Read(connection => connection.Number("PRAGMA user_version")));
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused()
    {
        folder.Write(Store.FileName, new string('x', 1000));

        AssertRefusedUntouched("cannot be read as a BathServer store");
    }

    [Fact]
    public void Another_programs_database_is_refused()
    {
        folder.Write(Store.FileName, "");
        RunOnFile("CREATE TABLE recipes (name TEXT)");

        AssertRefusedUntouched("another program's database");
    }

    [Fact]
    public void A_store_of_a_newer_format_is_refused()
    {
        new Store(folder.Path).Dispose();
        RunOnFile($"PRAGMA user_version = {Migrations.Format + 1}");

        AssertRefusedUntouched("Use a newer BathServer");
    }

    [Fact]
    public void A_backup_that_differs_from_its_checksum_is_refused()
    {
        CopyBackupHere();
        BackupChecksum.Write(folder.Path, StorePath);
        RunOnFile("DELETE FROM databases");

        AssertRefusedUntouched("The backup is damaged");
    }

    [Fact]
    public void A_sound_backup_loses_its_checksum()
    {
        CopyBackupHere();
        BackupChecksum.Write(folder.Path, StorePath);

        new Store(folder.Path).Dispose();

        Assert.False(File.Exists(folder[BackupChecksum.FileName]));
    }

    [Fact]
    public void A_log_that_lies_beside_a_backup_is_set_aside()
    {
        const string OldLog = "the log of a killed server";
        CopyBackupHere();
        File.WriteAllText(WriteAheadLog.LogOf(StorePath), OldLog);

        new Store(folder.Path).Dispose();

        Assert.Equal(OldLog, File.ReadAllText(folder["catalog.db-wal.stale"]));
    }

    public void Dispose() => folder.Dispose();

    private void CopyBackupHere()
    {
        using var original = new TestStore();
        original.Store.Upkeep.CopyTo(StorePath);
    }

    private void RunOnFile(string sql)
    {
        using var connection = StoreFile.Open(StorePath);
        connection.RunScript(sql);
    }

    private void AssertRefusedUntouched(string reason)
    {
        var before = File.ReadAllBytes(StorePath);

        var refusal = Assert.Throws<CatalogException>(() => new Store(folder.Path));

        Assert.Contains(reason, refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(StorePath));
    }
}
