using Catalog.Engine.Commits;
using Catalog.Index.Storage;

namespace Catalog.Index.Indexing;

/// <summary>
/// Compares the index's last commit with the store's journal. It needs no lock: each method reads in such an order
/// that another process, which may be writing both, cannot make a sound index look wrong.
/// </summary>
/// <param name="shape">The <see cref="IndexState.Shape"/> that the index should have.</param>
internal sealed class IndexComparison(Store store, IndexFolder folder, string shape)
{
    /// <summary>The state of the last commit, if the journal can go on from it; null when it cannot.</summary>
    public IndexState? UsableState()
    {
        // All three only grow, so they are read from the lowest to the highest.
        var journalStart = store.Read(Journal.Start);
        var state = folder.ReadState();
        if (state is null || state.Shape != shape)
        {
            return null;
        }

        var isWithinJournal = state.Cursor >= journalStart && state.Cursor <= store.Read(Journal.Head);
        return isWithinJournal ? state : null;
    }

    /// <summary>How many changes the index holds that its store has lost.</summary>
    public long ChangesAhead()
    {
        // The index is read before the journal, which grows first.
        var state = Directory.Exists(folder.Path) ? folder.ReadState() : null;
        if (state is null || !state.IsOfStore(store.Id))
        {
            return 0;
        }

        return Math.Max(0, state.Cursor - store.Read(Journal.Head));
    }
}
