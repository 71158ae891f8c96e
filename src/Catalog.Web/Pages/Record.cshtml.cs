using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages;

/// <summary>One record, as a page or as a file to download.</summary>
internal sealed class RecordModel(DatabaseNames names, SearchLanes lanes) : CataloguePage
{
    public FoundRecord Found { get; private set; } = null!;

    public PrintFormat Format => PrintFormat.Find(QueryValue("format")) ?? PrintFormat.Full;

    public async Task<IActionResult> OnGetAsync(string database, string? id)
    {
        var found = await SearchAsync(lanes, limits => Find(database, id ?? "", limits));
        if (found is null)
        {
            return NotFound();
        }

        if (Download.Named(QueryValue("download")) is { } download)
        {
            return download.FileOf([found], found.Key.Id);
        }

        Found = found;
        return Page();
    }

    /// <summary>Null for a record or database that is denied, just as for one that never was.</summary>
    private FoundRecord? Find(string database, string id, SearchLimits limits)
    {
        try
        {
            var scope = Visitor.Scope(database);
            return FindById(scope, id, limits) ?? FindById(scope, RequestContext.DecodeSlashes(id), limits);
        }
        catch (CatalogException fault) when (fault is not QueryException { Fault: QueryFault.TimeLimit })
        {
            return null;
        }
    }

    /// <summary>Without a location in the address, a record that has none comes before any location's.</summary>
    private FoundRecord? FindById(Scope scope, string id, SearchLimits limits)
    {
        var database = scope.Bases[0].Database;
        var location = Request.Query["location"].FirstOrDefault();
        return Visitor.View.Fetch(names.KeyOf(database, location ?? "", id), scope, limits)
            ?? Visitor.View.Fetch(names.KeyOf(database, location, id), scope, limits);
    }
}
