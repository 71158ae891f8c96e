using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>Decides which database each change of a run goes to, and keeps a tally of each.</summary>
/// <param name="namedDatabase">Null when the run names none.</param>
/// <param name="location">It counts only in a union database.</param>
internal sealed class RunDatabases(string? namedDatabase, string location, ReadyRules rules)
{
    private readonly Dictionary<string, DatabaseTally> tallies = [];

    /// <summary>A database for which <see cref="KeyOf"/> has given a key.</summary>
    public DatabaseTally this[string name] => tallies[name];

    /// <summary>The key that a record has in this run. Its database is made if it is new.</summary>
    /// <param name="kind">Null for whatever the run's database holds.</param>
    public RecordKey KeyOf(Connection connection, RecordKind? kind, string id)
    {
        var isAuthority = kind == RecordKind.Authority;
        var usual = isAuthority ? DatabaseNames.Authority : DatabaseNames.Bibliographic;
        var database = Ensure(connection, namedDatabase ?? usual, isAuthority);
        if (kind is not null && database.IsAuthority != isAuthority)
        {
            database = Ensure(connection, usual, isAuthority);
        }

        return new RecordKey(database.Name, database.IsUnion ? location : "", id.Trim());
    }

    /// <summary>Lets the run write titles of another database than its own. It must be one that exists.</summary>
    public void Include(Connection connection, string name) => Ensure(connection, name, isAuthority: false);

    public void Save(Connection connection, bool isLastBatch)
    {
        foreach (var tally in tallies.Values)
        {
            tally.Save(connection, isLastBatch);
        }
    }

    private DatabaseTally Ensure(Connection connection, string name, bool isAuthority)
    {
        if (!tallies.TryGetValue(name, out var tally))
        {
            var row = DatabaseTable.Ensure(connection, name, isAuthority);
            tally = new DatabaseTally(row, DatabaseTable.IsBeingFilled(connection, name))
            {
                IsUnion = rules.IsUnion(name),
                LinksArrive = rules.LinksArrive(name),
            };
            tallies[name] = tally;
        }

        return tally;
    }
}
