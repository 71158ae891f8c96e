using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Tests.Loading;
using Catalog.Marc;
using CsCheck;

namespace Catalog.Index.Tests.Changes;

public sealed class TitleIdentityTests : IDisposable
{
    private static readonly MarcRecord Ours = Records.Book("12", "003 LOCAL", "245 00 $aTown", "926 __ $aMAIN$p1");
    private static readonly MarcRecord Vendors = Records.Book("12", "003 VENDOR", "245 00 $aMarketing");

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("999 __ $c{0}$d{0}")]
    [InlineData("999 ff $i{0}")]
    [InlineData("907 __ $a.b{0}")]
    [InlineData("901 __ $a555$c{0}$tbiblio")]
    public void Titles_with_one_001_and_two_system_numbers_both_stay(string line)
    {
        site.LoadRecords(Records.Book("555", "245 00 $aFirst", line.Replace("{0}", "1")));
        var report = site.LoadRecords(Records.Book("555", "245 00 $aSecond", line.Replace("{0}", "2")));

        Assert.Equal("555:First 555-n2:Second", Titles());
        Assert.Contains(report.Warnings, warning => warning.EndsWith("555 is served as 555-n2"));
    }

    [Fact]
    public void Aleph_tells_titles_apart_by_their_system_numbers()
    {
        static string Record(int number) =>
            $"00000000{number} FMT   L BK\n00000000{number} 001   L 555\n00000000{number} 24500 L $$aT{number}\n";

        site.LoadFile(Encoding.UTF8.GetBytes(Record(1) + Record(2)));

        Assert.Equal("555:T1 555-n000000002:T2", Titles());
    }

    [Fact]
    public void A_title_with_a_second_id_is_served_with_it_and_is_not_found_by_the_other_titles_id()
    {
        site.LoadRecords(Ours, Vendors);

        var view = site.Catalogue.Unrestricted;
        var served = view.Fetch([2], view.Scope("UNICORN")).Single()!.Record.Description;
        Assert.Equal("12-VENDOR", served.ControlNumber);
        Assert.Equal(["$z(VENDOR)12"], served.Values("035"));
        Assert.Equal("12", site.Find("sys=12"));
    }

    [Fact]
    public void A_title_whose_001_changes_keeps_its_id()
    {
        site.LoadRecords(Koha("555", 1, "First"));
        site.LoadRecords(Koha("ocm777", 1, "Overlaid"));

        Assert.Equal("555:Overlaid", Titles());
    }

    [Fact]
    public void A_record_that_brings_another_librarys_number_replaces_nothing()
    {
        site.LoadRecords(Koha("555", 1, "First"));
        site.LoadRecords(Records.Book("777", "245 00 $aCopied", "999 __ $c1$d1"));

        Assert.Equal("555:First 777:Copied", Titles());
    }

    [Fact]
    public void A_title_that_its_system_has_renumbered_is_known_by_its_copies()
    {
        site.LoadRecords(Koha("555", 1, "First"));
        var report = site.LoadRecords(Records.Book("555", "245 00 $aFirst", "952 __ $aA$pB1$yBK", "999 __ $c9$d9"));

        Assert.Equal(1, report.Updated);
    }

    [Fact]
    public void A_store_that_has_noted_no_numbers_keeps_its_ids()
    {
        site.LoadRecords(Koha("555", 3, "Third"));
        site.Catalogue.Store.Write(connection => connection.Execute("DELETE FROM system_numbers"));

        site.LoadRecords(Koha("555", 1, "First"), Koha("555", 3, "Edited"));

        Assert.Equal("555:Edited 555-n1:First", Titles());
    }

    [Fact]
    public void The_id_of_a_deleted_title_waits_for_it()
    {
        site.LoadRecords(Koha("555", 1, "First"));
        site.Change(run => run.Delete("555"));

        site.LoadRecords(Koha("555", 2, "Second"), Koha("555", 1, "First"));

        Assert.Equal("555:First 555-n2:Second", Titles());
    }

    [Fact]
    public void A_deletion_takes_only_the_title_with_its_number()
    {
        site.LoadRecords(Koha("555", 1, "First"), Koha("555", 2, "Second"));
        site.LoadRecords(Records.Of("dam", "555", "999 __ $c2$d2"));

        Assert.Equal("555:First", Titles());
    }

    [Fact]
    public void A_full_export_spares_a_rejected_title_that_has_a_second_id()
    {
        site.LoadRecords(Koha("555", 1, "First"), Koha("555", 2, "Second"), Koha("7", 7, "Other"));
        var rejected = TestCatalogue.Prepare(Koha("555", 2, "Second"));

        site.Change(run =>
        {
            run.Put(TestCatalogue.Prepare(Koha("555", 1, "First")));
            run.KeepOthersInReach(rejected);
            run.Delete(run.FindLacking()[0]);
        });

        Assert.Equal("555:First 555-n2:Second", Titles());
    }

    [Fact]
    public void A_vendors_record_leaves_our_book_and_its_copy()
    {
        site.LoadRecords(Ours);
        site.LoadRecords(Vendors);

        Assert.Equal("12:Town 12-VENDOR:Marketing", Titles());
        Assert.Equal("1", site.OnlyItem().Barcode);
    }

    [Fact]
    public void A_vendors_record_stays_where_it_is_when_ours_has_gone()
    {
        site.LoadRecords(Ours, Vendors);
        site.Change(run => run.Delete("12"));

        Assert.Equal(1, site.LoadRecords(Vendors).Unchanged);
    }

    [Fact]
    public void A_vendors_deletion_leaves_our_book()
    {
        site.LoadRecords(Ours);

        Assert.Equal(1, site.LoadRecords(Records.Of("dam", "12", "003 VENDOR")).NotFound);
    }

    [Theory]
    [InlineData("003 OCoLC|245 00 $aTOWN :$ba history")]
    [InlineData("003 LOCAL|245 00 $aQuite another title")]
    [InlineData("003 OCoLC|245 00 $aQuite another title|926 __ $aMAIN$p1")]
    public void A_record_that_keeps_its_003_or_its_title_or_a_copy_is_an_update(string lines)
    {
        site.LoadRecords(Ours);

        Assert.Equal(1, site.LoadRecords(Records.Book("12", lines.Split('|'))).Updated);
    }

    [Theory]
    [InlineData("926 __ $aMAIN$p1", "926 __ $aMAIN$p2")]
    [InlineData("926 __ $aMAIN", "926 __ $aEAST")]
    [InlineData("926 __ $aMAIN", "926 __ $aMAIN")]
    public void Records_without_a_001_that_look_alike_keep_their_copies(string first, string second)
    {
        MarcRecord[] records = [TestLoads.Tides("", first), TestLoads.Tides("", second)];

        site.LoadRecords(records);

        Assert.Equal(2, Contents.Read(site.Catalogue.Store).Sum(given => given.Items.Count));
        Assert.Equal(2, site.LoadRecords(records).Unchanged);
    }

    [Fact]
    public void A_record_without_a_001_is_known_again_by_its_barcode()
    {
        site.LoadRecords(TestLoads.Tides("", "926 __ $aMAIN$p1"), TestLoads.Tides("", "926 __ $aMAIN$p2"));

        var report = site.LoadRecords(TestLoads.Tides("", "926 __ $aMAIN$bCHECKEDOUT$p2"));

        Assert.Equal(1, report.Updated);
        Assert.Equal(2, Contents.Read(site.Catalogue.Store).Sum(given => given.Items.Count));
    }

    [Fact]
    public void Whatever_the_001s_and_the_order_each_system_number_is_one_title_with_one_id()
    {
        var version = Gen.Select(Gen.Int[1, 3], Gen.Int[1, 5], Gen.Int[1, 9]);
        version.Array[1, 12].ForAll(
            versions =>
            {
                using var other = new TestCatalogue();
                Dictionary<string, string> idOfBarcode = [];
                foreach (var (id, number, title) in versions)
                {
                    other.Load(Koha($"{id}", number, $"T{title}"));
                    foreach (var given in Contents.Read(other.Catalogue.Store))
                    {
                        var barcode = Assert.Single(given.Items).Item.Barcode!;
                        idOfBarcode.TryAdd(barcode, given.Key.Id);
                        Assert.Equal(idOfBarcode[barcode], given.Key.Id);
                    }
                }

                var numbers = versions.DistinctBy(each => each.Item2).Count();
                Assert.Equal(numbers, Contents.Read(other.Catalogue.Store).Count());
            },
            15);
    }

    private static MarcRecord Koha(string id, int number, string title) =>
        Records.Book(id, $"245 00 $a{title}", $"952 __ $aA$pB{number}$yBK", $"999 __ $c{number}$d{number}");

    private string Titles() => string.Join(' ', Contents.Read(site.Catalogue.Store)
        .Select(given => $"{given.Key.Id}:{given.Record.First("245")?['a']}"));
}
