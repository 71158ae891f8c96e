using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Marc.Reading;
using Catalog.Services.Access;

namespace Catalog.Services.StaffWork;

/// <summary>
/// Puts an upload together: a survey of the file for the policy, and then its loader. It holds the whole catalogue
/// because the loaders run against one.
/// </summary>
internal sealed class StaffUploads(Catalogue catalogue, StaffPolicy policy)
{
    // What the policy has found out about one upload must not be outdated by another before it is loaded.
    private readonly Lock uploading = new();

    /// <exception cref="StaffRefusalException">Some of it is not allowed, so nothing has been loaded.</exception>
    public LoadReport Load(Patron staff, string path, string name, LoadOptions options, CancellationToken cancel)
    {
        policy.CheckUpload(staff, options);
        var settings = catalogue.Settings;
        var survey = new UploadSurvey(catalogue.Store, catalogue.Names, catalogue.Ready, settings, options);
        lock (uploading)
        {
            if (ItemLoader.IsTable(path))
            {
                using var rows = new TableReader(name, File.OpenRead(path), ItemTableLayout.Layout, settings.Tables);
                policy.CheckUpload(staff, options, survey.OfItems(rows), cancel);
                using var itemLoader = new ItemLoader(name, File.OpenRead(path), options, settings);
                return itemLoader.Run(catalogue, cancel: cancel);
            }

            using var source = MarcSource.Open(path, name);
            var recordLoader = new RecordLoader([source], options, settings);
            policy.CheckUpload(staff, options, survey.OfRecords(source), cancel);
            return recordLoader.Run(catalogue, cancel: cancel);
        }
    }
}
