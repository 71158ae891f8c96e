using Catalog.Index.Searching;
using Catalog.Index.Viewing;

namespace Z3950.Server.Protocol;

/// <summary>A database or base in which a set's records were sought.</summary>
/// <param name="Name">As the client gave it.</param>
internal readonly record struct Source(string Name, Base Base, bool WantsMarc8);

/// <summary>A result set that a session keeps under a name, and where its records were sought.</summary>
internal sealed record NamedSet(ResultSet Members, IReadOnlyList<Source> Sources)
{
    /// <summary>The higher, the more recently the set was used.</summary>
    public long LastUse { get; set; }

    /// <summary>The hits of a search of the Explain database, which has no other members. Otherwise null.</summary>
    public List<ExplainKey>? Explained { get; init; }

    public int Count => Explained?.Count ?? Members.Count;

    /// <summary>The first source that holds the record, whose name labels it in a response.</summary>
    public Source SourceOf(FoundRecord found, View view, SearchLimits limits)
    {
        var database = found.Key.Database;
        if (Sources is [var only] && only.Base.Database == database)
        {
            return only;
        }

        foreach (var source in Sources)
        {
            if (Holds(source.Base, found, view, limits))
            {
                return source;
            }
        }

        // A set that was an operand may have brought along records of another database.
        return Sources[0] with { Name = database };
    }

    private static bool Holds(Base candidate, FoundRecord found, View view, SearchLimits limits)
    {
        if (candidate.Database != found.Key.Database || !view.Bases.Contains(candidate))
        {
            return false;
        }

        var isWholeDatabase = candidate.Find is "";
        return isWholeDatabase || view.Fetch([found.RowId], view.Scope(candidate.Name), limits).Single() is not null;
    }
}
