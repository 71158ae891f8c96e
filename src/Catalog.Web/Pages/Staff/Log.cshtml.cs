using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.Staff;

/// <summary>The log of what staff have done, a page at a time.</summary>
[ForStaff]
internal sealed class LogModel(StaffDesk desk) : CataloguePage
{
    private const int PageSize = 50;

    public IReadOnlyList<StaffAction> Entries { get; private set; } = [];

    public bool HasOlder { get; private set; }

    public IActionResult OnGet(long? before)
    {
        if (desk.LogFor(Patron, before ?? long.MaxValue, PageSize + 1) is not { } entries)
        {
            return Forbidden();
        }

        Entries = [.. entries.Take(PageSize)];
        HasOlder = entries.Count > PageSize;
        return Page();
    }
}
