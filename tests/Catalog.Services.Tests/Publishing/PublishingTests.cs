using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc.Reading;
using Catalog.Services.Publishing;
using static Catalog.Services.Tests.TestLibrary;

namespace Catalog.Services.Tests.Publishing;

public sealed class PublishingTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly TestLibrary library = new();
    private readonly Dictionary<string, Stamp> places = [];
    private PublishedSets sets = null!;
    private Publisher publisher = null!;
    private Repository repository = null!;

    public PublishingTests()
    {
        library.Test.Load(Book("a"), Book("b"), Book("c", library: "LAW"));
        Configure("LAWLIB");
        Assert.Equal("a b c", Harvest());
        Assert.Equal("c", Harvest("law"));
    }

    public void Dispose() => library.Dispose();

    [Fact]
    public void Only_a_difference_is_published_and_handled_triggers_go()
    {
        library.Test.Change(run => run.SetHidden("a", true));
        library.Test.Change(run => run.SetHidden("a", false));
        library.Test.Load(Book("a"), Book("b", "Waves"), Book("never"));
        library.Test.Change(run => run.Delete("never"));
        Assert.Equal("b", Harvest());
        Assert.Equal(0, library.Catalogue.Store.Read(Journal.Length));
    }

    [Fact]
    public void A_denial_withdraws_what_it_denies()
    {
        library.AddProfiles("id,denied_library_1", "ALEPH,LAWLIB");

        Assert.Equal("c-", Harvest());
        Assert.Equal("c-", Harvest("law"));
    }

    [Fact]
    public void The_loss_of_links_republishes_what_it_affects_and_a_lifted_denial_what_it_denied()
    {
        library.AddProfiles("id,denied_library_1", "ALEPH,LAWLIB");
        Harvest();
        Harvest("law");

        library.AddProfiles("id,856_permission", "ALEPH,N");

        Assert.Equal("a b c", Harvest());
        Assert.Equal("c", Harvest("law"));
    }

    [Fact]
    public async Task A_harvest_has_the_last_change_whoever_publishes_it()
    {
        using var done = new CancellationTokenSource();
        var background = Task.Factory.StartNew(
            () => SpinWait.SpinUntil(() => !publisher.Step() && done.IsCancellationRequested),
            TaskCreationOptions.LongRunning);
        try
        {
            foreach (var id in Enumerable.Range(0, 150).Select(number => $"n{number}"))
            {
                library.Test.Load(Book(id));
                var news = List(PublishedSets.Whole, after: places[""], patience: Patience).ToList();
                Assert.Equal(id, Assert.Single(news).Key.Id);
                places[""] = news[0].Stamp;
            }
        }
        finally
        {
            await done.CancelAsync();
            await background;
        }
    }

    [Fact]
    public void A_record_is_found_while_another_process_has_the_turn_to_publish()
    {
        library.Test.Load(Book("new"));
        var turn = library.Catalogue.Store.NamedLock("publisher").Take();
        using var release = new Timer(_ => turn.Dispose(), null, dueTime: 200, Timeout.Infinite);
        Assert.NotNull(repository.Find(library.Admission.Public, new RecordKey("UNICORN", "", "new"), Patience));
    }

    [Fact]
    public void A_changed_set_gets_its_extract()
    {
        Configure("UNICORN");
        Assert.Equal("", Harvest());
        Assert.Equal("a b", Harvest("law"));

        Configure("LAWLIB");
        Assert.Equal("a- b-", Harvest("law"));
    }

    [Theory]
    [InlineData("UNICORN", "a", "")]
    [InlineData("LAWLIB", "", "a")]
    public void Triggers_wait_for_the_indexer_only_when_a_set_depends_on_a_base(
        string setBase, string beforeIndexing, string afterIndexing)
    {
        Configure(setBase);
        Harvest();
        using (library.Catalogue.Store.NamedLock("index").Take())
        using (var run = library.Catalogue.BeginChanges())
        {
            run.Put(TestCatalogue.Prepare(Book("a", "Waves")));
            SpinWait.SpinUntil(() => library.Catalogue.Store.Read(Journal.Head) > library.Catalogue.Searchable);
            Assert.Equal(beforeIndexing, Harvest());
        }

        library.Catalogue.Indexer.CatchUp(TestContext.Current.CancellationToken);
        Assert.Equal(afterIndexing, Harvest());
    }

    [Fact]
    public void A_harvester_that_saw_a_passing_state_is_told_again()
    {
        library.Test.Change(run => run.SetHidden("a", true));
        var seen = List(PublishedSets.Whole, pageSize: 10).Take(3).Single(entry => entry.Key.Id == "a");
        Assert.Null(seen.Record);
        library.Test.Change(run => run.SetHidden("a", false));
        Assert.Equal("a", Harvest());
    }

    [Fact]
    public void A_harvester_that_is_ahead_of_the_publisher_sees_a_record_leave_its_set()
    {
        library.Test.Load(Book("c", "Moved"));
        Assert.Null(List(sets.Find("law")!, pageSize: 10).First().Record);
        Assert.Equal("c-", Harvest("law"));
    }

    [Fact]
    public void A_harvesters_own_denial_applies_too()
    {
        library.AddPatrons("id", "p");
        library.AddProfiles("id,denied_library_1", "p,LAWLIB");
        var visitor = library.Admission.For("p", null);

        var entries = repository.List(visitor, PublishedSets.Whole, default, Stamp.Last, pageSize: 1, TimeSpan.Zero);

        Assert.Equal(["a", "b"], entries.Select(entry => entry.Key.Id));
        Assert.Null(repository.Find(visitor, new RecordKey("UNICORN", "", "c"), TimeSpan.Zero));
    }

    [Theory]
    [InlineData("marc")]
    [InlineData("marcxml")]
    [InlineData("json")]
    public void A_recipient_gets_everything_and_then_the_changes(string format)
    {
        library.Test.Change(run => run.Delete("c"));
        Assert.Equal("a n, b n", WriteFile(format));

        library.Test.Change(run => run.Delete("a"));
        Assert.Equal("a d", WriteFile(format));
        Assert.Equal("", WriteFile(format));
    }

    [Theory]
    [InlineData("marc")]
    [InlineData("marcxml")]
    [InlineData("json")]
    public void A_recipients_place_stays_when_the_file_is_not_completed(string format)
    {
        WriteFile(format);
        library.Test.Change(run => run.Delete("a"));

        Assert.Throws<IOException>(() => WriteFile(format, complete: () => throw new IOException()));

        Assert.Equal("a d", WriteFile(format));
    }

    [Theory]
    [InlineData("no spaces", "UNICORN", "only letters, digits")]
    [InlineData("law", "NOWHERE", "there is no database or base NOWHERE")]
    public void A_wrong_set_is_refused(string name, string setBase, string reason)
    {
        var settings = new PublishingSettings { Sets = { [name] = new() { Base = setBase } } };

        var fault = Assert.Throws<Marc.CatalogException>(() => new PublishedSets(library.Catalogue, settings));

        Assert.Contains(reason, fault.Message);
    }

    /// <summary>Writes the recipient's next file, and gives each record's id and status.</summary>
    private string WriteFile(string format, Action? complete = null)
    {
        const int RecordStatus = 5;
        Harvest();
        library.Clock.Advance(TimeSpan.FromSeconds(1));
        using var output = new MemoryStream();
        var files = new PublishedFiles(library.Catalogue, repository, publisher, library.Admission);
        var order = new FileOrder(PublishedSets.Whole, ExportFormat.Choose(format, null), Recipient: "union");
        files.Write(order, output, complete ?? output.Flush);

        var file = new MarcFile("file", new MemoryStream(output.ToArray()));
        if (file.Refusal is not null)
        {
            return "";
        }

        var records = file.Records().Select(read => read.Record!);
        return string.Join(", ", records.Select(record => $"{record.ControlNumber} {record.Leader[RecordStatus]}"));
    }

    /// <summary>Sets publishing up anew, with the set "law" over that base.</summary>
    private void Configure(string setBase)
    {
        var settings = new PublishingSettings { Sets = { ["law"] = new() { Base = setBase } } };
        sets = new PublishedSets(library.Catalogue, settings);
        publisher = new Publisher(library.Catalogue, sets, library.Admission);
        repository = new Repository(library.Catalogue, sets, publisher, library.Admission);
    }

    private IEnumerable<Harvested> List(
        PublishedSet set, Stamp after = default, int pageSize = 2, TimeSpan patience = default) =>
        repository.List(library.Admission.Public, set, after, Stamp.Last, pageSize, patience);

    /// <summary>What is new since the last harvest of that set. A tombstone ends in a minus.</summary>
    private string Harvest(string set = "")
    {
        SpinWait.SpinUntil(() => !publisher.Step());
        var entries = List(sets.Find(set)!, after: places.GetValueOrDefault(set)).ToList();
        if (entries.Count > 0)
        {
            places[set] = entries[^1].Stamp;
        }

        return string.Join(' ', entries.Select(entry => entry.Key.Id + (entry.Record is null ? "-" : "")));
    }
}
