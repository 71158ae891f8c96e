using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Hosting;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class LoadModel(StaffDesk desk, StaffPolicy policy, Z3950Address z3950, IHostApplicationLifetime server)
    : CataloguePage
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

            // It goes on if the browser stops waiting; its report is then among the latest uploads.
            var staff = Patron;
            var options = Options();
            var report = await Task.Factory.StartNew(
                () => desk.Upload(staff, path, Path.GetFileName(file.FileName), options, server.ApplicationStopping),
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            var outcome = string.Join(' ', [report.Summary().First(), .. report.Faults.TakeLast(1)]);
            var pageWithReport = policy.MayOversee(staff) ? "/staff" : "/staff/load";
            return Tell(outcome, pageWithReport, report.IsClean ? NoticeKey : FaultKey);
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

    private LoadOptions Options() => new()
    {
        Changes = new ChangeOptions { Database = Filled("database"), Location = Filled("location"), Backfile = Posted("backfile") == "Y" },
        Items = Filled("items"),
        Encoding = Filled("encoding"),
        Replace = Posted("replace") == "Y",
        Force = Posted("force") == "Y",
        RecordSizeLimit = z3950.MaximumRecordSize,
    };

    private string? Filled(string name) => Posted(name)?.Trim() is { Length: > 0 } text ? text : null;
}
