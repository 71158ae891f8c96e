using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>
/// Checks and copies a store, and mends what people do to its files while it is open.
/// A database that keeps no files in the data folder has nothing to mend, and answers false.
/// </summary>
internal interface IStoreUpkeep
{
    /// <summary>The file that this process has open has been removed, or another has taken its name.</summary>
    bool IsReplaced { get; }

    /// <summary>Checks the database's own structure, and returns what is wrong with it, a line each.</summary>
    List<string> FindDamage(Connection connection, int most);

    /// <summary>Writes a consistent copy, as a backup holds it, while others go on reading and writing.</summary>
    void CopyTo(string file);

    /// <summary>Moves confirmed changes from the store's log into its own file, if nobody is in the way.</summary>
    void EmptyLog();

    /// <summary>If the store's log has been removed, saves the changes that it held, and begins a new one.</summary>
    /// <returns>Whether it had to.</returns>
    /// <exception cref="CatalogException">The log has been removed, and is still in use.</exception>
    bool ReplaceLogIfRemoved();

    /// <summary>If the folder of locks has been removed, joins the one that other processes now use.</summary>
    /// <returns>Whether it had to.</returns>
    bool RejoinLocksIfRemoved();
}
