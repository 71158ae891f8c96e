using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Catalog.Index.Searching.Matching;
using Serilog;

namespace Catalog.Index.Viewing;

/// <summary>Works out which documents a user's denials and a request's bases leave. Whatever is in doubt is denied.</summary>
internal sealed class Gate
{
    private readonly Catalogue catalogue;
    private readonly (string Base, Query? Command)[] denials;

    public Gate(Catalogue catalogue, Restriction restriction)
    {
        this.catalogue = catalogue;
        denials = [.. restriction.Denials.Select(denial => (denial.Base, Parse(denial)))];
    }

    public bool DeniesAny => denials.Length > 0;

    public bool DeniesWhole(Base entry)
    {
        foreach (var (name, command) in denials)
        {
            if (command is null
                && (catalogue.Names.Find(name) is not { } denied || denied.Name == entry.Name
                || (denied.Filter is null && denied.Database == entry.Database)))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="scope">Null for every database.</param>
    public Visibility VisibilityIn(Snapshot snapshot, Scope? scope)
    {
        var key = scope?.Key ?? "";
        return key.Length == 0 && !DeniesAny
            ? snapshot.Live
            : snapshot.VisibilityFor((this, key), () => WorkOut(snapshot, key.Length == 0 ? null : scope));
    }

    private DocSet WorkOut(Snapshot snapshot, Scope? scope)
    {
        var search = new Search(snapshot, snapshot.Live, SearchLimits.None);
        var databases = catalogue.Names.All.Where(entry => entry.Name == entry.Database).ToList();
        var allowed = snapshot.NewSet();
        foreach (var entry in scope?.Bases ?? databases)
        {
            Select(search, entry, entry.Filter).AddTo(allowed, search);
        }

        using var denied = snapshot.NewSet();
        foreach (var (name, command) in denials)
        {
            // A denial whose base has gone applies to every database.
            foreach (var entry in catalogue.Names.Find(name) is { } named ? [named] : databases)
            {
                Denied(search, entry, command).AddTo(denied, search);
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
            return Selection.Combine(Operator.And, Select(search, entry, entry.Filter), Select(search, entry, command));
        }
        catch (QueryException fault)
        {
            Log.Warning("A denial in {Base} cannot be searched, so all of it is denied: {Cause}", entry.Name, fault.Message);
            return Select(search, entry, command is null ? null : entry.Filter);
        }
    }

    private Selection Select(Search search, Base entry, Query? query) =>
        new Translator(search, catalogue.AccessPoints, [entry.Database], links: true).Translate(query ?? new AllRecords());

    private Query? Parse(Denial denial)
    {
        if (catalogue.Names.Find(denial.Base) is null)
        {
            Log.Warning("A denial names the base {Base}, which is not in the settings, so it applies to every database", denial.Base);
        }

        try
        {
            return string.IsNullOrWhiteSpace(denial.Command) ? null : FindParser.Parse(denial.Command, catalogue.AccessPoints);
        }
        catch (QueryException fault)
        {
            Log.Warning("A denial in {Base} no longer parses, so all of it is denied: {Cause}", denial.Base, fault.Message);
            return null;
        }
    }
}
