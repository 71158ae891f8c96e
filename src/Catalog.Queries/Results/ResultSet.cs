namespace Catalog.Index.Searching;

/// <summary>
/// The records that a search found, in an order that stays as it is while the catalogue changes. It is counted, but
/// listed only as far as it is read, and until then holds on to the index files that it came from: dispose it.
/// </summary>
public sealed class ResultSet : IDisposable
{
    /// <summary>So many members are listed at once, which is all that most clients ever fetch.</summary>
    internal const int FirstPage = 32;

    private const int BytesWhenEmpty = 100;

    private readonly Lock guard = new();

    /// <summary>The row ids of the first members, or of all.</summary>
    private int[] listed;

    /// <summary>Lists the other members; null when there are none, or once the set is disposed.</summary>
    private IListing? listing;

    /// <param name="first">The row ids of the first members.</param>
    /// <param name="listing">Null when <paramref name="first"/> is all. It is disposed with the set.</param>
    internal ResultSet(int count, int[] first, IListing? listing)
    {
        Count = count;
        listed = first;
        this.listing = listing;
    }

    public int Count { get; }

    /// <summary>Set when the truncation limit left terms out.</summary>
    public TruncationCut? Cut { get; internal set; }

    /// <summary>Set after a sort in which some record lacked a key.</summary>
    public bool LacksSortKeys { get; internal init; }

    /// <summary>Roughly what it holds now.</summary>
    public long MemoryBytes => BytesWhenEmpty + listed.Length * sizeof(int) + (listing?.Bytes ?? 0);

    /// <summary>
    /// Whether it keeps the files of an index that has since changed, so that <see cref="Detach()"/> would free them.
    /// </summary>
    public bool HoldsOldIndex => listing?.HoldsOldIndex == true;

    /// <summary>The view that allowed every member, as the records were at <see cref="Cursor"/>.</summary>
    internal object? CheckedBy { get; init; }

    /// <summary>The journal number of the last change that the search knew of.</summary>
    internal long Cursor { get; init; }

    public static ResultSet Empty() => new(0, [], null);

    /// <summary>
    /// Becomes a plain list of row ids, four bytes each, and lets go of the index. Safe from any thread.
    /// </summary>
    public void Detach() => Detach(SearchLimits.None);

    /// <summary>The row ids from a place (the first is 0), as far as the set goes.</summary>
    public int[] RowIds(int start, int count) => RowIds(start, count, SearchLimits.None);

    public void Dispose()
    {
        lock (guard)
        {
            listing?.Dispose();
            listing = null;
        }
    }

    internal void Detach(SearchLimits limits)
    {
        lock (guard)
        {
            if (listing is not null)
            {
                listed = RowIds(0, Count, limits);
            }

            Dispose();
        }
    }

    /// <param name="limits">For listing members that have not been listed yet, which may mean sorting them.</param>
    internal int[] RowIds(int start, int count, SearchLimits limits)
    {
        start = Math.Clamp(start, 0, Count);
        count = Math.Clamp(count, 0, Count - start);
        lock (guard)
        {
            if (start + count <= listed.Length)
            {
                return listed[start..(start + count)];
            }

            ObjectDisposedException.ThrowIf(listing is null, this);
            return listing.RowIds(start, count, limits);
        }
    }

    /// <summary>Lends the listing, which no other thread uses or disposes meanwhile. Null when there is none.</summary>
    internal T WithListing<T>(Func<IListing?, T> work)
    {
        lock (guard)
        {
            return work(listing);
        }
    }
}
