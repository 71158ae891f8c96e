using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Catalog.Index.Tests.Loading;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Changes;

/// <summary>Records without items lose the staff fields of the system that their database's items come from.</summary>
public sealed class StaffTagTests : IDisposable
{
    private const string Symphony = "999 __ $aQ1$wLC$iB1$lSTACKS$mMAIN";

    private readonly TestCatalogue site = new();

    public static TheoryData<string, string> CopiesWithStaffTags => new()
    {
        { Symphony, "596" },
        { Symphony, "910" },
        { "945 __ $iB1$lmstk", "998" },
        { "952 __ $aMAIN$cGEN$pB1$yBK", "942" },
    };

    public void Dispose() => site.Dispose();

    [Theory]
    [MemberData(nameof(CopiesWithStaffTags))]
    public void Staff_tags_are_withheld_from_records_without_items_wherever_they_come(string copy, string tag)
    {
        var report = site.LoadRecords(StaffFieldsAround(copy, tag));

        Assert.Contains("from 1 as they were read, and from 1 already stored", Assert.Single(report.Notes));
        Assert.Equal(["001", "245"], Served("before"));
        Assert.Equal(["001", "245"], Served("after"));
    }

    [Theory]
    [MemberData(nameof(CopiesWithStaffTags))]
    public void Withholding_changes_neither_the_next_load_nor_the_export(string copy, string tag)
    {
        var records = StaffFieldsAround(copy, tag);
        site.LoadRecords(records);

        Assert.Equal(records.Length, site.LoadRecords(records).Unchanged);
        Assert.Single(Contents.Read(site.Catalogue.Store).First().Record.All(tag));
    }

    [Fact]
    public void A_later_update_without_items_is_taken_to_come_from_the_same_system()
    {
        site.LoadRecords(Tides("a", Symphony));
        site.Load(Tides("b", "910 __ $aStaff only"));
        Assert.DoesNotContain("910", Served("b"));
    }

    [Fact]
    public void Another_database_keeps_its_own_use_of_the_tags()
    {
        site.Load([Tides("a", Symphony)], new ChangeOptions { Database = "LAW" });
        site.LoadRecords(Tides("b", "910 __ $aFor all"));
        Assert.Contains("910", Served("b"));
    }

    [Fact]
    public void The_next_load_serves_a_tag_that_the_preset_no_longer_withholds()
    {
        site.LoadRecords(Tides("b", "910 __ $aFor all"), Tides("a", Symphony));
        site.Reopen(
            new CatalogSettings { Items = { Presets = { ["symphony"] = new ItemPreset { Withhold = "596" } } } });
        site.LoadRecords(Tides("b", "910 __ $aFor all"));
        Assert.Contains("910", Served("b"));
    }

    /// <summary>A record with a copy, between two that have only staff fields.</summary>
    private static MarcRecord[] StaffFieldsAround(string copy, string tag)
    {
        string[] staff = [$"{tag} __ $aStaff only", $"880 __ $6{tag}-01$aStaff only", "866 40 $av.1-9"];
        return [Tides("before", staff), Tides("a", copy), Tides("after", staff)];
    }

    private List<string> Served(string id)
    {
        var stored = site.Catalogue.Store
            .Read(connection => RecordTable.All(connection).Single(each => each.Row.Key.Id == id));
        return [.. PackedFields.Record(stored.Marc, Audience.Public).Fields.Select(field => field.Tag)];
    }
}
