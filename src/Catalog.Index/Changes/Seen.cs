using System.Collections;

namespace Catalog.Index.Changes;

/// <summary>The rows of one kind that a run's files hold, at one bit each.</summary>
internal sealed class Seen
{
    private readonly BitArray put = new(0);

    /// <summary>Rows whose new version was rejected.</summary>
    public HashSet<int> Kept { get; } = [];

    public bool Any => put.Length > 0;

    public int Added { get; private set; }

    public bool Contains(int rowId) => (rowId < put.Length && put[rowId]) || Kept.Contains(rowId);

    /// <returns>Whether it was marked already.</returns>
    public bool Mark(int rowId, bool added)
    {
        if (rowId >= put.Length)
        {
            put.Length = Math.Max(rowId + 1, 2 * put.Length);
        }

        var again = put[rowId];
        put[rowId] = true;
        Added += added ? 1 : 0;
        return again;
    }
}
