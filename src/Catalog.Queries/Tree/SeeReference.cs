namespace Catalog.Index.Queries;

/// <summary>Words of a free text that an authority record gives as another form of its heading.</summary>
/// <param name="Words">As they were typed.</param>
/// <param name="Heading">The established heading, as people read it.</param>
/// <param name="Titles">Finds what the free text finds by this reference.</param>
internal sealed record SeeReference(IReadOnlyList<string> Words, string Heading, Query Titles);
