using System.Collections;

namespace Catalog.Index.Changes;

/// <summary>The stored records of one kind that a run's files hold, by row id, at one bit each.</summary>
internal sealed class LoadedRows
{
    private readonly BitArray put = new(0);
    private readonly HashSet<int> spared = [];

    /// <summary>The run has put a record of this kind. Spared ones do not count.</summary>
    public bool AnyPut => put.Length > 0;

    /// <summary>How many of them were not in the catalogue before.</summary>
    public int Added { get; private set; }

    public bool Contains(int rowId) => WasPut(rowId) || spared.Contains(rowId);

    public bool WasPut(int rowId) => rowId < put.Length && put[rowId];

    public void NotePut(int rowId, bool isAdded)
    {
        if (rowId >= put.Length)
        {
            put.Length = Math.Max(rowId + 1, 2 * put.Length);
        }

        put[rowId] = true;
        if (isAdded)
        {
            Added++;
        }
    }

    /// <summary>Notes a record that the files hold, but whose new version was rejected.</summary>
    public void Spare(int rowId) => spared.Add(rowId);
}
