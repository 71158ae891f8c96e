using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Operation;

/// <summary>The backup has the records a, b and c, which the recipient has had, and an alert for them.</summary>
public sealed class RestoreTests : IDisposable
{
    private readonly TestSite site = new("Sdi:Automatic=false");
    private readonly string backup;

    public RestoreTests()
    {
        site.Load(Book("a"), Book("b"), Book("c"));
        site.Run("patron", "import", site.Table("id,email", "p,p@example.org"));
        site.Run("sdi", "import", site.Table("id,request", "p,tides"));
        Assert.Equal("a b c", site.ExportChanges());
        backup = site.Folder["backup"];
        site.Run("backup", backup);
    }

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_recipient_gets_just_the_differences()
    {
        site.Load(Book("b", "Edited"), Book("added"));
        site.Run("delete", "c");
        Assert.Equal("added b c-", site.ExportChanges());

        site.Run("restore", backup);

        Assert.Equal("added- b c", site.ExportChanges());
        Assert.Equal(0, site.StoredHits("edited"));
        site.Run("check");
    }

    [Fact]
    public void A_title_that_is_loaded_again_is_not_announced_again_but_a_new_one_is()
    {
        site.Load(Book("added"));
        Assert.Equal(1, AnnouncedTitles());

        site.Run("restore", backup);
        site.Load(Book("added"));
        Assert.Equal(0, AnnouncedTitles());

        site.Load(Book("newer"));
        Assert.Equal(1, AnnouncedTitles());
    }

    [Fact]
    public void A_title_that_had_not_been_announced_yet_is_once_it_is_loaded_again()
    {
        site.Load(Book("added"));

        site.Run("restore", backup);
        Assert.Equal(0, AnnouncedTitles());

        site.Load(Book("added"));
        Assert.Equal(1, AnnouncedTitles());
    }

    [Fact]
    public void A_letter_that_waited_in_the_backup_and_has_gone_since_is_not_sent_again()
    {
        site.Load(Book("added"));
        site.Try("sdi", "run", "--force", "--set", "Mail:Host=127.0.0.1", "--set", $"Mail:Port={Ports.Free()}");
        var withLetter = site.Folder["with letter"];
        site.Run("backup", withLetter);
        Assert.Equal(1, site.Json("sdi", "run").GetProperty("sent").GetInt32());

        site.Run("restore", withLetter);

        Assert.Equal(0, site.Json("sdi", "run", "--force").GetProperty("sent").GetInt32());
    }

    [Fact]
    public void What_was_withheld_since_the_backup_and_shows_again_is_named()
    {
        site.Run("hide", "a");
        site.Run("profile", "import", site.Table("id,denied_library_1,denied_command_1", "ALEPH,UNICORN,wti=secret"));

        var warnings = site.Run("restore", backup).Errors;

        Assert.Contains("1 record hidden since the backup", warnings);
        Assert.Contains("1 denial made since the backup", warnings);
    }

    [Fact]
    public void Rights_that_were_changed_since_the_backup_are_named()
    {
        site.Run("patron", "import", site.Table("id,staff", "p,Y"));
        site.Run("profile", "import", site.Table("id,856_permission", "ALEPH,N"));

        var warnings = site.Run("restore", backup).Errors;

        Assert.Contains("1 patron given other rights", warnings);
        Assert.Contains("1 profile made or given other permissions", warnings);
    }

    [Fact]
    public void A_warning_of_expiry_is_not_sent_again()
    {
        var expiry = DateTime.UtcNow.AddDays(3);
        site.Run("sdi", "import", site.Table("id,request,expiry_date", $"p,tides,{expiry:yyyyMMdd}"));
        site.Run("backup", site.Folder["expiring"]);
        Assert.Equal(1, site.Json("sdi", "warn").GetProperty("sent").GetInt32());

        site.Run("restore", site.Folder["expiring"]);

        Assert.Equal(0, site.Json("sdi", "warn").GetProperty("sent").GetInt32());
    }

    [Fact]
    public void An_alert_that_comes_back_when_a_restore_is_undone_has_lost_no_title()
    {
        site.Run("sdi", "import", site.Table("id,request", "p,waves"));
        site.Load(Book("added", "Waves"));

        site.Run("restore", site.Json("restore", backup).GetProperty("replaced").GetString()!);

        Assert.Equal(1, AnnouncedTitles());
    }

