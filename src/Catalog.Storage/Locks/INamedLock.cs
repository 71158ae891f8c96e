using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>
/// A lock between processes, and between threads, that is freed when its holder dies. Either one holds it alone,
/// or any number share it. It is not re-entrant, and any thread may let it go.
/// </summary>
internal interface INamedLock
{
    /// <summary>How long anybody waits for a lock, or for the turn to write.</summary>
    static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Takes the lock if that needs no waiting.</summary>
    /// <returns>The held lock, or null when another holds it.</returns>
    IDisposable? TryTake(bool shared = false);

    /// <summary>Waits for the lock, and takes it.</summary>
    /// <exception cref="CatalogException">Another has held it for all of <see cref="Patience"/>.</exception>
    IDisposable Take(bool shared = false);

    /// <summary>Whether anybody holds it, alone or shared.</summary>
    bool IsHeld();
}
