using Catalog.Engine.MappedFiles;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;

namespace Catalog.Engine.Writing;

/// <summary>What the index says of itself, saved with each commit.</summary>
/// <param name="Shape">The index format, the access points, and the store that it was made from.</param>
/// <param name="Build">New with each rebuild.</param>
/// <param name="Cursor">The journal number of the last change that it holds.</param>
/// <param name="TopRow">No record with a higher row id has ever been in it.</param>
internal sealed record IndexState(string Shape, string Build, long Cursor, int TopRow)
{
    /// <summary>Raise it when folding, a derived zone, a sort key or the layout changes; every index is then rebuilt.</summary>
    private const int Format = 2;

    public static string ShapeOf(string storeId, AccessPointTable points) => $"{Format} {points.Fingerprint:x16} {storeId}";

    public static IndexState From(IDictionary<string, string> data) =>
        new(data["shape"], data["build"], long.Parse(data["cursor"]), int.Parse(data["top row"]));

    /// <summary>Null when there is no commit that can be read.</summary>
    public static IndexState? Read(string folder)
    {
        try
        {
            using var directory = new MappedDirectory(folder);
            var segments = new SegmentInfos();
            segments.Read(directory);
            return From(segments.UserData);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            return null;
        }
    }

    /// <summary>Lucene reports a damaged file as whatever its bytes happen to break.</summary>
    public static bool IsDamage(Exception fault) =>
        fault is not (OperationCanceledException or UnauthorizedAccessException or ObjectDisposedException or Marc.CatalogException);

    public Dictionary<string, string> ToData() =>
        new() { ["shape"] = Shape, ["build"] = Build, ["cursor"] = $"{Cursor}", ["top row"] = $"{TopRow}" };
}
