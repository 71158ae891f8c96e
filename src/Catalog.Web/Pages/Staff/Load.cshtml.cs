using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Hosting;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class LoadModel(Z3950Address z3950, IHostApplicationLifetime server) : CataloguePage
{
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

            // It goes on if the browser stops waiting; its report is then on the status page.
            var options = Options();
            var report = await Task.Factory.StartNew(
                () => Load(path, Path.GetFileName(file.FileName), options), CancellationToken.None, TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            var outcome = string.Join(' ', [report.Summary().First(), .. report.Faults.TakeLast(1)]);
            return Tell(outcome, "/staff", report.IsClean ? NoticeKey : FaultKey);
        }
        catch (OperationCanceledException)
        {
            return Refuse(T["The server is stopping, and only a part of the file was loaded. Load it again later."]);
        }
        catch (CatalogException fault)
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

    private LoadReport Load(string path, string name, LoadOptions options)
    {
        if (ItemLoader.IsTable(path))
        {
            using var table = new ItemLoader(name, System.IO.File.OpenRead(path), options, Catalogue.Settings);
            return table.Run(Catalogue, cancel: server.ApplicationStopping);
        }

        using var source = MarcSource.Open(path, name);
        return new RecordLoader([source], options, Catalogue.Settings).Run(Catalogue, cancel: server.ApplicationStopping);
    }
}
