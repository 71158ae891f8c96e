using Catalog.Index.Queries;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

internal sealed class IndexModel : CataloguePage
{
    public int Records { get; private set; }

    public async Task OnGetAsync()
    {
        if (!Visitor.View.MayName(Visitor.DefaultBase))
        {
            return;
        }

        Cells["base"] = Visitor.DefaultBase;
        Records = await SearchAsync(limits =>
        {
            using var all = Visitor.View.Search(Visitor.Scope(Visitor.DefaultBase), new AllRecords(), limits);
            return all.Count;
        });
    }
}
