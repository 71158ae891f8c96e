using System.Text.Json;
using Catalog.Marc;
using Catalog.Marc.Writing;

namespace Z3950.Server.Tests.Commands;

public sealed class DryRunAndDropTests : IDisposable
{
    private static readonly MarcRecord Tides = Records.Book("a", "245 00 $aTides", "926 __ $aMAIN$bSTACKS$p1");
    private static readonly MarcRecord Waves = Records.Book("b", "245 00 $aWaves", "945 __ $lstk$i2$s!$p9.99");

    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_dry_run_reports_what_the_load_then_does()
    {
        site.Load(Tides);

        var trial = JsonElement.Parse(site.Run("load", FileOf(Tides, Waves), "--dry-run", "--json").Output);
        var load = JsonElement.Parse(site.Run("load", FileOf(Tides, Waves), "--json").Output);

        Assert.Equal(1, load.GetProperty("added").GetInt32());
        Assert.All(["added", "unchanged", "items", "warnings"], key =>
            Assert.Equal(load.GetProperty(key).GetRawText(), trial.GetProperty(key).GetRawText()));
    }

    [Fact]
    public void A_dry_run_shows_records_as_they_would_be_served()
    {
        var output = site.Run("load", FileOf(Waves), "--dry-run").Output;

        Assert.Contains("926 __ $a stk $b HOLDS", output);
        Assert.DoesNotContain("9.99", output);
    }

    [Fact]
    public void A_dry_run_makes_no_data_folder_and_keeps_no_rejects()
    {
        var file = FileOf(Records.Book(new string('x', 600)));

        var result = OutsideTool.Run(TestSite.Program, ["load", file, "--dry-run", "--data", site.Folder["none"]]);

        Assert.Equal(1, result.ExitCode);
        Assert.DoesNotContain("rejects", result.Output);
        Assert.False(Directory.Exists(site.Folder["none"]));
    }

    [Fact]
    public void The_warnings_in_JSON_include_those_about_repairs()
    {
        var bytes = Iso2709Writer.ToBytes(Records.Book("a", "245 00 $aÉté à Qébec", "926 __ $aMAIN"));
        bytes[Array.IndexOf(bytes, (byte)'Q')] = 0xFF;

        var report = JsonElement.Parse(site.Run("load", site.Folder.Write("bad.mrc", bytes), "--json").Output);

        Assert.Contains("id a", Assert.Single(report.GetProperty("warnings").EnumerateArray()).GetString());
    }

    [Theory]
    [InlineData("UNICRON", "add --force")]
    [InlineData("UNICORN", "cannot be dropped")]
    [InlineData("NOPE", "There is no database NOPE")]
    public void A_drop_is_refused_with_its_reason(string name, string reason)
    {
        site.Run("load", FileOf(Tides), "--database", "UNICRON");

        var result = site.Try("database", "drop", name);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(reason, result.Errors);
    }

    [Fact]
    public void A_database_that_a_denial_or_a_published_set_names_is_not_dropped()
    {
        site.Run("load", FileOf(Tides), "--database", "LAW");
        var published = site.Try("database", "drop", "LAW", "--force", "--set", "Publishing:Sets:legal:Base=law");
        site.Run("profile", "import", site.Table("id,denied_library_1", "reader,LAW"));

        Assert.Contains("Publishing:Sets:legal", published.Errors);
        Assert.Contains("has a denial in LAW", site.Try("database", "drop", "LAW", "--force").Errors);
    }

    [Fact]
    public async Task A_dropped_database_leaves_tombstones_for_harvesters()
    {
        site.Run("load", FileOf(Tides), "--database", "UNICRON");
        site.Run("publish", "export", "--output", site.Folder["first.mrc"]);
        site.Run("database", "drop", "unicron", "--force");
        site.Run("publish", "export", "--output", site.Folder["second.mrc"]);

        site.Start();
        var reply = await site.Http.GetStringAsync(
            "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc", TestContext.Current.CancellationToken);

        Assert.Contains("status=\"deleted\"", reply);
    }

    [Fact]
    public void A_database_that_is_made_again_has_nothing_of_the_dropped_one()
    {
        var holdings = Records.Of("ny ", "h", "004 a", "852 __ $bEAST");
        site.Run("load", FileOf(Tides, holdings), "--database", "LAW");
        site.Run("items", site.Table("record,barcode,library", "a,7,WEST"), "--database", "LAW");
        site.Run("hide", "a", "--database", "LAW");

        Assert.Contains("with 2 records", site.Run("database", "drop", "LAW", "--force").Output);

        var again = site.Run("load", FileOf(Tides), "--database", "LAW", "--dry-run").Output;
        Assert.EndsWith("245 00 $a Tides\n926 __ $a MAIN $b STACKS\n", again.ReplaceLineEndings("\n"));
        site.Run("check");
    }

    private string FileOf(params MarcRecord[] records) =>
        site.Folder.Write("records.mrc", [.. records.SelectMany(record => Iso2709Writer.ToBytes(record))]);
}
