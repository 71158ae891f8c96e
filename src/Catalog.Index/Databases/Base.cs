using Catalog.Index.Queries;

namespace Catalog.Index.Viewing;

/// <summary>What a name stands for: a database, or a logical base (a database narrowed by a FIND command).</summary>
/// <param name="Name">In capitals; for an alias, the database's own.</param>
/// <param name="Find">Blank for a database.</param>
public sealed record Base(string Name, string Database, bool IsAuthority, string Find = "")
{
    internal Query? Filter { get; init; }
}
