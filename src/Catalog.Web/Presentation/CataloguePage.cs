using System.Globalization;
using System.Text;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Tables;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Catalog.Web.Presentation;

/// <summary>
/// What every page has: its visitor, their language, and a form that keeps what was typed when it is refused.
/// </summary>
internal class CataloguePage : PageModel
{
    /// <summary>The keys in TempData of the messages that the next page shows.</summary>
    public const string NoticeKey = "notice";

    /// <inheritdoc cref="NoticeKey"/>
    public const string FaultKey = "fault";

    public Visitor Visitor => field ??= WithOpenDefaultBase(HttpContext.Visitor());

    /// <summary>The signed-in patron. Only for pages marked <see cref="ForPatronsAttribute"/>.</summary>
    public Patron Patron => Visitor.Patron!;

    /// <summary>Translates into the visitor's language. The name is short because every phrase uses it.</summary>
    public Language T => LanguageCookie.LanguageOf(HttpContext);

    /// <summary>Why the request could not be done.</summary>
    public string? Fault { get; private set; }

    /// <summary>The values that the page's form shows before anything is typed, by the names of its fields.</summary>
    public Dictionary<string, object?> InitialValues { get; protected set; } = [];

    /// <summary>This page's path and query.</summary>
    public string CurrentUrl => $"{Request.Path}{Request.QueryString}";

    /// <summary>Where the visitor comes back to after choosing another language.</summary>
    public virtual string UrlAfterLanguageChange => CurrentUrl;

    /// <summary>Where the visitor comes back to after following this page's link to sign in.</summary>
    public virtual string UrlAfterSignIn => CurrentUrl;

    /// <summary>The request's deadline, for reading that is not worth a slow lane.</summary>
    public SearchLimits Limits => HttpContext.Limits();

    /// <summary>The page is shown for any HTTP method, also one that it has no handler for.</summary>
    protected virtual bool AnswersAnyMethod => false;

    /// <summary>The page can be shown without its results when they take too long, and advise another search.</summary>
    protected virtual bool ExplainsTimeLimit => false;

    /// <summary>A parameter of the address, trimmed. Empty if it is absent.</summary>
    public string QueryValue(string name) => Request.Query[name].FirstOrDefault()?.Trim() ?? "";

    /// <summary>
    /// A field of the posted form, or null. The last value counts, so that a ticked box outvotes the hidden N before
    /// it.
    /// </summary>
    public string? Posted(string name) => Request.HasFormContentType ? Request.Form[name].LastOrDefault() : null;

    /// <summary>What a field shows: what was typed if the form has been refused, or else its initial value.</summary>
    public string FieldValue(string name) => Fault is null ? InitialText(name) : PostedOrInitial(name);

    /// <summary>
    /// This page's address with one parameter changed, or left out for null. A list starts again at its top.
    /// </summary>
    public string UrlWith(string name, object? value)
    {
        var parameters = ParametersWithout(name)
            .Append(KeyValuePair.Create(name, value?.ToString()))
            .Where(pair => !string.IsNullOrEmpty(pair.Value));
        return Request.Path + QueryString.Create(parameters);
    }

    /// <summary>The parameters of this page's address, but for those named and the place in a list.</summary>
    public IEnumerable<KeyValuePair<string, string?>> ParametersWithout(params string[] names) =>
        from pair in Request.Query
        where pair.Key != "start" && !names.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)
        from value in pair.Value
        where !string.IsNullOrEmpty(value)
        select KeyValuePair.Create(pair.Key, value);

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        Response.Headers.CacheControl = "no-store";
        var isHandled = context.HandlerMethod is not null || Request.Method is "GET" or "HEAD";
        if (!isHandled && !AnswersAnyMethod)
        {
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
        }
    }

    /// <summary>Turns the exceptions that are no fault of the program into answers.</summary>
    public override void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
        IActionResult? answer = context.Exception switch
        {
            QueryException { Fault: QueryFault.TimeLimit } when !ExplainsTimeLimit =>
                StatusCode(StatusCodes.Status503ServiceUnavailable),
            StaffRefusalException refusal => Refuse(refusal.Message, StatusCodes.Status403Forbidden),
            QueryException or RowException => Refuse(context.Exception.Message),
            _ => null,
        };
        if (answer is not null)
        {
            context.Result = answer;
            context.ExceptionHandled = true;
        }
    }

    /// <summary>Shows the page again, with the reason and with what was typed.</summary>
    protected PageResult Refuse(string reason, int status = StatusCodes.Status400BadRequest)
    {
        Fault = reason;
        Response.StatusCode = status;
        return Page();
    }

    protected StatusCodeResult Forbidden() => StatusCode(StatusCodes.Status403Forbidden);

    /// <summary>Goes to a page of this site, which shows the message once.</summary>
    protected RedirectResult RedirectWithNotice(string? path, string message)
    {
        TempData[NoticeKey] = message;
        return RedirectWithinSite(path);
    }

    /// <summary>Goes to a page of this site, which shows the message once, as a fault.</summary>
    protected RedirectResult RedirectWithFault(string? path, string message)
    {
        TempData[FaultKey] = message;
        return RedirectWithinSite(path);
    }

    /// <summary>Goes to a path that the request gave, or to the home page if that is no path of this site.</summary>
    protected RedirectResult RedirectWithinSite(string? path) =>
        Redirect(Url.IsLocalUrl(path) && Ascii.IsValid(path) ? path : "/");

    /// <summary>A field of the posted form, trimmed. Empty if it is absent.</summary>
    protected string PostedTrimmed(string name) => Posted(name)?.Trim() ?? "";

    protected bool IsTicked(string name) => Posted(name) == "Y";

    /// <summary>
    /// The form as a row of a table, so that it is checked as an import is. A field that it lacks keeps its initial
    /// value.
    /// </summary>
    /// <param name="fixedColumns">These keep their initial values whatever is posted.</param>
    protected TableRow PostedRow(TableLayout layout, params string[] fixedColumns)
    {
        Dictionary<string, string> cells = [];
        foreach (var name in layout.Columns.Select(column => column.Name))
        {
            cells[name] = fixedColumns.Contains(name) ? InitialText(name) : PostedOrInitial(name);
        }

        return TableRow.Of(layout, cells);
    }

    /// <summary>Runs a search within the request's limits, and moves it to a slow lane if it takes long.</summary>
    protected ValueTask<TResult> SearchAsync<TResult>(SearchLanes lanes, Func<SearchLimits, TResult> search) =>
        lanes.RunAsync(
            HttpContext.Caller(), time => search(new SearchLimits(Time: time, Cancel: HttpContext.RequestAborted)));

    /// <summary>A visitor whose default base is denied starts in the first that is not.</summary>
    private static Visitor WithOpenDefaultBase(Visitor visitor)
    {
        if (!visitor.View.MayName(visitor.DefaultBase) && visitor.View.Bases is [var first, ..])
        {
            return visitor with { DefaultBase = first.Name };
        }

        return visitor;
    }

    private string PostedOrInitial(string name) => Posted(name) ?? InitialText(name);

    private string InitialText(string name)
    {
        var value = InitialValues.GetValueOrDefault(name);
        return value is DateOnly day ? day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) : $"{value}";
    }
}
