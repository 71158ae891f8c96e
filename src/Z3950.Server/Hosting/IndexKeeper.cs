using Catalog.Index;
using Catalog.Services;

namespace Z3950.Server.Hosting;

internal sealed class IndexKeeper(Catalogue catalogue) : Rounds("Indexing", TimeSpan.FromMilliseconds(500))
{
    protected override void Round(CancellationToken stopping) => catalogue.KeepUp(stopping);
}
