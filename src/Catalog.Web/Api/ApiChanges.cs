using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Api;

/// <summary>The changes that the update API makes: PUT and DELETE of records and items.</summary>
internal sealed class ApiChanges(
    DatabaseNames names,
    CatalogSettings settings,
    Func<ChangeOptions, ChangeRun> beginChanges,
    Func<RecordLoader, LoadReport> load)
{
    /// <summary>Loads any number of records, as the load command would.</summary>
    public IResult PutRecords(ApiRequest request)
    {
        using var source = request.OpenMarc();
        RequireDatabase(request);
        var loader = new RecordLoader([source], request.Options with { IsRoutine = true }, settings);
        return ApiAnswer.Of(load(loader));
    }

    public IResult PutRecord(ApiRequest request)
    {
        var record = ReadSingleRecord(request);
        var database = RequireDatabase(request);

        // A load would send a record of the wrong kind on to its usual database, where this address does not lead.
        var isAuthority = record.Source.Kind == RecordKind.Authority;
        if (names.Stored.Any(stored => stored.Name == database && stored.IsAuthority != isAuthority))
        {
            var kind = isAuthority ? "authority" : "bibliographic";
            throw new CatalogException($"{database} is not a database for {kind} records.");
        }

        using var run = beginChanges(request.Options.Changes);
        var (title, result) = run.PutAndLocate(record);
        run.Finish();
        return ApiAnswer.Of(result.Outcome, otherId: title?.Id == request.Id ? null : title?.Id);
    }

    public IResult DeleteRecord(ApiRequest request) =>
        Change(request, run => request.IsForHoldings ? run.DeleteHoldings(request.Id) : run.Delete(request.Id));

    public IResult PutItem(ApiRequest request)
    {
        var cells = request.ReadCells();
        cells.TryAdd("barcode", request.Id);
        if (cells["barcode"] != request.Id)
        {
            throw new CatalogException("The barcode in the body is not the one in the address.");
        }

        var database = RequireDatabase(request);
        return Change(request, run => ItemLoader.Put(cells, run, database));
    }

    public IResult DeleteItem(ApiRequest request) => Change(request, run => run.DeleteItem(request.Id));

    private static IEnumerable<MarcRecord> RecordsOf(MarcSource source, ReadOptions options)
    {
        foreach (var file in source.Files(options))
        {
            if (file.Refusal is not null)
            {
                throw new CatalogException($"The body is no record: {file.Refusal}.");
            }

            foreach (var read in file.Records())
            {
                yield return read.Record ?? throw new CatalogException($"The record is bad: {read.Fault}.");
            }
        }
    }

    /// <summary>Reads a body that must be one record, with the id that the address has.</summary>
    private PreparedRecord ReadSingleRecord(ApiRequest request)
    {
        var encoding = request.Options.Encoding is { } name ? NamedEncoding.Parse(name) : null;
        var readOptions = new ReadOptions { Limits = settings.Loading, Encoding = encoding };
        var preparer = new RecordPreparer(settings.Items, request.Options.Items);
        using var source = request.OpenMarc();
        var firstTwo = RecordsOf(source, readOptions).Select(read => preparer.Prepare(read)).Take(2).ToList();
        if (firstTwo is not [{ IdDerived: false } record] || record.Id != request.Id)
        {
            throw new CatalogException(
                $"The body must be one record, with the id {request.Id}. For several, PUT to /api/records.");
        }

        return record;
    }

    /// <summary>
    /// Gives the name of the request's database. It refuses one that does not exist, which a mistyped address would
    /// otherwise make.
    /// </summary>
    private string RequireDatabase(ApiRequest request)
    {
        var target = request.Options.Changes;
        return names.KeyOf(target.Database, target.Location ?? "", "").Database;
    }

    private IResult Change(ApiRequest request, Func<ChangeRun, Outcome> change)
    {
        RequireDatabase(request);
        using var run = beginChanges(request.Options.Changes);
        var outcome = change(run);
        run.Finish();
        return ApiAnswer.Of(outcome);
    }
}
