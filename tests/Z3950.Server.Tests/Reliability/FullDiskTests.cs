namespace Z3950.Server.Tests.Reliability;

public class FullDiskTests
{
    /// <summary>
    /// It needs a small file system of its own, which FULL_DISK names. docs/reliability.md has the command.
    /// </summary>
    [Fact]
    public void A_full_disk_is_one_clear_line_and_the_catalogue_still_answers()
    {
        var disk = Environment.GetEnvironmentVariable("FULL_DISK");
        Assert.SkipWhen(disk is null, "FULL_DISK names no small file system.");
        using var site = new TestSite();
        Directory.CreateSymbolicLink(site.Data, Directory.CreateDirectory(Path.Combine(disk, "data")).FullName);
        site.Load(Records.Book("a", "245 00 $aTides")).Start();
        Assert.Equal("a", site.Harvest());

        var ballast = Path.Combine(disk, "ballast");
        Assert.True(new DriveInfo(disk).AvailableFreeSpace < 1 << 30, "FULL_DISK is not small.");
        File.WriteAllBytes(ballast, new byte[new DriveInfo(disk).AvailableFreeSpace - 500_000]);
        var books = Enumerable.Range(0, 20_000)
            .Select(number => Records.Book($"b{number}", $"245 00 $aWaves {number}"));
        var file = site.MarcFile(books);
        var result = site.Try("load", file);
        Assert.Equal(2, result.ExitCode);
        Assert.Matches("^bathserver: .*(is full|No space left).*$", result.Errors.TrimEnd());
        Assert.Equal(1, Hits("tides"));
        site.Kill();
        Assert.StartsWith("a", site.Start().Harvest());
        Assert.Equal(1, Hits("tides"));

        File.Delete(ballast);
        site.Run("load", file);
        site.Run("check");
        Assert.Equal(20_000, Hits("waves"));

        long Hits(string word)
        {
            using var wire = new Wire(site.Port).Open();
            return wire.Ask(Wire.Search(Wire.Term(4, word)))!.Hits;
        }
    }
}
