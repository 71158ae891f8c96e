using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Hosting;

namespace Catalog.Web.Pages.Staff;

/// <summary>Where staff upload a file of records or items.</summary>
[ForStaff]
internal sealed class LoadModel(
    StaffDesk desk, StaffPolicy policy, Z3950Address z3950, IHostApplicationLifetime server) : CataloguePage
{
    private const int MostListed = 10;

    public IReadOnlyList<StaffAction> Uploads => field ??= desk.UploadsFor(Patron, MostListed);

    public async Task<IActionResult> OnPostAsync(IFormFile? file)
    {
        if (file is not { Length: > 0 })
        {
            return Refuse(T["Choose a file that is not empty."]);
        }

        var folder = Directory.CreateTempSubdirectory("bathserver-upload-");
        try
        {
            var path = Path.Combine(folder.FullName, "upload");
            await using (var copy = System.IO.File.Create(path))
            {
                await file.CopyToAsync(copy);
            }

            var report = await LoadAsync(path, Path.GetFileName(file.FileName));
            return RedirectToReport(report);
        }
        catch (OperationCanceledException)
        {
            return Refuse(T["The server is stopping, and only a part of the file was loaded. Load it again later."]);
        }
        catch (CatalogException fault) when (fault is not StaffRefusalException)
        {
            return Refuse(fault.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>
    /// Loads the file on a thread of its own. That goes on if the browser stops waiting, and its report is then among
    /// the latest uploads.
    /// </summary>
    private Task<LoadReport> LoadAsync(string path, string fileName)
    {
        var staff = Patron;
        var options = Options();
        return Task.Factory.StartNew(
            () => desk.Upload(staff, path, fileName, options, server.ApplicationStopping),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    private RedirectResult RedirectToReport(LoadReport report)
    {
        var outcome = string.Join(' ', [report.Summary().First(), .. report.Faults.TakeLast(1)]);
        var path = policy.MayOversee(Patron) ? "/staff" : "/staff/load";
        return report.IsClean ? RedirectWithNotice(path, outcome) : RedirectWithFault(path, outcome);
    }

    private LoadOptions Options() => new()
    {
        Changes = new ChangeOptions
        {
            Database = PostedUnlessBlank("database"),
            Location = PostedUnlessBlank("location"),
            Backfile = IsTicked("backfile"),
        },
        Items = PostedUnlessBlank("items"),
        Encoding = PostedUnlessBlank("encoding"),
        Replace = IsTicked("replace"),
        Force = IsTicked("force"),
        RecordSizeLimit = z3950.MaximumRecordSize,
    };

    private string? PostedUnlessBlank(string name)
    {
        var text = PostedTrimmed(name);
        return text is "" ? null : text;
    }
}
