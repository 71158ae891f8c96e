using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>Removes a database. Its records are deleted as any others are, so harvesters get tombstones.</summary>
internal static class DatabaseDrop
{
    /// <summary>The database of that very name, if it may be dropped.</summary>
    /// <param name="force">It may be dropped though it holds records.</param>
    /// <exception cref="CatalogException">It may not.</exception>
    public static DatabaseRow Check(Store store, DatabaseNames names, string name, bool force)
    {
        var stored = names.Stored;
        var database = stored.FirstOrDefault(row => row.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (database is null)
        {
            var all = string.Join(", ", stored.Select(row => row.Name));
            throw new CatalogException(names.Find(name) is null
                ? $"There is no database {name}. The databases are {all}."
                : $"{name} is a name in the settings, and no stored database. Take it out of the settings.");
        }

        if (database.Name is DatabaseNames.Bibliographic or DatabaseNames.Authority)
        {
            throw new CatalogException($"{database.Name} is where records go by default, so it cannot be dropped.");
        }

        var records = database.Records + store.Read(connection => HoldingsTable.CountIn(connection, database.Name));
        if (records > 0 && !force)
        {
            throw new CatalogException(
                $"{database.Name} holds {records:N0} record{(records == 1 ? "" : "s")}. "
                + "To delete them with it, add --force. Nothing was changed.");
        }

        return database;
    }

    /// <summary>If this is stopped, the database stays with what is left, and can be dropped again.</summary>
    /// <returns>How many records were deleted, holdings records among them.</returns>
    public static long Run(Store store, Func<ChangeOptions, ChangeRun> beginChanges, string database)
    {
        long deleted;
        using (var run = beginChanges(new ChangeOptions { Database = database }))
        {
            deleted = run.DeleteEverything();
            run.Finish();
        }

        // A load that is under way must not go on writing into a database that is gone.
        using (store.NamedLock(LockNames.Running).Take())
        {
            deleted += store.Write(Signal.Index, connection => DatabaseTable.RemoveIfEmpty(connection, database))
                ?? throw new CatalogException($"{database} was loaded into meanwhile, so it has not been dropped.");
        }

        return deleted;
    }
}
