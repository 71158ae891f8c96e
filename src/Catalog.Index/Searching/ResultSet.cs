using Catalog.Index.Viewing;

namespace Catalog.Index.Searching;

/// <summary>
/// The records that a search found, in an order that stays as it is while the catalogue changes. It is counted but listed
/// only as far as it is read, and until then holds on to the index files that it came from: dispose it.
/// </summary>
public sealed class ResultSet : IDisposable
{
    /// <summary>So many members are listed at once, which is all that most clients ever fetch.</summary>
    internal const int FirstPage = 32;

    private readonly Lock gate = new();
    private int[] listed;
    private Listing? rest;

    /// <param name="rest">Null when <paramref name="first"/> is all.</param>
    internal ResultSet(int count, int[] first, Listing? rest, View? view, long cursor) =>
        (Count, listed, this.rest, CheckedBy, Cursor) = (count, first, rest, view, cursor);

    public int Count { get; }

    /// <summary>Set when the truncation limit left terms out.</summary>
    public TruncationCut? Cut { get; internal init; }

    /// <summary>Set after a sort in which some record lacked a key.</summary>
    public bool LacksSortKeys { get; internal init; }

    /// <summary>Roughly what it holds now.</summary>
    public long MemoryBytes => 100 + listed.Length * sizeof(int) + (rest?.Bytes ?? 0);

    /// <summary>Whether it keeps the files of an index that has since changed, so that <see cref="Detach"/> would free them.</summary>
    public bool HoldsOldIndex => rest?.Snapshot.IsOutdated == true;

    /// <summary>The view that allowed every member, as the records were at <see cref="Cursor"/>.</summary>
    internal View? CheckedBy { get; }

    internal long Cursor { get; }

    public static ResultSet Empty() => new(0, [], null, null, 0);

    /// <summary>Becomes a plain list of row ids, four bytes each, and lets go of the index. Safe from any thread.</summary>
    public void Detach() => Detach(SearchLimits.None);

    /// <summary>The row ids from a place (the first is 0), as far as the set goes.</summary>
    public int[] RowIds(int start, int count) => RowIds(start, count, SearchLimits.None);

    internal void Detach(SearchLimits limits)
    {
        lock (gate)
        {
            listed = rest is null ? listed : RowIds(0, Count, limits);
            Dispose();
        }
    }

    /// <param name="limits">For listing members that have not been listed yet, which may mean sorting them.</param>
    internal int[] RowIds(int start, int count, SearchLimits limits)
    {
        start = Math.Clamp(start, 0, Count);
        count = Math.Clamp(count, 0, Count - start);
        lock (gate)
        {
            if (start + count <= listed.Length)
            {
                return listed[start..(start + count)];
            }

            ObjectDisposedException.ThrowIf(rest is null, this);
            return Array.ConvertAll(rest.Docs(start, count, limits), rest.Snapshot.RowId);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            rest?.Dispose();
            rest = null;
        }
    }

    /// <summary>Its members in order as that snapshot numbers them, with -1 for each that is not there.</summary>
    internal int[] DocsIn(Snapshot snapshot, SearchLimits limits)
    {
        lock (gate)
        {
            return rest?.Snapshot == snapshot ? rest.Docs(0, Count, limits) : snapshot.DocsOf(RowIds(0, Count, limits));
        }
    }
}
