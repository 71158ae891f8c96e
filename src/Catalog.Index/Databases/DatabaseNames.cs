using Catalog.Index.AccessPoints;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Viewing;

/// <summary>The names of databases, their aliases, and logical bases. Case is ignored.</summary>
public sealed class DatabaseNames
{
    public const string Bibliographic = DatabaseSettings.DefaultName;
    public const string Authority = "AUTHORITY";

    private readonly Store store;
    private readonly CatalogSettings settings;
    private readonly AccessPointTable points;
    private volatile Known known;

    internal DatabaseNames(Store store, CatalogSettings settings, AccessPointTable points)
    {
        this.store = store;
        this.settings = settings;
        this.points = points;
        known = Read();
    }

    /// <summary>Each database and each logical base, once: the usual database, then the others by name.</summary>
    public IReadOnlyList<Base> All =>
    [
        .. Current().Bases.Values
            .Distinct()
            .OrderBy(entry => entry.Name != Bibliographic)
            .ThenBy(entry => entry.Name, StringComparer.Ordinal),
    ];

    /// <summary>The databases that records have been loaded into, with their sizes.</summary>
    public IReadOnlyList<DatabaseRow> Stored => store.Read(DatabaseTable.All);

    public Base? Find(string name) => Current().Bases.GetValueOrDefault(name.Trim());

    /// <summary>The other names of a database.</summary>
    internal IEnumerable<string> AliasesOf(Base entry) => Current().Bases
        .Where(named => named.Value.Name == entry.Name && named.Key != entry.Name)
        .Select(named => named.Key);

    /// <summary>
    /// The key of a record that a command names. In a union database the location may be left out if only one has
    /// that id.
    /// </summary>
    public RecordKey KeyOf(string? database, string? location, string id)
    {
        var underlying = database is null ? null : Existing(database).Database;
        var key = Target(underlying, location) with { Id = id.Trim() };
        if (location is not null || !IsUnion(key.Database))
        {
            return key;
        }

        return store.Read(connection => RecordTable.Locations(connection, key.Database, key.Id)) switch
        {
            [] => key,
            [var only] => key with { Location = only },
            var several => throw new CatalogException(
                $"{id} is a record of several locations ({string.Join(", ", several)}). Name one with --location."),
        };
    }

    /// <summary>Where changes go, with no id yet. The database may be a new one.</summary>
    internal RecordKey Target(string? database, string? location)
    {
        var named = Find(database ?? Bibliographic);
        if (named is not null && named.Name != named.Database)
        {
            throw new CatalogException(
                $"{named.Name} is a logical base. Its records are in the database {named.Database}.");
        }

        var name = named?.Name ?? BaseCollector.CheckedName(database!, "--database");
        if (!string.IsNullOrWhiteSpace(location) && !IsUnion(name))
        {
            throw new CatalogException(
                $"A location is for a union database, and {name} is none. "
                + $"Set Databases:{name}:Union to true if it should be.");
        }

        return new RecordKey(name, location?.Trim().ToUpperInvariant() ?? "", Id: "");
    }

    private Base Existing(string name)
    {
        if (Find(name) is { } found)
        {
            return found;
        }

        var databases = string.Join(", ", All.Select(entry => entry.Database).Distinct());
        throw new CatalogException($"There is no database {name}. The databases are {databases}.");
    }

    private bool IsUnion(string database) => settings.Databases.GetValueOrDefault(database)?.Union == true;

    /// <summary>The names, read anew after each commit of the index, since a load may have made a database.</summary>
    private Known Current()
    {
        var current = known;
        if (current.IndexSignal != store.Signals[Signal.Index])
        {
            current = Read();
            known = current;
        }

        return current;
    }

    private Known Read()
    {
        // The signal is read first, so that a database that is made meanwhile is found the next time.
        var signal = store.Signals[Signal.Index];
        return new Known(signal, BaseCollector.Collect(Stored, settings, points));
    }

    private sealed record Known(long IndexSignal, Dictionary<string, Base> Bases);
}
