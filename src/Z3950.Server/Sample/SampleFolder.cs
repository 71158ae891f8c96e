using Z3950.Server.Hosting;

namespace Z3950.Server.Sample;

/// <summary>A throw-away data folder for the built-in sample.</summary>
internal sealed class SampleFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("bathserver-sample-").FullName;

    public static void Load(Site site) => site.Catalogue.Indexer.CatchUp();

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
