using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Viewing;

/// <summary>The names of databases, their aliases, and logical bases. Case is ignored.</summary>
public sealed partial class DatabaseNames
{
    public const string Bibliographic = DatabaseSettings.DefaultName;
    public const string Authority = "AUTHORITY";

    private readonly Store store;
    private readonly CatalogSettings settings;
    private readonly AccessPointTable points;
    private volatile Known known;

    internal DatabaseNames(Store store, CatalogSettings settings, AccessPointTable points)
    {
        (this.store, this.settings, this.points) = (store, settings, points);
        known = Read();
    }

    /// <summary>Each database and each logical base, once.</summary>
    public IReadOnlyList<Base> All =>
        [.. Current.Bases.Values.Distinct().OrderBy(entry => entry.Name != Bibliographic)
            .ThenBy(entry => entry.Name, StringComparer.Ordinal)];

    /// <summary>The databases that records have been loaded into, with their sizes.</summary>
    public IReadOnlyList<DatabaseRow> Stored => store.Read(DatabaseTable.All);

    // A load in another process may have made a database.
    private Known Current => known.Signal == store.Signals[Signal.Index] ? known : known = Read();

    public Base? Find(string name) => Current.Bases.GetValueOrDefault(name.Trim());

    /// <summary>
    /// The key of a record that a command names. In a union database the location may be left out if only one has that id.
    /// </summary>
    public RecordKey KeyOf(string? database, string? location, string id)
    {
        if (database is not null && Find(database) is null)
        {
            throw new CatalogException(
                $"There is no database {database}. The databases are {string.Join(", ", All.Select(entry => entry.Database).Distinct())}.");
        }

        var key = Target(database is null ? null : Find(database)!.Database, location) with { Id = id.Trim() };
        return location is not null || !IsUnion(key.Database)
            ? key
            : store.Read(connection => RecordTable.Locations(connection, key.Database, key.Id)) switch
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
            throw new CatalogException($"{named.Name} is a logical base. Its records are in the database {named.Database}.");
        }

        var name = named?.Name ?? Checked(database!, "--database");
        return string.IsNullOrWhiteSpace(location) || IsUnion(name)
            ? new RecordKey(name, location?.Trim().ToUpperInvariant() ?? "", "")
            : throw new CatalogException(
                $"A location is for a union database, and {name} is none. Set Databases:{name}:Union to true if it should be.");
    }

    private static string Checked(string name, string place) => NamePattern().IsMatch(name.Trim())
        ? name.Trim().ToUpperInvariant()
        : throw new CatalogException(
            $"{place}: \"{name}\" cannot name a database. Use up to 64 letters, digits, hyphens, dots and underscores.");

    [GeneratedRegex(@"^\w[\w.-]{0,63}$")]
    private static partial Regex NamePattern();

    private bool IsUnion(string database) => settings.Databases.GetValueOrDefault(database)?.Union == true;

    private Known Read()
    {
        var signal = store.Signals[Signal.Index];
        var bases = Stored.ToDictionary(
            row => row.Name, row => new Base(row.Name, row.Name, row.IsAuthority), StringComparer.OrdinalIgnoreCase);
        foreach (var name in settings.Databases.Keys.Select(name => Checked(name, $"Databases:{name}")))
        {
            bases.TryAdd(name, new Base(name, name, IsAuthority: false));
        }

        foreach (var (name, database) in settings.Databases)
        {
            foreach (var alias in database.Aliases.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                Add(alias, bases[name], $"Databases:{name}:Aliases");
            }
        }

        var databases = new Dictionary<string, Base>(bases, bases.Comparer);
        foreach (var (name, narrowed) in settings.Bases)
        {
            var wanted = Checked(narrowed.Database, $"Bases:{name}:Database");
            if (!databases.TryGetValue(wanted, out var database))
            {
                // It may be about to be loaded, by a command that has these same settings.
                Add(wanted, database = databases[wanted] = new Base(wanted, wanted, IsAuthority: false), $"Bases:{name}:Database");
            }

            Add(name, database with { Name = name.ToUpperInvariant(), Find = narrowed.Find.Trim(), Filter = Parse(name, narrowed.Find) },
                $"Bases:{name}");
        }

        return new Known(signal, bases);

        void Add(string name, Base entry, string setting)
        {
            if (!bases.TryAdd(Checked(name, setting), entry) && bases[name.Trim()] != entry)
            {
                throw new CatalogException($"{setting}: the name {name} is already in use.");
            }
        }
    }

    private Query? Parse(string name, string command)
    {
        try
        {
            return string.IsNullOrWhiteSpace(command) ? null : FindParser.Parse(command, points);
        }
        catch (QueryException fault)
        {
            throw new CatalogException($"Bases:{name}:Find: {fault.Message}", fault);
        }
    }

    private sealed record Known(long Signal, Dictionary<string, Base> Bases);
}
