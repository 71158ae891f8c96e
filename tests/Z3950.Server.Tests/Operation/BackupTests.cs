using System.Runtime.Versioning;
using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Operation;

[UnsupportedOSPlatform("windows")]
public sealed class BackupTests : IDisposable
{
    private readonly TestSite site = new TestSite().Load(Books(0, 3));

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_backup_of_a_running_server_is_a_sound_data_folder_with_its_settings()
    {
        File.WriteAllText(Path.Combine(site.Data, "bathserver.json"), """{"Bases": {"SEA": {"Find": "tides"}}}""");
        using var copy = new TestSite();
        site.Start().Load(Book("late"));

        site.Run("backup", copy.Data);

        Assert.Equal(0, OutsideTool.Run("sha256sum", ["--check", "catalog.db.sha256"], folder: copy.Data).ExitCode);
        copy.Run("check");
        Assert.Equal(4, copy.Json("search", "tides", "--database", "SEA").GetProperty("hits").GetInt32());
    }

    [Fact]
    public void A_backup_writes_over_nothing()
    {
        var result = site.Try("backup", site.Folder.Path);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("not an empty folder", result.Errors);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_data_folder_and_a_backup_are_closed_to_other_users(bool folderWasPrepared)
    {
        var backup = site.Folder["backup"];
        if (folderWasPrepared)
        {
            Directory.CreateDirectory(backup);
        }

        site.Run("backup", backup);

        string[] paths = [site.Data, site.StoreFile(), backup, Path.Combine(backup, "catalog.db")];
        Assert.All(paths, path => Assert.False(File.GetUnixFileMode(path).HasFlag(UnixFileMode.OtherRead), path));
    }

    [Fact]
    public void After_a_clean_stop_the_store_is_one_whole_file()
    {
        site.Start().Load(Books(3, 3));
        Assert.Equal(6, site.ServedHits());

        site.Stop();

        Assert.Equal([site.StoreFile()], Directory.GetFiles(site.Data, "catalog.db*"));
        Assert.Equal(6, site.StoredHits());
    }

    [Fact]
    public void Checking_a_backup_finds_damage_within_a_record()
    {
        using var copy = new TestSite();
        site.Run("backup", copy.Data);
        copy.Shell("sed -i s/Tides/Tider/ data/catalog.db");

        Assert.Contains("The backup is damaged", copy.Try("check").Errors);
    }

    [Fact]
    public void In_a_folder_that_has_to_stay_open_each_part_is_closed()
    {
        using var other = new TestSite();
        other.Shell("mkdir -m 755 data; touch data/README");

        other.Load(Book("a"));

        var openToOthers = other.Shell("find data -mindepth 1 -maxdepth 1 -perm -o+r -printf '%f\\n' | LC_ALL=C sort");
        Assert.Equal("README\nlocks\n", openToOthers.Output);
    }
}
