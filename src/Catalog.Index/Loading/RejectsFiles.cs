using System.Text;
using Catalog.Marc.Reading;

namespace Catalog.Index.Loading;

/// <summary>
/// The files in the data folder's rejects/ that take what one load rejects. There is one for each format, made when
/// it is first needed, and named after the local time.
/// </summary>
/// <param name="report">It is told the name of each.</param>
internal sealed class RejectsFiles(string dataFolder, TimeProvider clock, TimeZoneInfo timeZone, LoadReport report)
    : IDisposable
{
    public const string FolderName = "rejects";

    private const string TableExtension = ".csv";
    private const string ByteOrderMark = "\uFEFF";

    private readonly Dictionary<string, FileStream> byExtension = [];

    /// <summary>Keeps a record byte for byte. In a format that is text, it ends with a line end.</summary>
    public void AddRecord(MarcFormat format, ReadOnlySpan<byte> bytes)
    {
        var file = FileFor(format.Extension);
        file.Write(bytes);
        var hasLineEnd = bytes is [.., (byte)'\n' or (byte)'\r'];
        if (format != MarcFormat.Iso2709 && !hasLineEnd)
        {
            file.Write("\n"u8);
        }
    }

    /// <summary>Keeps a row under its table's header, so that it can be mended and loaded.</summary>
    public void AddRow(string? header, string row)
    {
        var isFirst = !byExtension.ContainsKey(TableExtension);
        var file = FileFor(TableExtension);
        if (isFirst)
        {
            file.Write(Encoding.UTF8.GetBytes($"{ByteOrderMark}{header}\r\n"));
        }

        file.Write(Encoding.UTF8.GetBytes($"{row}\r\n"));
    }

    public void Dispose()
    {
        foreach (var file in byExtension.Values)
        {
            file.Dispose();
        }
    }

    private FileStream FileFor(string extension)
    {
        if (!byExtension.TryGetValue(extension, out var file))
        {
            file = Create(extension);
            byExtension[extension] = file;
            report.RejectsFiles.Add(file.Name);
        }

        return file;
    }

    private FileStream Create(string extension)
    {
        var folder = Directory.CreateDirectory(Path.Combine(dataFolder, FolderName)).FullName;
        var attempt = 1;
        while (true)
        {
            var time = TimeZoneInfo.ConvertTime(clock.GetUtcNow(), timeZone);
            var suffix = attempt == 1 ? "" : $"-{attempt}";
            var path = Path.Combine(folder, $"{time:yyyyMMdd-HHmmss}{suffix}{extension}");
            try
            {
                return new FileStream(path, FileMode.CreateNew, FileAccess.Write);
            }
            catch (IOException) when (File.Exists(path))
            {
                // Another load took the name in the same second.
                attempt++;
            }
        }
    }
}
