using Catalog.Index.Changes;
using Catalog.Marc;
using Catalog.Marc.Writing;
using Catalog.Services.Publishing;
using static Testing.Records;

namespace Catalog.Services.Tests.Publishing;

public sealed class SeeReferenceTests : IDisposable
{
    private static readonly ChangeOptions InAuthorities = new() { Database = "AUTHORITY" };

    private readonly TestLibrary library = new();
    private readonly Dictionary<string, Stamp> places = [];
    private readonly PublishedSets sets;
    private readonly Publisher publisher;
    private readonly Repository repository;

    public SeeReferenceTests()
    {
        var settings = new PublishingSettings();
        settings.Sets["rich"] = new SetSettings { SeeReferences = true };
        settings.Sets["plain"] = new SetSettings();
        sets = new PublishedSets(library.Catalogue, settings);
        publisher = new Publisher(library.Catalogue, sets, library.Admission);
        repository = new Repository(library.Catalogue, sets, publisher, library.Admission);
        library.Test.Load(
            Book("by", "100 1_ $aGetz, Stan", "245 00 $aFocus"),
            Book("about", "600 10 $aGetz, Stan$xBiography"),
            Book("other", "100 1_ $aQuay, Bo"),
            Name("Getz, Stan", "Gayetsky, Stanley"));
    }

    public void Dispose() => library.Dispose();

    [Fact]
    public void A_reference_is_an_added_entry_or_a_subject_as_its_heading_is()
    {
        var records = Harvest("rich");

        Assert.Equal("700 1 $aGayetsky, Stanley$9see from", $"{records["by"].Fields[^1]}");
        Assert.Equal("600 14$aGayetsky, Stanley$9see from", $"{records["about"].Fields[^1]}");
    }

    [Theory]
    [InlineData("710 2_ $aAmt", "110 2_ $aAmt|410 2_ $wnne$aOffice$0x", "710 2 $aOffice")]
    [InlineData("710 1_ $aSiam", "151 __ $aSiam|451 __ $aThailand", "710 1 $aThailand")]
    [InlineData("730 0_ $aNights", "130 _0 $aNights|430 _4 $aThe Tales", "730 4 $aThe Tales")]
    [InlineData("650 _0 $aSeas", "150 __ $aSeas|450 __ $aOceans$xScience", "650  4$aOceans$xScience")]
    public void Each_kind_of_reference_has_its_tag(string heading, string authority, string added)
    {
        library.Test.Load(Book("new", heading), Of("nz ", "n2", authority.Split('|')));

        Assert.Equal($"{added}$9see from", $"{Harvest("rich")["new"].Fields[^1]}");
    }

    [Fact]
    public void Other_sets_get_neither_the_references_nor_their_changes()
    {
        Assert.DoesNotContain("Gayetsky", $"{Harvest("plain")["by"]}");

        library.Test.Load(Name("Getz, Stan", "Sound, The"));

        Assert.Empty(Harvest("plain"));
    }

    [Fact]
    public void A_changed_reference_publishes_the_titles_that_use_it()
    {
        Harvest("rich");

        library.Test.Load(Name("Getz, Stan", "Sound, The"));

        var records = Harvest("rich");
        Assert.Equal(["about", "by"], records.Keys.Order());
        Assert.Contains("Sound, The", $"{records["by"]}");
    }

    [Fact]
    public void A_changed_heading_publishes_the_titles_that_lose_it_and_those_that_gain_it()
    {
        Harvest("rich");

        library.Test.Load(Name("Quay, Bo", "Gayetsky, Stanley"));

        var records = Harvest("rich");
        Assert.Equal(["about", "by", "other"], records.Keys.Order());
        Assert.Equal(["other"], records.Keys.Where(id => $"{records[id]}".Contains("Gayetsky")));
    }

    [Theory]
    [InlineData("deleted")]
    [InlineData("hidden")]
    [InlineData("denied")]
    public void An_authority_record_that_goes_takes_its_references_along(string how)
    {
        Harvest("rich");

        if (how == "denied")
        {
            library.AddProfiles("id,denied_library_1", "ALEPH,AUTHORITY");
        }
        else if (how == "hidden")
        {
            library.Test.Change(run => run.SetHidden("n1", true), InAuthorities);
        }
        else
        {
            library.Test.Change(run => run.Delete("n1"), InAuthorities);
        }

        var records = Harvest("rich");
        Assert.Equal(["about", "by"], records.Keys.Order());
        Assert.DoesNotContain("Gayetsky", string.Concat(records.Values));
    }

    [Fact]
    public void A_change_that_alters_no_reference_publishes_no_title()
    {
        Harvest("rich");

        library.Test.Load(Of("nz ", "n1", "100 1_ $aGetz, Stan", "400 1_ $aGayetsky, Stanley", "670 __ $aA source"));

        Assert.Empty(Harvest("rich"));
    }

    [Fact]
    public void The_titles_are_listed_as_triggers_until_they_are_published()
    {
        Harvest("rich");
        library.Test.Load(Name("Getz, Stan", "Sound, The"));
        Assert.Equal(["about", "by", "n1"], Triggers());

        publisher.Step();
        Assert.Equal(["about", "by"], Triggers());

        publisher.Step();
        Assert.Empty(Triggers());
    }

    [Fact]
    public void References_that_do_not_fit_are_left_out_with_a_note()
    {
        foreach (var name in new[] { "A", "B" })
        {
            var references = Enumerable.Range(0, 600).Select(n => $"400 1_ $a{name}{n} {new string('x', 80)}");
            library.Test.Load(Of("nz ", name, [$"100 1_ $a{name}", .. references]));
        }

        library.Test.Load(Book("large", "700 1_ $aA", "700 1_ $aB"));

        var record = Harvest("rich")["large"];
        Assert.Matches(@"Only \d+ of 1200 see-references", record.Values("590").Single());
        Assert.InRange(Iso2709Writer.ToBytes(record).Length, 89_000, 91_000);
    }

    [Fact]
    public void A_set_of_authority_records_cannot_ask_for_references()
    {
        var settings = new PublishingSettings { Sets = { ["a"] = new() { Base = "AUTHORITY", SeeReferences = true } } };

        var fault = Assert.Throws<CatalogException>(() => new PublishedSets(library.Catalogue, settings));

        Assert.StartsWith("Publishing:Sets:a:SeeReferences", fault.Message);
    }

    private static MarcRecord Name(string heading, string reference) =>
        Of("nz ", "n1", $"100 1_ $a{heading}", $"400 1_ $a{reference}");

    private List<string> Triggers() => [.. publisher.Triggers().Select(trigger => trigger.Record.Id).Order()];

    /// <summary>The records that are new since the last harvest of that set, by id.</summary>
    private Dictionary<string, MarcRecord> Harvest(string set)
    {
        publisher.CatchUp();
        var after = places.GetValueOrDefault(set);
        var entries = repository
            .List(library.Admission.Public, sets.Find(set)!, after, Stamp.Last, pageSize: 10, TimeSpan.Zero)
            .ToList();
        places[set] = entries.Count > 0 ? entries[^1].Stamp : after;
        return entries.ToDictionary(entry => entry.Key.Id, entry => entry.Record!.Description);
    }
}
