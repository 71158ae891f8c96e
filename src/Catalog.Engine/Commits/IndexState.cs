using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Commits;

/// <summary>What the index says of itself, saved with each commit.</summary>
/// <param name="Shape">The index format, the access points, and the store that it was made from.</param>
/// <param name="Build">An id that is new with each rebuild.</param>
/// <param name="Cursor">The journal number of the last change that it holds.</param>
/// <param name="TopRow">No record with a higher row id has ever been in it.</param>
internal sealed record IndexState(string Shape, string Build, long Cursor, int TopRow)
{
    /// <summary>
    /// Raise it when folding, a derived zone, a sort key or the layout changes; every index is then rebuilt.
    /// </summary>
    public const int Format = 3;

    public static string ShapeOf(string storeId, AccessPointTable points) =>
        $"{Format} {points.Fingerprint:x16} {storeId}";

    /// <summary>The state of a new index that holds nothing yet.</summary>
    public static IndexState Empty(string shape) => new(shape, Guid.NewGuid().ToString("N"), Cursor: 0, TopRow: 0);

    public static IndexState FromCommitData(IDictionary<string, string> data) =>
        new(data["shape"], data["build"], long.Parse(data["cursor"]), int.Parse(data["top row"]));

    public bool IsOfStore(string storeId) => Shape.EndsWith(storeId, StringComparison.Ordinal);

    public Dictionary<string, string> ToCommitData() => new()
    {
        ["shape"] = Shape,
        ["build"] = Build,
        ["cursor"] = $"{Cursor}",
        ["top row"] = $"{TopRow}",
    };
}
