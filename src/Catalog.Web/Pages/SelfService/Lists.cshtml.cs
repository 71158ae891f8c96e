using Catalog.Services.Access;
using Catalog.Services.Lists;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons]
internal sealed class ListsModel(SavedLists saved) : CataloguePage
{
    public IReadOnlyList<SavedList> Lists { get; private set; } = [];

    public SavedList? Chosen { get; private set; }

    public Shelf? Titles { get; private set; }

    public IActionResult OnGet()
    {
        Lists =
        [
            .. saved.Of(Patron.Id).Prepend(new SavedList(Patron.Id, "")).DistinctBy(list => list.Name)
                .Where(list => Visitor.Profile.Allows(list.Needs)),
        ];
        Chosen = Lists.OrderBy(list => !list.Name.Equals(Asked("name"), StringComparison.OrdinalIgnoreCase)).FirstOrDefault();
        Titles = Chosen is null ? null : Shelf.Of(this, Visitor.View, saved.Records(Chosen)) with { ListName = Chosen.Name };
        return Chosen is not null || Visitor.Profile.Allows(Permissions.CourseSave) ? Page() : Forbidden();
    }
}
