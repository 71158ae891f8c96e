using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Reading;

namespace Catalog.Services.StaffWork;

/// <summary>
/// Changes single records. Each goes through the loader, so that it is repaired and stored just as in a file. It holds
/// the whole catalogue because the loader runs against one.
/// </summary>
internal sealed class RecordUpdates(Catalogue catalogue)
{
    // Two clients that insert the same id must not both find it free.
    private readonly Lock updating = new();

    /// <summary>Returns once the change is durable and searchable.</summary>
    /// <exception cref="CatalogException">It says why nothing was changed.</exception>
    public UpdateResult Apply(RecordUpdate update)
    {
        var place = PlaceOf(update);
        var record = SentRecord.Read(update.Content, catalogue.Settings, out var fault);
        if (record is { Prepared.IdDerived: true } && update.Id is not null)
        {
            record = record.WithId(update.Id, catalogue.Settings);
        }

        lock (updating)
        {
            if (record is null)
            {
                // In a deletion by id the record is only a formality: ZOOM sends the word "void".
                return update is { Kind: UpdateKind.Delete, Id: { } id }
                    ? Delete(place with { Id = id }, kind: null)
                    : throw new CatalogException($"The record cannot be read: {fault}.");
            }

            var key = Locate(record, place, update.Id);
            return update.Kind == UpdateKind.Delete ? Delete(key, record.Kind) : Put(update.Kind, key, record);
        }
    }

    private static ChangeOptions OptionsFor(RecordKey key) =>
        new() { Database = key.Database, Location = key.Location };

    private static Outcome OutcomeOf(LoadReport report) => report switch
    {
        { Added: > 0 } => Outcome.Added,
        { Updated: > 0 } => Outcome.Updated,
        { Deleted: > 0 } => Outcome.Deleted,
        { Unchanged: > 0 } => Outcome.Unchanged,
        _ => Outcome.NotFound,
    };

    private static CatalogException NotThere(RecordKey key) => new($"There is no record {key.Id} in {key.Database}.");

    /// <summary>The database and location, as a key without an id.</summary>
    private RecordKey PlaceOf(RecordUpdate update)
    {
        var place = catalogue.Names.Target(update.Database, update.Location);
        if (update.Location is null && catalogue.Ready.Rules.IsUnion(place.Database))
        {
            throw new CatalogException(
                $"{place.Database} is a union database. Name the contributor too, as in {place.Database}/MAIN.");
        }

        return place;
    }

    /// <summary>
    /// Where a load would store the record. A request that names another id is refused, since the next load would then
    /// make a second record beside this one.
    /// </summary>
    private RecordKey Locate(SentRecord record, RecordKey place, string? namedId)
    {
        CheckKind(place, record);
        using var run = catalogue.BeginChanges(OptionsFor(place));
        var key = run.Locate(record.Prepared);
        if (namedId is null || namedId == key.Id)
        {
            return key;
        }

        var reason = key.Id == record.Prepared.Id
            ? $"the record's own id is {key.Id}"
            : $"the record is taken for another title, with the id {key.Id}";
        throw new CatalogException($"The request names the record {namedId}, but {reason}. Send that id, or none.");
    }

    private UpdateResult Put(UpdateKind kind, RecordKey key, SentRecord record)
    {
        CheckPresence(kind, key, record);
        var report = Load(record.Content, key);
        var outcome = OutcomeOf(report);
        if (outcome == Outcome.NotFound)
        {
            throw new CatalogException($"The record is marked as deleted. {NotThere(key).Message}");
        }

        // The summary's first line has only the counts.
        List<string> remarks = [.. record.Remarks, .. report.Problems(), .. report.Summary().Skip(1)];
        if (report.Hidden > 0)
        {
            remarks.Add("The record is marked as not for the public, so no search finds it.");
        }

        return new UpdateResult(key.Id, outcome, remarks);
    }

    private LoadReport Load(byte[] content, RecordKey key)
    {
        using var stream = new MemoryStream(content);
        using var source = MarcSource.Of(SentRecord.SourceName, stream);
        var options = new LoadOptions { Changes = OptionsFor(key), IsRoutine = true };
        var report = new RecordLoader([source], options, catalogue.Settings).Run(catalogue);
        return report.IsClean ? report : throw new CatalogException(string.Join(' ', report.Problems()));
    }

    /// <param name="kind">Null when only the id was sent.</param>
    private UpdateResult Delete(RecordKey key, RecordKind? kind)
    {
        using var run = catalogue.BeginChanges(OptionsFor(key));
        var outcome = kind == RecordKind.Holdings ? run.DeleteHoldings(key.Id) : run.Delete(key.Id);
        if (outcome == Outcome.NotFound)
        {
            throw NotThere(key);
        }

        run.Finish();
        return new UpdateResult(key.Id, outcome, Remarks: []);
    }

    /// <summary>A load would send a record of the wrong kind to a database that the client has not named.</summary>
    private void CheckKind(RecordKey key, SentRecord record)
    {
        var isAuthority = record.Kind == RecordKind.Authority;
        if (catalogue.Names.Stored.Any(stored => stored.Name == key.Database && stored.IsAuthority != isAuthority))
        {
            var kind = record.Kind.ToString().ToLowerInvariant();
            throw new CatalogException($"{key.Database} is not a database for {kind} records.");
        }
    }

    private void CheckPresence(UpdateKind kind, RecordKey key, SentRecord record)
    {
        var exists = catalogue.Store.Read(connection => record.Kind == RecordKind.Holdings
            ? HoldingsTable.Find(connection, key).Count > 0
            : RecordTable.Find(connection, key) is { Exists: true });
        if (kind == UpdateKind.Insert && exists)
        {
            throw new CatalogException($"There is already a record {key.Id} in {key.Database}. Replace it instead.");
        }

        if (kind == UpdateKind.Replace && !exists)
        {
            var isAnotherTitle = key.Id != record.Prepared.Id;
            throw isAnotherTitle
                ? new CatalogException(
                    $"The record {record.Prepared.Id} in {key.Database} seems to be another title, so it is kept. "
                    + "Delete it first if it is to go.")
                : NotThere(key);
        }
    }
}
