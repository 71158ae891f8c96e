using Catalog.Engine.Reading;
using Catalog.Engine.Searching;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Serilog;

namespace Catalog.Index.Viewing;

/// <summary>
/// Works out which bases a user may name, and which documents the user's denials and a request's bases leave.
/// Whatever is in doubt is denied.
/// </summary>
internal sealed class AccessFilter
{
    private readonly DatabaseNames names;
    private readonly AccessPointTable points;

    /// <summary>A command is null where all of the denial's base is denied.</summary>
    private readonly (Denial Denial, Query? Command)[] denials;

    public AccessFilter(Restriction restriction, DatabaseNames names, AccessPointTable points)
    {
        Restriction = restriction;
        this.names = names;
        this.points = points;
        denials = [.. restriction.Denials.Select(denial => (denial, Parse(denial)))];
    }

    public Restriction Restriction { get; }

    public IReadOnlyList<Base> AllowedBases => [.. names.All.Where(entry => !DeniesWhole(entry))];

    public bool MayName(string name) => names.Find(name) is { } entry && !DeniesWhole(entry);

    /// <exception cref="QueryException">The name is unknown, or wholly denied.</exception>
    public Base AllowedBase(string name)
    {
        var entry = names.Find(name)
            ?? throw new QueryException(QueryFault.UnknownDatabase, $"There is no database or base {name}.", name);
        if (DeniesWhole(entry))
        {
            throw new QueryException(QueryFault.DeniedDatabase, $"Access to {name} is denied.", name);
        }

        return entry;
    }

    /// <summary>Whether a denial or a logical base can withhold a record of the scope's databases.</summary>
    /// <param name="scope">Null for every database.</param>
    public bool Narrows(Scope? scope) => denials.Length > 0 || scope?.HasLogicalBase == true;

    /// <summary>
    /// The documents of the snapshot that are not denied, and are in the scope's logical bases if it has any. Those of
    /// other databases may be among them: each database has fields of its own, and a search reads only the scope's.
    /// </summary>
    /// <param name="scope">Null for every database.</param>
    /// <exception cref="QueryException">The time ran out. Nothing may then be shown.</exception>
    public Visibility VisibilityIn(Snapshot snapshot, Scope? scope, SearchLimits limits)
    {
        if (!Narrows(scope))
        {
            return snapshot.Live;
        }

        var narrowing = scope?.HasLogicalBase == true ? scope : null;
        return snapshot.VisibilityFor((this, narrowing?.Key), () => VisibleDocs(snapshot, narrowing, limits));
    }

    /// <summary>Adds what a base or a denial selects, which each segment works out once and keeps by name.</summary>
    private static void AddFilter(
        DocSet docs, Snapshot snapshot, string name, Func<SearchContext, DocSet> select, SearchLimits limits)
    {
        foreach (var segment in snapshot.Segments)
        {
            docs.AddSegment(segment.Filters.Get(segment, name, select, limits), segment.Start);
        }
    }

    private bool DeniesWhole(Base entry)
    {
        foreach (var (denial, command) in denials)
        {
            if (command is null && Covers(denial, entry))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a denial's base takes in all of another. A name that is no base takes in every one.</summary>
    private bool Covers(Denial denial, Base entry)
    {
        var denied = names.Find(denial.Base);
        if (denied is null || denied.Name == entry.Name)
        {
            return true;
        }

        return denied.Filter is null && denied.Database == entry.Database;
    }

    private DocSet VisibleDocs(Snapshot snapshot, Scope? scope, SearchLimits limits)
    {
        var databases = names.All.Where(entry => entry.Name == entry.Database).ToList();
        var visible = snapshot.NewSet();
        foreach (var entry in scope?.Bases ?? databases)
        {
            var name = $"The base {entry.Name} of {entry.Database}";
            AddFilter(visible, snapshot, name, context => Matches(context, entry, entry.Filter), limits);
        }

        using var denied = snapshot.NewSet();
        foreach (var (denial, command) in denials)
        {
            // A denial whose name is no base applies to every database.
            var deniedBases = names.Find(denial.Base) is { } named ? [named] : databases;
            foreach (var entry in deniedBases)
            {
                var name = $"The denial in {entry.Name} of {entry.Database} ({denial.Command})";
                AddFilter(denied, snapshot, name, context => Denied(context, entry, command), limits);
            }
        }

        visible.ExceptWith(denied);
        snapshot.Live.Narrow(visible);
        return visible;
    }

    private DocSet Denied(SearchContext context, Base entry, Query? command)
    {
        try
        {
            // A title is denied if it matches with its hidden copies counted, or without. Counting them keeps a title
            // denied when its last copy on a denied shelf is hidden. Leaving them out keeps one denied by "NOT wsl=x"
            // when its only copy at x is hidden.
            var denied = InBase(withHiddenCopies: false);
            using var byHiddenCopies = InBase(withHiddenCopies: true);
            denied.UnionWith(byHiddenCopies);
            return denied;
        }
        catch (QueryException fault) when (fault.Fault != QueryFault.TimeLimit)
        {
            Log.Warning(
                "A denial in {Base} cannot be searched, so all of it is denied: {Cause}", entry.Name, fault.Message);

            // Without a command it is the base's own filter that failed, so the whole database goes.
            return Matches(context, entry, command is null ? null : entry.Filter);
        }

        DocSet InBase(bool withHiddenCopies)
        {
            var docs = Matches(context, entry, entry.Filter, withHiddenCopies);
            using var byCommand = Matches(context, entry, command, withHiddenCopies);
            docs.IntersectWith(byCommand);
            return docs;
        }
    }

    /// <param name="query">Null for all the records of the base's database.</param>
    private DocSet Matches(SearchContext context, Base entry, Query? query, bool withHiddenCopies = false)
    {
        var searched = new SearchedFields(points, [entry.Database], MaySearchLinks: true)
        {
            WithHiddenCopies = withHiddenCopies,
        };
        return new SearchEngine(context, searched).VisibleMatches(query ?? new AllRecords());
    }

    /// <returns>Null when all of the denial's base is denied.</returns>
    private Query? Parse(Denial denial)
    {
        if (string.IsNullOrWhiteSpace(denial.Command))
        {
            if (names.Find(denial.Base) is null)
            {
                Log.Warning(
                    "A denial without a command names {Base}, which is no base, so every database is denied",
                    denial.Base);
            }

            return null;
        }

        try
        {
            return FindParser.Parse(denial.Command, points);
        }
        catch (QueryException fault)
        {
            Log.Warning(
                "A denial in {Base} no longer parses, so all of it is denied: {Cause}", denial.Base, fault.Message);
            return null;
        }
    }
}
