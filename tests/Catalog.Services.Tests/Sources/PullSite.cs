using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Services.Sources;
using Catalog.Services.Sources.Pulling;

namespace Catalog.Services.Tests.Sources;

/// <summary>A catalogue with the source "home", which is a stand-in provider.</summary>
internal sealed class PullSite : IDisposable
{
    public PullSite(CatalogSettings? settings = null)
    {
        Library = new TestCatalogue(settings, Clock);
        Home = new SourceSettings { Oai = $"{Provider.Root}/oai" };
        Sources["home"] = Home;
    }

    public HastyClock Clock { get; } = new();

    public StandInProvider Provider { get; } = new();

    public TestCatalogue Library { get; }

    public SourceSettings Home { get; }

    public Dictionary<string, SourceSettings> Sources { get; } = [];

    public Puller Puller => new(Library.Catalogue, Sources);

    /// <summary>The ids of the public records that have "tides" in their title, in order and apart by spaces.</summary>
    public string Ids => string.Join(' ', Library.Find("wti=tides").Split(' ').Order(StringComparer.Ordinal));

    public PullNews News => Library.Catalogue.Store.Read(connection => PullNews.Read(connection, _ => "then")).Single();

    public static MarcRecord Book(string id, string title = "Tides") =>
        Records.Book(id, $"245 00 $a{title}", $"926 __ $aMAIN$bSTACKS$cQ1$pB{id}");

    /// <summary>Has the provider offer r1, r2 and so on, as oai:x:1, oai:x:2 and so on.</summary>
    public PullSite Offer(int count)
    {
        for (var number = 1; number <= count; number++)
        {
            Provider.Put($"oai:x:{number}", Book($"r{number}"));
        }

        return this;
    }

    public LoadReport Pull(bool full = false, bool force = false, string name = "home")
    {
        var puller = Puller;
        var source = puller.Sources.Single(each => each.Name == name);
        return puller.Pull(source, new PullOptions { Full = full, Force = force }).Report;
    }

    /// <summary>Pulls until the provider refuses that token, and then mends the provider.</summary>
    public LoadReport PullUntil(string token, bool full = false)
    {
        Provider.Quirk = asked => asked.Token == token ? new WebReply("", Status: 403) : null;
        var report = Pull(full);
        Provider.Quirk = _ => null;
        return report;
    }

    /// <summary>The copies of the only record with that word in its title.</summary>
    public IReadOnlyList<Item> CopiesOf(string word) => Library.Catalogue.Unrestricted
        .Fetch(new RecordKey("UNICORN", "", Library.Find($"wti={word}")))!.Record.Copies;

    public void Dispose()
    {
        Provider.Dispose();
        Library.Dispose();
    }
}

/// <summary>A clock that stands until it is moved, and that notes each wait and ends it at once.</summary>
internal sealed class HastyClock : TimeProvider
{
    public DateTimeOffset Now { get; set; } = new(2031, 5, 5, 0, 0, 0, TimeSpan.Zero);

    public List<double> SecondsWaited { get; } = [];

    public override DateTimeOffset GetUtcNow() => Now;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        SecondsWaited.Add(dueTime.TotalSeconds);
        return base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}
