using System.Buffers;
using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Services.StaffWork;

/// <summary>
/// Changes single records. Each goes through the loader, so that it is repaired and stored just as in a file. It holds
/// the whole catalogue because the loader runs against one.
/// </summary>
internal sealed class RecordUpdates(Catalogue catalogue)
{
    private const string SourceName = "Z39.50 Update";

    // Two clients that insert the same id must not both find it free.
    private readonly Lock updating = new();

    /// <summary>Returns once the change is durable and searchable.</summary>
    /// <exception cref="CatalogException">It says why nothing was changed.</exception>
    public UpdateResult Apply(RecordUpdate update)
    {
        var place = PlaceOf(update);
        var record = Read(update.Content, out var fault);
        if (update is { Kind: UpdateKind.Delete, Id: { } id })
        {
            // The record is only a formality here: ZOOM sends the word "void".
            CheckSameId(update, record);
            return Delete(place with { Id = id }, record);
        }

        if (record is null)
        {
            throw new CatalogException($"The record cannot be read: {fault}.");
        }

        CheckSameId(update, record);
        return update.Kind == UpdateKind.Delete
            ? Delete(place with { Id = record.Prepared.Id }, record)
            : Put(update, place, record);
    }

    /// <summary>The next load knows the record by its own id, and would make a second one beside another.</summary>
    private static void CheckSameId(RecordUpdate update, SentRecord? record)
    {
        if (update.Id is not null && record?.Prepared is { IdDerived: false } own && own.Id != update.Id)
        {
            throw new CatalogException(
                $"The request names the record {update.Id}, but the record's own id is {own.Id}. "
                + "Send that id, or none.");
        }
    }

    private static ChangeOptions OptionsFor(RecordKey key) =>
        new() { Database = key.Database, Location = key.Location };

    private static byte[] WithId(MarcRecord record, string id)
    {
        var fields = record.Fields.Where(field => field.Tag != "001").Prepend(Field.Control("001", id));
        var xml = new ArrayBufferWriter<byte>();
        MarcXmlWriter.WriteLossless(new MarcRecord(record.Leader, [.. fields]), xml);
        return xml.WrittenSpan.ToArray();
    }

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

    /// <returns>Null unless the bytes are exactly one good record.</returns>
    private SentRecord? Read(byte[] content, out string? fault)
    {
        using var stream = new MemoryStream(content);
        using var source = MarcSource.Of(SourceName, stream);
        List<ReadRecord> firstTwo = [];
        fault = null;
        foreach (var file in source.Files(new LoadOptions().Reading(catalogue.Settings)))
        {
            firstTwo.AddRange(file.Refusal is null ? file.Records().Take(2 - firstTwo.Count) : []);
            fault ??= file.Refusal ?? file.CutShort;
        }

        fault ??= firstTwo switch
        {
            [] => "it is empty",
            [var only] => only.Fault,
            _ => "it is several records, which must be supplied one by one",
        };
        if (fault is not null)
        {
            fault = fault.TrimEnd('.');
            return null;
        }

        var prepared = new RecordPreparer(catalogue.Settings.Items).Prepare(firstTwo[0].Record!);
        return new SentRecord(prepared, firstTwo[0].Repairs);
    }

    private UpdateResult Put(RecordUpdate update, RecordKey place, SentRecord record)
    {
        var key = place with { Id = update.Id ?? record.Prepared.Id };
        CheckKind(key, record);

        var content = update.Content;
        List<string> remarks = [];
        if (record.Prepared.IdDerived && update.Id is not null)
        {
            if (update.Id.Any(char.IsControl))
            {
                throw new CatalogException("The record's id holds a control character.");
            }

            // The loader will see the record as it has been repaired, and so cannot report the repairs.
            content = WithId(record.Prepared.Source, update.Id);
            remarks.Add($"The record had no 001, and was given {update.Id}.");
            remarks.AddRange(record.Repairs.Select(repair => $"{repair.Kind.Description}: {repair.Detail}"));
        }

        lock (updating)
        {
            CheckPresence(update.Kind, key, record);
            var report = Load(content, key);
            var outcome = OutcomeOf(report);
            if (outcome == Outcome.NotFound)
            {
                throw new CatalogException($"The record is marked as deleted. {NotThere(key).Message}");
            }

            // The summary's first line has only the counts.
            remarks.AddRange([.. report.Problems(), .. report.Summary().Skip(1)]);
            if (report.Hidden > 0)
            {
                remarks.Add("The record is marked as not for the public, so no search finds it.");
            }

            return new UpdateResult(key.Id, outcome, remarks);
        }
    }

    private LoadReport Load(byte[] content, RecordKey key)
    {
        using var stream = new MemoryStream(content);
        using var source = MarcSource.Of(SourceName, stream);
        var options = new LoadOptions { Changes = OptionsFor(key), IsRoutine = true };
        var report = new RecordLoader([source], options, catalogue.Settings).Run(catalogue);
        return report.IsClean ? report : throw new CatalogException(string.Join(' ', report.Problems()));
    }

    /// <param name="record">Null when only the id was sent.</param>
    private UpdateResult Delete(RecordKey key, SentRecord? record)
    {
        if (record is not null)
        {
            CheckKind(key, record);
        }

        lock (updating)
        {
            using var run = catalogue.BeginChanges(OptionsFor(key));
            var outcome = record?.Kind == RecordKind.Holdings ? run.DeleteHoldings(key.Id) : run.Delete(key.Id);
            if (outcome == Outcome.NotFound)
            {
                throw NotThere(key);
            }

            run.Finish();
            return new UpdateResult(key.Id, outcome, Remarks: []);
        }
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
            throw NotThere(key);
        }
    }

    private sealed record SentRecord(PreparedRecord Prepared, IReadOnlyList<Repair> Repairs)
    {
        public RecordKind Kind => Prepared.Source.Kind;
    }
}
