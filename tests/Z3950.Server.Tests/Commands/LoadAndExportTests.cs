using System.Text.Json;
using Catalog.Marc;
using Catalog.Marc.Writing;
using Z3950.Server.Commands;

namespace Z3950.Server.Tests.Commands;

public sealed class LoadAndExportTests : IDisposable
{
    private static readonly MarcRecord[] Everything =
    [
        Records.Book("a",
            "245 00 $aÉté {in} $$5",
            "952 __ $aMAIN$bMAIN$cSTACKS$p1$yBK$g9.99",
            "952 __ $aMAIN$bMAIN$p2$yBK"),
        Records.Book("b", "245 00 $aВойна", "Z30 -1 $1MAIN$53"),
        Records.Of("ny ", "h", "004 a", "852 __ $bMAIN$xStaff only", "866 _0 $av.1-5"),
        Records.Of("nz ", "n", "150 __ $aTides"),
    ];

    private readonly TestSite site = new("Databases:UNION:Union=true");

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("marc")]
    [InlineData("marcxml")]
    [InlineData("marcedit")]
    [InlineData("json")]
    public void An_export_loads_back_unchanged_through_a_pipe(string format)
    {
        var export = site.Load(Everything).Run("export", "--format", format);
        var load = OutsideTool.Run(TestSite.Program, site.Arguments("load", "-", "--json"), export.Bytes);

        var report = JsonElement.Parse(load.Output);
        Assert.Equal("", export.Errors);
        Assert.Equal(Everything.Length, report.GetProperty("read").GetInt32());
        Assert.Equal(Everything.Length, report.GetProperty("unchanged").GetInt32());
    }

    [Fact]
    public void An_export_to_standard_output_says_what_it_leaves_out()
    {
        LoadWhatNeedsThreeFiles();

        Assert.Contains("left out 4 rows", site.Run("export").Errors);
    }

    [Fact]
    public void The_files_of_an_export_make_the_same_catalogue_again()
    {
        LoadWhatNeedsThreeFiles();
        using var copy = new TestSite([.. site.Settings]);

        var files = Export(site);
        files.ForEach(file => copy.Run([.. file.LoadWith.Split(' '), file.Path]));

        var names = files.Select(file => Path.GetFileName(file.Path));
        Assert.Equal(["all.xml", "all.items.csv", "all.UNION.NORTH.xml"], names);
        Assert.Equal(Texts(files), Texts(Export(copy)));

        static IEnumerable<string> Texts(List<(string Path, string LoadWith)> files) =>
            files.Select(file => File.ReadAllText(file.Path));

        static List<(string Path, string LoadWith)> Export(TestSite from) =>
        [
            .. from.Json("export", "--output", from.Folder["all.xml"]).GetProperty("files").EnumerateArray()
                .Select(file => (file.GetProperty("path").GetString()!, file.GetProperty("load_with").GetString()!)),
        ];
    }

    [Fact]
    public void An_export_empties_the_table_of_an_earlier_one()
    {
        site.Load(Everything).Run("hide", "b");
        site.Run("export", "--output", "all.xml");
        site.Run("unhide", "b");
        site.Run("export", "--output", "all.xml");
        Assert.StartsWith("record,", Assert.Single(File.ReadAllLines(site.Folder["all.items.csv"])));
    }

    [Fact]
    public void A_published_union_record_names_its_location_as_its_deletion_does()
    {
        string[] place = ["--database", "UNION", "--location", "NORTH"];
        string Publish() =>
            site.Run("publish", "export", "--recipient", "x", "--format", "marcedit", "--output", "-").Output;
        site.Run(["load", site.MarcFile([Records.Book("1", "003 OCoLC", "245 00 $aTides")]), .. place]);
        Assert.Matches(@"=001  1\s+=003  NORTH\s+=035  ..\$a\(OCoLC\)1\s+=245", Publish());
        site.Run(["delete", "1", .. place]);
        Assert.Matches(@"=LDR  .{5}d.*\s+=001  1\s+=003  NORTH", Publish());
    }

    [Fact]
    public void A_record_too_long_for_ISO_2709_is_named()
    {
        var text = $"=LDR  00000nam a2200000 a 4500\n=001  long\n=505  00$a{new string('x', 20_000)}\n";

        var load = site.Run("load", site.Folder.Write("long.mrk", text));
        var export = site.Try("export");

        Assert.Contains("limit of 16,000 bytes: 1 record", load.Output);
        Assert.Equal(CommandFrame.Rejected, export.ExitCode);
        Assert.Empty(export.Bytes);
        Assert.Matches("Record long .* MARCXML", export.Errors);
    }

    [Fact]
    public void A_wrong_file_is_named_and_leaves_no_data_folder()
    {
        var refused = site.Try("load", site.Folder.Write("minutes.pdf", "%PDF-1.4"));

        Assert.Equal(CommandFrame.CouldNotRun, refused.ExitCode);
        Assert.Contains("minutes.pdf", refused.Errors);
        Assert.False(Directory.Exists(site.Data));
    }

    [Fact]
    public void A_wrong_record_is_exit_1()
    {
        var file = site.Folder.Write("a.mrc", [.. Iso2709Writer.ToBytes(Everything[0]), .. "stray\x1d"u8]);

        Assert.Equal(CommandFrame.Rejected, site.Try("load", file).ExitCode);
    }

    [Fact]
    public void Making_the_default_folder_says_that_the_sample_needs_a_restart()
    {
        string Load() =>
            OutsideTool.Run(TestSite.Program, ["load", site.MarcFile(Everything)], folder: site.Folder.Path).Output;
        Assert.Contains("restart", Load());
        Assert.DoesNotContain("restart", Load());
    }

    /// <summary>Items from a table, a hidden record, and a record of a union database.</summary>
    private void LoadWhatNeedsThreeFiles()
    {
        site.Load(Everything);
        site.Run("items", site.Table("record,barcode,due_date,delete", "a,1,2027-07-17,", "a,2,,Y", "b,9,,"));
        site.Run("hide", "b");
        site.Run("load", site.MarcFile(Everything[..1]), "--database", "UNION", "--location", "NORTH");
    }
}
