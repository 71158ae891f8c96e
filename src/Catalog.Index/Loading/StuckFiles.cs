namespace Catalog.Index.Loading;

/// <summary>
/// What is stuck in the inbox, one sentence to a line. The server keeps it as a file in the data folder, so that a
/// command can read it too. There is no file while nothing is stuck.
/// </summary>
internal static class StuckFiles
{
    private const string FileName = "inbox-stuck.txt";

    public static IReadOnlyList<string> Read(string dataFolder)
    {
        var path = Path.Combine(dataFolder, FileName);
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (FileNotFoundException)
        {
            return [];
        }
    }

    public static void Save(string dataFolder, IReadOnlyList<string> lines)
    {
        var path = Path.Combine(dataFolder, FileName);
        if (lines.Count == 0)
        {
            File.Delete(path);
            return;
        }

        File.WriteAllLines($"{path}.new", lines.Select(line => line.ReplaceLineEndings(" ")));
        File.Move($"{path}.new", path, overwrite: true);
    }
}
