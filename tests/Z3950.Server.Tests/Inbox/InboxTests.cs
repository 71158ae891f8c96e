using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc.Writing;
using Microsoft.Extensions.Time.Testing;
using Z3950.Server.Hosting;
using Z3950.Server.Inbox;
using Z3950.Server.Settings;

namespace Z3950.Server.Tests.Inbox;

public sealed class InboxTests : IDisposable
{
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2027, 7, 17, 2, 0, 0, TimeSpan.Zero));
    private readonly TestCatalogue site;
    private readonly InboxWatcher watcher;

    public InboxTests()
    {
        site = new TestCatalogue(clock: clock);
        watcher = Features.InboxWatcherOf(site.Catalogue, new ServerSettings());
    }

    public void Dispose()
    {
        watcher.Dispose();
        site.Dispose();
    }

    [Fact]
    public void A_file_is_loaded_once_it_has_stopped_growing()
    {
        Put("new.mrc", Tides("a"));
        Wait(2);
        Put("new.mrc", Tides("a b"));
        Wait(2);
        Assert.Equal("", site.Find("wti=tides"));
        Wait(1);
        Assert.Equal("a b", site.Find("wti=tides"));
        Assert.Equal(["done/20270717-020005-new.mrc", "done/20270717-020005-new.mrc.report.txt"], Files());
        Assert.Contains("2 added", File.ReadAllText(site.Folder[$"inbox/{Files()[1]}"]));
    }

    [Fact]
    public void A_table_is_read_as_items_after_the_records_beside_it()
    {
        Put("1", [.. "record,barcode\na,1\n"u8]);
        Put("2", Tides("a"));
        Wait(3);
        Assert.Single(Contents.Read(site.Catalogue.Store).Single().Items);
    }

    [Fact]
    public void The_parts_of_a_full_export_wait_for_each_other()
    {
        site.Load("a b c".Split(' ').Select(id => Records.Book(id, "245 00 $aTides")));
        Put("replace/1.mrc", Tides("a"));
        Put("replace/2.mrc.part", Tides("b"));
        Wait(10);
        Assert.Equal("a b c", site.Find("wti=tides"));
        File.Move(site.Folder["inbox/replace/2.mrc.part"], site.Folder["inbox/replace/2.mrc"]);
        Wait(3);
        Assert.Equal("a b", site.Find("wti=tides"));
    }

    [Theory]
    [InlineData("database=law")]
    [InlineData("replace/database/LAW")]
    [InlineData("database-LAW/backfile")]
    public void Folders_carry_options(string folder)
    {
        Put($"{folder}/new.mrc", Tides("a"));
        Wait(3);
        Assert.Equal("a", site.Find("wti=tides", database: "LAW"));
        Assert.Equal("", site.Find("wti=tides"));
    }

    [Theory]
    [InlineData("minutes.pdf", "%PDF-1.4", "PDF")]
    [InlineData("empty.mrc", "", "empty")]
    [InlineData("loans.csv", "record,due date\n", "barcode")]
    [InlineData("replce/a.mrk", "=LDR  00000nam a2200000 a 4500\n=001  a\n", "replce")]
    public void What_cannot_be_loaded_is_put_aside_with_the_cause(string name, string content, string cause)
    {
        Put(name, System.Text.Encoding.UTF8.GetBytes(content));
        Wait(3);
        Assert.All(Files(), file => Assert.StartsWith("failed/", file));
        Assert.Contains(cause, File.ReadLines(site.Folder[$"inbox/{Files()[1]}"]).Last());
    }

    [Fact]
    public void Loaded_files_are_kept_for_two_weeks()
    {
        Put("old.mrc", Tides("a"));
        Wait(3);
        clock.Advance(TimeSpan.FromDays(15));
        Put("new.mrc", Tides("a"));
        Wait(3);
        Assert.Equal(["done/20270801-020006-new.mrc", "done/20270801-020006-new.mrc.report.txt"], Files());
    }

    [Fact]
    public void A_file_whose_name_is_not_utf_8_is_loaded()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has such names.");
        Put("x", Tides("a"));
        Shell(@"mv x ""$(printf 'nouveaut\351s.mrc')""");
        Wait(3);
        Assert.Equal("a", site.Find("wti=tides"));
        Assert.EndsWith("nouveautés.mrc", Files()[0]);
    }

    [Fact]
    public void A_name_that_cannot_be_mended_is_listed_and_holds_up_only_its_full_export()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has such names.");
        Put("replace/é", Tides("a"));
        Put("plain", Tides("b"));
        Shell(@"cp plain ""$(printf 'replace/\351')""");
        Wait(3);
        var stuck = StuckFiles.Read(site.Folder.Path);
        Shell(@"rm ""$(printf 'replace/\351')""");
        Assert.Contains("not UTF-8", Assert.Single(stuck));
        Assert.Equal("b", site.Find("wti=tides"));
        Wait(0);
        Assert.Empty(StuckFiles.Read(site.Folder.Path));
    }

    [Fact]
    public void A_file_that_cannot_be_moved_aside_is_listed_and_stops_no_other()
    {
        // It lies where the folder failed/ should be made.
        Put("failed", [.. "no records"u8]);
        Put("good.mrc", Tides("a"));
        Wait(3);
        Assert.Equal("a", site.Find("wti=tides"));
        Assert.StartsWith("failed is stuck", Assert.Single(StuckFiles.Read(site.Folder.Path)));
    }

    [Fact]
    public void A_load_that_cannot_run_is_in_the_history()
    {
        Put("empty.mrc", []);
        Wait(3);
        Assert.Contains("it is empty", Assert.Single(Assert.Single(LoadHistory.Recent(site.Catalogue.Store)).Problems));
    }

    private static byte[] Tides(string ids) =>
        [.. ids.Split(' ').SelectMany(id => Iso2709Writer.ToBytes(Records.Book(id, "245 00 $aTides")))];

    private void Put(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(site.Folder[$"inbox/{name}"])!);
        site.Folder.Write($"inbox/{name}", bytes);
    }

    private void Shell(string command) =>
        Assert.Equal(0, OutsideTool.Run("sh", ["-c", command], folder: site.Folder["inbox"]).ExitCode);

    private void Wait(int seconds)
    {
        watcher.Look(CancellationToken.None);
        clock.Advance(TimeSpan.FromSeconds(seconds));
        watcher.Look(CancellationToken.None);
    }

    private string[] Files() =>
    [
        .. Directory.GetFiles(site.Folder["inbox"], "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(site.Folder["inbox"], path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];
}
