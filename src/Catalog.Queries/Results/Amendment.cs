namespace Catalog.Index.Searching;

/// <summary>What to do with one word of a search that found nothing, so that the search finds something.</summary>
/// <param name="Correction">The word to search in its place. Null to leave it out.</param>
internal readonly record struct Amendment(string? Correction)
{
    public static Amendment Drop => new(Correction: null);

    public static Amendment CorrectTo(string word) => new(word);
}
