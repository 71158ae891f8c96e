using Catalog.Index;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Services.Sources;

/// <summary>Which part of the catalogue a source stands for, and how its records are read.</summary>
/// <param name="Place">The database and location, as a key without an id.</param>
internal sealed record SourceTarget(RecordKey Place, RecordPreparer Preparer)
{
    /// <exception cref="CatalogException">The source's Database, Location or Items is wrong.</exception>
    public static SourceTarget Of(string name, SourceSettings settings, CatalogSettings site, DatabaseNames names)
    {
        try
        {
            var place = names.Target(settings.Database, settings.Location);
            return new SourceTarget(place, new RecordPreparer(site.Items, settings.Items));
        }
        catch (CatalogException fault)
        {
            throw new CatalogException($"Sources:{name}: {fault.Message}", fault);
        }
    }
}
