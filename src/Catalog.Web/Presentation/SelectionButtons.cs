namespace Catalog.Web.Presentation;

/// <summary>What _Selection.cshtml needs to know to offer its buttons.</summary>
/// <param name="HasBoxes">The buttons act on ticked records, not on the one record of the page.</param>
/// <param name="ListName">The saved list that is shown, if it is one. The basket's name is empty.</param>
internal sealed record SelectionButtons(CataloguePage Page, bool HasBoxes, string? ListName = null)
{
    public string Legend
    {
        get
        {
            var words = Page.T;
            if (!HasBoxes)
            {
                return words["This record"];
            }

            return ListName is null
                ? words["The ticked records"]
                : words["The ticked records, or with none ticked the whole list"];
        }
    }
}
