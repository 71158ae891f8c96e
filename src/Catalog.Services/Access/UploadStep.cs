using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>Something that an upload would add, change or delete, and the library that has a stake in it.</summary>
/// <param name="Library">Whose it is; blank when that cannot be told.</param>
internal sealed record Stake(string What, string? Library);

/// <summary>One record or row of an upload.</summary>
/// <param name="Location">Blank except in a union database.</param>
/// <param name="Stakes">Looked up only when asked for, since they matter only in a shared database.</param>
/// <param name="MakesDatabase">It could turn a database that is still empty into one of authority records.</param>
internal sealed record UploadStep(
    string Place, string Database, string Location, Func<List<Stake>> Stakes, bool MakesDatabase = false)
{
    /// <summary>
    /// The stored title that it gives a copy or holdings, or changes them on; null when there is none.
    /// </summary>
    public Func<StoredTitle?> Title { get; init; } = () => null;
}

/// <param name="Stakes">What the title has now.</param>
internal sealed record StoredTitle(RecordKey Key, List<Stake> Stakes);
