using System.Globalization;
using Catalog.Index;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Tables;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Presentation;

/// <summary>What every page has: its visitor, their language, and a form that keeps what was typed when it is refused.</summary>
internal class CataloguePage : PageModel
{
    public const string NoticeKey = "notice";
    public const string FaultKey = "fault";

    /// <summary>One whose default base is denied starts in the first that is not.</summary>
    public Visitor Visitor => field ??= HttpContext.Visitor() is var visitor && !visitor.View.MayName(visitor.DefaultBase)
        && visitor.View.Bases is [var first, ..] ? visitor with { DefaultBase = first.Name } : visitor;

    /// <summary>Only for pages marked <see cref="ForPatronsAttribute"/>.</summary>
    public Patron Patron => Visitor.Patron!;

    public Catalogue Catalogue => HttpContext.RequestServices.GetRequiredService<Catalogue>();

    public Language T => HttpContext.Language();

    /// <summary>Why the request could not be done.</summary>
    public string? Fault { get; private set; }

    /// <summary>The values that the page's form shows before anything is typed.</summary>
    public Dictionary<string, object?> Cells { get; protected set; } = [];

    /// <summary>This page's path and query.</summary>
    public string Here => $"{Request.Path}{Request.QueryString}";

    /// <summary>The request's deadline, for reading that is not worth a slow lane.</summary>
    public SearchLimits Limits => HttpContext.Limits();

    public string Asked(string name) => Request.Query[name].FirstOrDefault()?.Trim() ?? "";

    /// <summary>The last value counts, so that a ticked box outvotes the hidden N before it.</summary>
    public string? Posted(string name) => Request.HasFormContentType ? Request.Form[name].LastOrDefault() : null;

    public string Value(string name) => (Fault is null ? null : Posted(name)) ?? Text(Cells.GetValueOrDefault(name));

    /// <summary>This page with one part of its query changed, or left out for null. A list starts again at its top.</summary>
    public string With(string name, object? value) => Request.Path + QueryString.Create(
        Request.Query.Where(pair => pair.Key != name && pair.Key != "start")
            .Select(pair => KeyValuePair.Create(pair.Key, pair.Value.FirstOrDefault()))
            .Append(KeyValuePair.Create(name, value?.ToString())).Where(pair => !string.IsNullOrEmpty(pair.Value)));

    public string Time(DateTimeOffset time) => Catalogue.Local(time).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        Response.Headers.CacheControl = "no-store";
        if (context.HandlerMethod is null && Request.Method is not ("GET" or "HEAD") && this is not Pages.ProblemModel)
        {
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
        }
    }

    public override void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
        // Only the search pages can be shown without their results, and they then advise another search.
        if (context.Exception is QueryException { Fault: QueryFault.TimeLimit } && this is not (Pages.SearchModel or Pages.BrowseModel))
        {
            context.Result = StatusCode(StatusCodes.Status503ServiceUnavailable);
            context.ExceptionHandled = true;
        }
        else if (context.Exception is QueryException or RowException or StaffRefusalException)
        {
            var isForbidden = context.Exception is StaffRefusalException;
            var status = isForbidden ? StatusCodes.Status403Forbidden : StatusCodes.Status400BadRequest;
            context.Result = Refuse(context.Exception.Message, status);
            context.ExceptionHandled = true;
        }
    }

    protected PageResult Refuse(string reason, int status = StatusCodes.Status400BadRequest)
    {
        Fault = reason;
        Response.StatusCode = status;
        return Page();
    }

    protected StatusCodeResult Forbidden() => StatusCode(StatusCodes.Status403Forbidden);

    /// <summary>Goes to a page of this site, which shows the message once.</summary>
    protected RedirectResult Tell(string message, string? path, string key = NoticeKey)
    {
        TempData[key] = message;
        return Redirect(Local(path));
    }

    protected string Local(string? path) => Url.IsLocalUrl(path) && System.Text.Ascii.IsValid(path) ? path : "/";

    /// <summary>
    /// The form as a row of a table, so that it is checked as an import is. A field that it lacks is as in <see cref="Cells"/>.
    /// </summary>
    protected TableRow PostedRow(TableLayout layout, params string[] fixedColumns) => TableRow.Of(
        layout, layout.Columns.ToDictionary(column => column.Name,
            column => (fixedColumns.Contains(column.Name) ? null : Posted(column.Name)) ?? Text(Cells.GetValueOrDefault(column.Name))));

    protected ValueTask<TResult> SearchAsync<TResult>(Func<SearchLimits, TResult> search) =>
        HttpContext.RequestServices.GetRequiredService<SearchLanes>()
        .RunAsync(HttpContext.Caller(), time => search(new SearchLimits(Time: time, Cancel: HttpContext.RequestAborted)));

    private static string Text(object? cell) => cell is DateOnly day ? $"{day:yyyy-MM-dd}" : $"{cell}";
}
