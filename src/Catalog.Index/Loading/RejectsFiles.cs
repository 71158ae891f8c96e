using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>The files in the data folder's rejects/ that take what one load rejects: one for each format, made when first needed.</summary>
internal sealed class RejectsFiles(Catalogue catalogue, LoadReport report) : IDisposable
{
    public const string FolderName = "rejects";

    private readonly Dictionary<string, FileStream> files = [];

    public void Add(MarcFormat format, ReadOnlySpan<byte> bytes)
    {
        var file = For(format.Extension);
        file.Write(bytes);
        file.Write(format == MarcFormat.Iso2709 || bytes is [.., (byte)'\n' or (byte)'\r'] ? [] : "\n"u8);
    }

    public Stream For(string extension)
    {
        var folder = Path.Combine(catalogue.Store.Folder, FolderName);
        for (var attempt = 1; !files.ContainsKey(extension); attempt++)
        {
            var time = TimeZoneInfo.ConvertTime(catalogue.Clock.GetUtcNow(), catalogue.TimeZone);
            var path = Path.Combine(
                Directory.CreateDirectory(folder).FullName, $"{time:yyyyMMdd-HHmmss}{(attempt > 1 ? $"-{attempt}" : "")}{extension}");
            try
            {
                files[extension] = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
                report.RejectsFiles.Add(path);
            }
            catch (IOException) when (File.Exists(path))
            {
                // Another load took the name in the same second.
            }
        }

        return files[extension];
    }

    public void Dispose() => files.Values.ToList().ForEach(file => file.Dispose());
}
