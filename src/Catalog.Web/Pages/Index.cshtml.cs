using Catalog.Index.Queries;
using Catalog.Services;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <summary>The home page.</summary>
internal sealed class IndexModel(SearchLanes lanes) : CataloguePage
{
    /// <summary>How many records the visitor can find in their default base.</summary>
    public int Records { get; private set; }

    public async Task OnGetAsync()
    {
        if (!Visitor.View.MayName(Visitor.DefaultBase))
        {
            return;
        }

        InitialValues["base"] = Visitor.DefaultBase;
        Records = await SearchAsync(lanes, limits =>
        {
            using var all = Visitor.View.Search(Visitor.Scope(Visitor.DefaultBase), new AllRecords(), limits);
            return all.Count;
        });
    }
}
