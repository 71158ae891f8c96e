using Catalog.Index.Loading;
using Catalog.Marc.Reading;
using Z3950.Server.Hosting;

namespace Z3950.Server.Sample;

/// <summary>A throw-away data folder for the built-in sample.</summary>
internal sealed class SampleFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("bathserver-sample-").FullName;

    public static void Load(Site site)
    {
        using var records = typeof(SampleFolder).Assembly.GetManifestResourceStream("sample.mrk")!;
        var loader = new RecordLoader([MarcSource.Of("sample.mrk", records)], new LoadOptions(), site.Settings);
        loader.Run(site.Catalogue);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
