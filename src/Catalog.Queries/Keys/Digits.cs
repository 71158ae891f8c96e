namespace Catalog.Index.AccessPoints;

internal static class Digits
{
    /// <summary>Whether the text is one or more of 0 to 9, and nothing else.</summary>
    public static bool AreAll(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');
}
