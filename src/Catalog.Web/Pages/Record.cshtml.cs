using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery.Printing;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages;

internal sealed class RecordModel : CataloguePage
{
    public FoundRecord Found { get; private set; } = null!;

    public PrintFormat Format => PrintFormat.Find(Asked("format")) ?? PrintFormat.Full;

    public async Task<IActionResult> OnGetAsync(string database, string? id)
    {
        if (await SearchAsync(limits => Find(database, id ?? "", limits)) is not { } found)
        {
            return NotFound();
        }

        Found = found;
        return Download.All.FirstOrDefault(kind => kind.Name == Asked("download")) is { } download
            ? download.Of([found], found.Key.Id)
            : Page();
    }

    // What is denied looks the same as what never was.
    private FoundRecord? Find(string database, string id, SearchLimits limits)
    {
        try
        {
            var (scope, location) = (Visitor.Scope(database), Request.Query["location"].FirstOrDefault());
            FoundRecord? At(string? place, string wanted) =>
                Visitor.View.Fetch(Catalogue.Names.KeyOf(scope.Bases[0].Database, place, wanted), scope, limits);
            FoundRecord? Fetch(string wanted) => At(location ?? "", wanted) ?? At(location, wanted);

            // Routing decodes every escape but that of the slash.
            return Fetch(id) ?? Fetch(id.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase));
        }
        catch (CatalogException fault) when (fault is not QueryException { Fault: QueryFault.TimeLimit })
        {
            return null;
        }
    }
}
