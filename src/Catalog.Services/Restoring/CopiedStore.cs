using Catalog.Index.Storage;
using Catalog.Services.Access;
using Catalog.Services.Publishing;

namespace Catalog.Services.Restoring;

/// <summary>A store that was put into its folder by hand, and not by <see cref="Restore"/>.</summary>
internal sealed class CopiedStore(Store store, Publisher publisher, TimeProvider clock)
{
    /// <summary>What is lost with the store that a copy replaces.</summary>
    public const string WhatCannotBeKnown =
        "What happened after the copy was made cannot be known. Harvesters and recipients get no deletion for a record "
        + "that was added since, unless it is loaded and deleted again. Letters sent since may be sent again, "
        + "and whoever unsubscribed since is subscribed again. "
        + "Load the next export with --backfile, so that no title is announced twice.";

    /// <summary>
    /// If the store is a copy, publishes everything again, since harvesters may have later versions, and says so.
    /// Call it before anything goes out.
    /// </summary>
    public void Notice()
    {
        publisher.Clock.Commit((connection, next) =>
        {
            if (StoreOrigin.IsCopy(connection, store.FilePath))
            {
                PublishedTable.Restamp(connection, after: default, next);
                SessionTable.DeleteAll(connection);
                Mishaps.Note(
                    connection,
                    Mishaps.Store,
                    clock.GetUtcNow(),
                    $"{Store.FileName} is a copy that was put here by hand, so everything has been published again. "
                    + $"{WhatCannotBeKnown} To go back to a backup without these doubts, use: bathserver restore DIR");
            }

            StoreOrigin.Note(connection, store.FilePath);
        });

        // While this process has the turn to write, no other can move the count on or take it for a copy's.
        store.Write(connection => StoreOrigin.LeaveWitness(connection, store.FilePath));
    }
}
