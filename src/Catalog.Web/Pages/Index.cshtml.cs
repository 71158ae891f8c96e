using Catalog.Index.Queries;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

internal sealed class IndexModel : CataloguePage
{
    public int Records { get; private set; }

    public void OnGet()
    {
        var first = Visitor.View.MayName(Visitor.DefaultBase) ? Visitor.DefaultBase : null;
        using var all = first is null ? null : Visitor.View.Search(Visitor.Scope(first), new AllRecords());
        (Cells["base"], Records) = (first, all?.Count ?? 0);
    }
}
