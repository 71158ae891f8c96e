using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>What a user can ask of a pull.</summary>
internal sealed record PullOptions
{
    /// <summary>Pull everything, and delete all that the source lacks.</summary>
    public bool Full { get; init; }

    /// <summary>A full pull may delete more than half of the records.</summary>
    public bool Force { get; init; }

    /// <inheritdoc cref="LoadOptions.RecordSizeLimit"/>
    public int? RecordSizeLimit { get; init; }

    public Action<LoadProgress>? Progress { get; init; }
}

/// <summary>One pull of one source: it decides what to ask for, reads the list, and moves the place on.</summary>
/// <param name="sourceIds">Every source in the settings.</param>
internal sealed class Pull(
    Catalogue catalogue,
    PulledSource source,
    IReadOnlyCollection<string> sourceIds,
    OaiProvider provider,
    PullOptions options,
    LoadReport report)
{
    /// <summary>Up to so many records that a full list has lacked are asked for one by one.</summary>
    private const int MostDoubleChecks = 1000;

    private readonly ReadOptions reading = new() { Limits = catalogue.Settings.Loading };

    public bool IsFull { get; private set; }

    /// <summary>Returns once the changes are durable and searchable. It throws only then, too.</summary>
    /// <exception cref="SourceException">The list was not read to its end, or a full one was empty.</exception>
    public void Run(CancellationToken cancel)
    {
        var place = Plan();
        IsFull = place.List!.Kind != PullKind.Changes;
        provider.Identify();
        if (place.List.Token is not null)
        {
            report.Notes.Add("It went on where an earlier pull had stopped. Later changes come with the next pull.");
        }
        else if (IsFull)
        {
            place = place with { Prefix = source.Prefix ?? PrefixChoice.Choose(provider, source, reading) };
        }

        Load(place, cancel);
    }

    /// <summary>
    /// The time up to which all is pulled once the list has ended. A provider may publish late, so that is its latest
    /// datestamp. It is no later than the first page, since a record that changed after that may have been passed.
    /// </summary>
    private static DateTimeOffset? SinceAfter(SourcePlace place)
    {
        var list = place.List!;
        var latest = new[] { place.Since, list.Highest }.Max();
        return new[] { latest, list.Began }.Min();
    }

    /// <summary>The saved place, with the list that this pull is to read or to go on with.</summary>
    private SourcePlace Plan()
    {
        var place = source.PlaceFrom(catalogue.Store.Read(connection => SourceTable.Place(connection, source.Id)));
        if (!catalogue.Store.Read(connection => ClaimTable.HasAnyRecord(connection, source.Id)))
        {
            // The records have gone, as when their database is dropped, and changes alone would not bring them back.
            place = new SourcePlace(place.Stock, place.Request) { Pass = place.Pass };
        }

        var kind = KindWanted(place);
        var list = place.List switch
        {
            { Kind: not PullKind.Changes } open => open with { Kind = kind > open.Kind ? kind : open.Kind },
            { } open when kind == PullKind.Changes => open,
            _ => new OpenList(kind),
        };
        return place with { List = list };
    }

    private PullKind KindWanted(SourcePlace place)
    {
        if (options.Full)
        {
            return PullKind.Replace;
        }

        var every = source.Settings.FullEvery;
        var isOverdue = every > TimeSpan.Zero && catalogue.Clock.GetUtcNow() - place.LastFull >= every;
        return place.LastFull is null || place.Since is null || isOverdue ? PullKind.Full : PullKind.Changes;
    }

    private void Load(SourcePlace place, CancellationToken cancel)
    {
        var settings = source.Settings;
        var loading = new LoadOptions
        {
            Changes = new ChangeOptions
            {
                Database = settings.Database,
                Location = settings.Location,
                Backfile = !place.HasStock,
            },
            RecordSizeLimit = options.RecordSizeLimit,
        };
        using var rejects = new RejectsFiles(catalogue.Store.Folder, catalogue.Clock, catalogue.TimeZone, report);
        using var run = catalogue.BeginChanges(loading.Changes);
        var load = new RecordLoad(run, rejects, report, loading, source.Preparer, reading.Limits);
        var records = new PulledRecords(source, sourceIds, run, load, report, reading);
        if (!place.HasStock)
        {
            run.Together(ForgetFormerPlace);
        }

        try
        {
            var walk = new ListWalk(source, provider, run, records, report, place);
            walk.ReadToEnd(options.Progress, cancel);
            options.Progress?.Invoke(LoadProgress.AllRead(report.Read));
            run.Commit();
            var ended = IsFull ? EndFullList(walk.Place, run, records) : walk.Place;
            Save(run, ended with { Since = SinceAfter(ended), List = null });
        }
        catch (SourceException)
        {
            Finish(load);
            throw;
        }

        Finish(load);
    }

    private void Finish(RecordLoad load)
    {
        load.Finish();
        load.Copies.AddToReport(catalogue.Settings.Items, catalogueHasItems: !catalogue.Store.Read(ItemTable.IsEmpty));
    }

    /// <summary>If the source's Database or Location has changed, it gives up what it left in the old one.</summary>
    private void ForgetFormerPlace(Batch batch)
    {
        var left = Enum.GetValues<RecordKind>().Sum(
            kind => ClaimTable.DeleteElsewhere(batch.Connection, source.Id, kind, batch.PlaceOf(kind)));
        if (left > 0)
        {
            report.Warnings.Add(
                $"{LoadReport.Counted(left, "record")} of this source went to another database or location before. "
                + "They stay there, and are no longer kept current.");
        }
    }

    private SourcePlace EndFullList(SourcePlace place, ChangeRun run, PulledRecords records)
    {
        var store = catalogue.Store;
        if (store.Read(connection => ClaimTable.Tally(connection, source.Id, place.Pass)) is [])
        {
            // Every pull is a full one until the source has records again.
            Save(run, place with { LastFull = null, List = null });
            var advice = source.Set is null ? "It may need a set" : $"Check {source.Key}:Set";
            throw new SourceException(
                $"{provider.Host} gives no MARC records under the prefix {place.Prefix}. {advice}");
        }

        TakeSkippedRecords(place, run, records);
        var seen = store.Read(connection => ClaimTable.Tally(connection, source.Id, place.Pass));
        var lacking = new LackingRecords(source, store, run, records, report);
        var heldBack = lacking.Delete(seen, place.Pass, place.List!.Kind, options.Force);
        if (heldBack is not null)
        {
            report.Faults.Add(heldBack);
        }

        report.Notes.Add($"It was a full pull, with the prefix {place.Prefix}.");
        var hasTitles = seen.Exists(tally => tally.Kind == RecordKind.Bibliographic);
        if (hasTitles && report.Read > 0 && report.Items.Count == 0)
        {
            report.Notes.Add($"If the provider sends items, {source.Key}:Prefix and :Items say where they are.");
        }

        return place with { HasStock = true, LastFull = catalogue.Clock.GetUtcNow(), HeldBack = heldBack };
    }

    /// <summary>
    /// Asks for the records that the list has lacked, before they are deleted. Older releases of Koha page by offset,
    /// so a deletion during a harvest makes the list skip a record.
    /// </summary>
    private void TakeSkippedRecords(SourcePlace place, ChangeRun run, PulledRecords records)
    {
        var stale = catalogue.Store.Read(connection => ClaimTable.Before(connection, source.Id, place.Pass));
        try
        {
            foreach (var identifier in stale.Select(claim => claim.Identifier).Distinct().Take(MostDoubleChecks))
            {
                if (provider.Find(identifier, place.Prefix!) is { } entry)
                {
                    records.Take([entry], place.Pass, CancellationToken.None);
                    run.Commit();
                }
            }
        }
        catch (SourceException fault)
        {
            report.Notes.Add($"What the list lacked could not be asked for again, since {fault.Message}.");
        }
    }

    private void Save(ChangeRun run, SourcePlace place) =>
        run.Together(batch => SourceTable.Save(batch.Connection, source.Id, place));
}