    [Fact]
    public void The_history_of_loads_shows_the_restore()
    {
        site.Run("restore", backup);

        Assert.Contains("taken back to this backup", site.Condition("last_load"));
    }

    [Fact]
    public void A_restore_can_be_undone_with_the_store_that_it_replaced()
    {
        site.Load(Book("added"));
        var replaced = site.Json("restore", backup).GetProperty("replaced").GetString()!;

        site.Run("restore", replaced);

        Assert.Equal(4, site.StoredHits());
    }

    [Theory]
    [InlineData("echo ruined > data/catalog.db")]
    [InlineData("truncate -s 20000 data/catalog.db")]
    [InlineData("rm -r data")]
    public void Without_the_replaced_store_everything_is_published_again_and_the_doubts_are_told(string mishap)
    {
        site.Shell(mishap);

        var result = site.Run("restore", backup);

        Assert.Contains("cannot be known", result.Errors);
        Assert.Equal("a b c", site.ExportChanges());
    }

    [Theory]
    [InlineData("printf x | dd of=backup/catalog.db bs=1 seek=40000 conv=notrunc", "damaged")]
    [InlineData("rm backup/catalog.db.sha256; truncate -s 50000 backup/catalog.db", "malformed")]
    [InlineData("truncate -s 0 backup/catalog.db", "no backup")]
    [InlineData("rm -r backup; ln -s data backup", "the data folder itself")]
    public void An_unsound_backup_changes_nothing(string mishap, string message)
    {
        site.Load(Book("added"));
        site.Shell(mishap);

        var result = site.Try("restore", backup);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Errors);
        Assert.Equal(4, site.StoredHits());
    }

    [Fact]
    public void A_folder_that_is_being_served_is_not_restored()
    {
        site.Start();

        var result = site.Try("restore", backup);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Stop the server", result.Errors);
    }

    [Theory]
    [InlineData("cp backup/catalog.db data/")]
    [InlineData("rm -r data; cp -r backup data")]
    [InlineData("rm -r data; cp -a snapshot data")]
    [InlineData("cp snapshot/catalog.db data/")]
    [InlineData("cp -a snapshot/. data/")]
    public void A_store_that_is_copied_back_by_hand_is_noticed(string copying)
    {
        site.Shell("cp -a data snapshot");
        site.Load(Book("b", "Edited"));
        Assert.Equal("b", site.ExportChanges());

        site.Shell(copying);

        Assert.Equal("a b c", site.ExportChanges());
        Assert.Equal(0, site.StoredHits("edited"));
        Assert.Matches("^warning: .*put here by hand", site.Condition("store"));
    }

    [Theory]
    [InlineData("cp -a snapshot/. data/")]
    [InlineData("cp snapshot/catalog.db data/; rm -r data/index")]
    public void A_copy_is_noticed_even_if_no_record_has_changed_since(string copying)
    {
        site.Shell("cp -a data snapshot");
        site.Run("profile", "import", site.Table("id,denied_library_1,denied_command_1", "ALEPH,UNICORN,sys=a"));
        Assert.Equal("a-", site.ExportChanges());

        site.Shell(copying);

        Assert.Equal("a b c", site.ExportChanges());
    }

    [Fact]
    public void A_copy_that_is_written_over_a_served_store_fails_health()
    {
        site.Shell("cp data/catalog.db older.db");
        site.Start();
        TestSite.Eventually(() => new FileInfo(site.StoreFile() + "-wal").Length, length => length == 0);

        site.Shell("dd if=older.db of=data/catalog.db conv=notrunc");
        site.Load(Book("added"));

        Assert.Equal(503, site.Health().Status);
    }

    [Fact]
    public void The_log_of_a_crashed_server_is_not_applied_to_a_backup_that_is_copied_over_its_store()
    {
        using (var store = new Catalog.Index.Storage.Store(site.Data))
        {
            site.Load(Books(0, 50));
            site.Shell("cp data/catalog.db-wal crashed-wal");
        }

        site.Shell("cp backup/catalog.db data/; mv crashed-wal data/catalog.db-wal");

        site.Run("check");
        Assert.Equal(3, site.StoredHits());
    }

    private int AnnouncedTitles() => site.Json("sdi", "run", "--force").GetProperty("titles").GetInt32();
}
