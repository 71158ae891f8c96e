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
        Assert.Equal(("a b c", "c"), (Harvest(), Harvest("law")));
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
    public void A_denial_or_the_loss_of_links_republishes_what_it_affects()
    {
        library.AddProfiles("id,denied_library_1", "ALEPH,LAWLIB");
        Assert.Equal(("c-", "c-"), (Harvest(), Harvest("law")));
        library.AddProfiles("id,856_permission", "ALEPH,N");
        Assert.Equal(("a b c", "c"), (Harvest(), Harvest("law")));
    }

    [Fact]
    public async Task A_harvest_has_the_last_change_whoever_publishes_it()
    {
        using var done = new CancellationTokenSource();
        var background = Task.Factory.StartNew(
            () => SpinWait.SpinUntil(() => !publisher.Step() && done.IsCancellationRequested), TaskCreationOptions.LongRunning);
        try
        {
            foreach (var id in Enumerable.Range(0, 150).Select(number => $"n{number}"))
            {
                library.Test.Load(Book(id));
                var news = repository.List(library.Admission.Public, PublishedSets.Whole, places[""], Stamp.Last, 2, Patience).ToList();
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
        Assert.Equal(("", "a b"), (Harvest(), Harvest("law")));
        Configure("LAWLIB");
        Assert.Equal("a- b-", Harvest("law"));
    }

    [Theory]
    [InlineData("UNICORN", "a")]
    [InlineData("LAWLIB", "")]
    public void Triggers_wait_for_the_indexer_only_when_a_set_depends_on_a_base(string setBase, string beforeIndexing)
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
        Assert.Equal(beforeIndexing is "" ? "a" : "", Harvest());
    }

    [Fact]
    public void A_harvester_that_saw_a_passing_state_is_told_again()
    {
        library.Test.Change(run => run.SetHidden("a", true));
        Assert.Null(repository.List(library.Admission.Public, PublishedSets.Whole, default, Stamp.Last, 10, TimeSpan.Zero).Take(3)
            .Single(entry => entry.Key.Id == "a").Record);
        library.Test.Change(run => run.SetHidden("a", false));
        Assert.Equal("a", Harvest());
    }

    [Fact]
    public void A_harvester_that_is_ahead_of_the_publisher_sees_a_record_leave_its_set()
    {
        library.Test.Load(Book("c", "Moved"));
        Assert.Null(repository.List(library.Admission.Public, sets.Find("law")!, default, Stamp.Last, 10, TimeSpan.Zero).First().Record);
        Assert.Equal("c-", Harvest("law"));
    }

    [Fact]
    public void A_harvesters_own_denial_applies_too()
    {
        library.AddPatrons("id", "p");
        library.AddProfiles("id,denied_library_1", "p,LAWLIB");
        var visitor = library.Admission.For("p", null);
        Assert.Equal(
            ["a", "b"], repository.List(visitor, PublishedSets.Whole, default, Stamp.Last, 1, TimeSpan.Zero).Select(entry => entry.Key.Id));
        Assert.Null(repository.Find(visitor, new RecordKey("UNICORN", "", "c"), TimeSpan.Zero));
    }

    [Theory]
    [InlineData("marc")]
    [InlineData("marcxml")]
    [InlineData("json")]
    public void A_recipient_gets_everything_and_then_the_changes(string format)
    {
        library.Test.Change(run => run.Delete("c"));
        Assert.Equal("a n, b n", File());
        library.Test.Change(run => run.Delete("a"));
        Assert.Throws<IOException>(() => File(() => throw new IOException()));
        Assert.Equal(("a d", ""), (File(), File()));

        string File(Action? complete = null)
        {
            Harvest();
            library.Clock.Advance(TimeSpan.FromSeconds(1));
            using var output = new MemoryStream();
            new PublishedFiles(library.Catalogue, repository, publisher, library.Admission)
                .Write(new FileOrder(PublishedSets.Whole, ExportFormat.Choose(format, null), Recipient: "union"), output,
                    complete ?? output.Flush);
            var file = new MarcFile("file", new MemoryStream(output.ToArray()));
            return file.Refusal is not null
                ? ""
                : string.Join(", ", file.Records().Select(read => $"{read.Record!.ControlNumber} {read.Record.Leader[5]}"));
        }
    }

    private void Configure(string setBase)
    {
        sets = new PublishedSets(library.Catalogue, new PublishingSettings { Sets = { ["law"] = new() { Base = setBase } } });
        publisher = new Publisher(library.Catalogue, sets, library.Admission);
        repository = new Repository(library.Catalogue, sets, publisher, library.Admission);
    }

    /// <summary>What is new since the last harvest of that set. A tombstone ends in a minus.</summary>
    private string Harvest(string set = "")
    {
        SpinWait.SpinUntil(() => !publisher.Step());
        var entries = repository.List(library.Admission.Public, sets.Find(set)!, places.GetValueOrDefault(set), Stamp.Last, 2,
            TimeSpan.Zero).ToList();
        places[set] = entries is [.., var last] ? last.Stamp : places.GetValueOrDefault(set);
        return string.Join(' ', entries.Select(entry => entry.Key.Id + (entry.Record is null ? "-" : "")));
    }
}
