using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Serilog;

namespace Catalog.Index.Viewing;

/// <summary>Works out which documents a user's denials and a request's bases leave. Whatever is in doubt is denied.</summary>
internal sealed class Gate
{
    private readonly Catalogue catalogue;
    private readonly (Denial Denial, Query? Command)[] denials;

    public Gate(Catalogue catalogue, Restriction restriction)
    {
        this.catalogue = catalogue;
        denials = [.. restriction.Denials.Select(denial => (denial, Parse(denial)))];
    }

    public bool DeniesAny => denials.Length > 0;

    public bool DeniesWhole(Base entry)
    {
        foreach (var (denial, command) in denials)
        {
            if (command is null
                && (catalogue.Names.Find(denial.Base) is not { } denied || denied.Name == entry.Name
                || (denied.Filter is null && denied.Database == entry.Database)))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="scope">Null for every database.</param>
    /// <exception cref="QueryException">The time ran out. Nothing may then be shown.</exception>
    public Visibility VisibilityIn(Snapshot snapshot, Scope? scope, SearchLimits limits)
    {
        var key = scope?.Key ?? "";
        return key.Length == 0 && !DeniesAny
            ? snapshot.Live
            : snapshot.VisibilityFor((this, key), () => WorkOut(snapshot, key.Length == 0 ? null : scope, limits));
    }

    private static void AddFilter(
        DocSet docs, Snapshot snapshot, string name, Func<Search, DocSet> select, SearchLimits limits)
    {
        foreach (var segment in snapshot.Segments)
        {
            docs.AddSegment(segment.Filters.Get(segment, name, select, limits), segment.Start);
        }
    }

    private DocSet WorkOut(Snapshot snapshot, Scope? scope, SearchLimits limits)
    {
        var databases = catalogue.Names.All.Where(entry => entry.Name == entry.Database).ToList();
        var allowed = snapshot.NewSet();
        foreach (var entry in scope?.Bases ?? databases)
        {
            var name = $"The base {entry.Name} of {entry.Database}";
            AddFilter(allowed, snapshot, name, search => Select(search, entry, entry.Filter).Evaluate(search), limits);
        }

        using var denied = snapshot.NewSet();
        foreach (var (denial, command) in denials)
        {
            // A denial whose name is no base applies to every database.
            foreach (var entry in catalogue.Names.Find(denial.Base) is { } named ? [named] : databases)
            {
                var name = $"The denial in {entry.Name} of {entry.Database} ({denial.Command})";
                AddFilter(denied, snapshot, name, search => Denied(search, entry, command).Evaluate(search), limits);
            }
        }

        allowed.ExceptWith(denied);
        snapshot.Live.Narrow(allowed);
        return allowed;
    }

    private Selection Denied(Search search, Base entry, Query? command)
    {
        try
        {
            // Both ways, so that a hidden copy can keep a title denied, and can never lift a denial that has a NOT.
            return Selection.Combine(Operator.Or, Matching(withHiddenCopies: false), Matching(withHiddenCopies: true));
        }
        catch (QueryException fault) when (fault.Fault != QueryFault.TimeLimit)
        {
            Log.Warning("A denial in {Base} cannot be searched, so all of it is denied: {Cause}", entry.Name, fault.Message);
            return Select(search, entry, command is null ? null : entry.Filter);
        }

        Selection Matching(bool withHiddenCopies) => Selection.Combine(
            Operator.And, Select(search, entry, entry.Filter, withHiddenCopies), Select(search, entry, command, withHiddenCopies));
    }

    private Selection Select(Search search, Base entry, Query? query, bool withHiddenCopies = false)
    {
        var translator = new Translator(search, catalogue.AccessPoints, [entry.Database], links: true)
        {
            ReadsHiddenCopies = withHiddenCopies,
        };
        return translator.Translate(query ?? new AllRecords());
    }

    private Query? Parse(Denial denial)
    {
        if (string.IsNullOrWhiteSpace(denial.Command))
        {
            if (catalogue.Names.Find(denial.Base) is null)
            {
                Log.Warning(
                    "A denial without a command names {Base}, which is no base, so every database is denied",
                    denial.Base);
            }

            return null;
        }

        try
        {
            return FindParser.Parse(denial.Command, catalogue.AccessPoints);
        }
        catch (QueryException fault)
        {
            Log.Warning("A denial in {Base} no longer parses, so all of it is denied: {Cause}", denial.Base, fault.Message);
            return null;
        }
    }
}
