using Catalog.Services.Access;
using Catalog.Services.Lists;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>A patron's basket and course lists, with the titles of the chosen one.</summary>
[ForPatrons]
internal sealed class ListsModel(SavedLists saved) : CataloguePage
{
    public IReadOnlyList<SavedList> Lists { get; private set; } = [];

    public SavedList? Chosen { get; private set; }

    public RecordList? Titles { get; private set; }

    public IActionResult OnGet()
    {
        var basket = new SavedList(Patron.Id, "");
        Lists = saved.Of(Patron.Id)
            .Prepend(basket)
            .DistinctBy(list => list.Name)
            .Where(list => Visitor.Profile.Allows(list.Needs))
            .ToList();
        if (Lists.Count == 0)
        {
            // A patron who may only keep course lists has none at first.
            return Visitor.Profile.Allows(Permissions.CourseSave) ? Page() : Forbidden();
        }

        var name = QueryValue("name");
        Chosen = Lists.FirstOrDefault(list => list.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? Lists[0];
        Titles = RecordList.Of(this, Visitor.View, saved.Records(Chosen)) with { ListName = Chosen.Name };
        return Page();
    }
}
