using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Viewing;

/// <summary>Works out what each name stands for, from the stored databases and the settings.</summary>
internal sealed partial class BaseCollector
{
    private readonly Dictionary<string, Base> byName = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="CatalogException">A name is ill-formed or used twice, or a FIND command is wrong.</exception>
    public static Dictionary<string, Base> Collect(
        IReadOnlyList<DatabaseRow> stored, CatalogSettings settings, AccessPointTable points)
    {
        var collector = new BaseCollector();
        collector.AddDatabases(stored, settings);
        collector.AddAliases(settings);
        collector.AddLogicalBases(settings, points);
        return collector.byName;
    }

    /// <summary>The name trimmed and in capitals, if it can name a database.</summary>
    /// <param name="source">The option or setting that gave it, for the message.</param>
    public static string CheckedName(string name, string source)
    {
        if (!NamePattern().IsMatch(name.Trim()))
        {
            throw new CatalogException(
                $"{source}: \"{name}\" cannot name a database. "
                + "Use up to 64 letters, digits, hyphens, dots and underscores.");
        }

        return name.Trim().ToUpperInvariant();
    }

    /// <summary>A database that the settings name, and that has not been loaded yet.</summary>
    private static Base Unloaded(string name) => new(name, Database: name, IsAuthority: false);

    private static Query? ParseFilter(string baseName, string command, AccessPointTable points)
    {
        try
        {
            return string.IsNullOrWhiteSpace(command) ? null : FindParser.Parse(command, points);
        }
        catch (QueryException fault)
        {
            throw new CatalogException($"Bases:{baseName}:Find: {fault.Message}", fault);
        }
    }

    [GeneratedRegex(@"^\w[\w.-]{0,63}$")]
    private static partial Regex NamePattern();

    private void AddDatabases(IReadOnlyList<DatabaseRow> stored, CatalogSettings settings)
    {
        foreach (var row in stored)
        {
            byName.Add(row.Name, new Base(row.Name, Database: row.Name, row.IsAuthority));
        }

        foreach (var given in settings.Databases.Keys)
        {
            var name = CheckedName(given, $"Databases:{given}");
            byName.TryAdd(name, Unloaded(name));
        }
    }

    private void AddAliases(CatalogSettings settings)
    {
        const StringSplitOptions WithoutBlanks = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        foreach (var (name, database) in settings.Databases)
        {
            foreach (var alias in database.Aliases.Split(',', WithoutBlanks))
            {
                Add(alias, byName[name], $"Databases:{name}:Aliases");
            }
        }
    }

    private void AddLogicalBases(CatalogSettings settings, AccessPointTable points)
    {
        // A base narrows a database, never another base.
        var databases = new Dictionary<string, Base>(byName, byName.Comparer);
        foreach (var (name, given) in settings.Bases)
        {
            var databaseSetting = $"Bases:{name}:Database";
            var databaseName = CheckedName(given.Database, databaseSetting);
            if (!databases.TryGetValue(databaseName, out var database))
            {
                // It may be about to be loaded, by a command that has these same settings.
                database = Unloaded(databaseName);
                databases[databaseName] = database;
                Add(databaseName, database, databaseSetting);
            }

            var narrowed = database with
            {
                Name = name.ToUpperInvariant(),
                Find = given.Find.Trim(),
                Filter = ParseFilter(name, given.Find, points),
            };
            Add(name, narrowed, $"Bases:{name}");
        }
    }

    private void Add(string name, Base entry, string setting)
    {
        var isNew = byName.TryAdd(CheckedName(name, setting), entry);
        if (!isNew && byName[name.Trim()] != entry)
        {
            throw new CatalogException($"{setting}: the name {name} is already in use.");
        }
    }
}
