using System.Text.RegularExpressions;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// Writes a text with the words joined that punctuation or a space has parted. Searched beside the text itself, this
/// lets "U.S.A." find "USA", and "l etranger" from a client that replaces all punctuation find "L'étranger".
/// </summary>
internal static partial class Respelling
{
    /// <summary>"U.S.A. trilogy" gives "USA trilogy". Initials with spaces between them stay as they are.</summary>
    /// <param name="fewest">An initialism of fewer letters stays too.</param>
    public static string JoinInitials(string text, int fewest)
    {
        return text.Contains('.') ? Initialism().Replace(text, Join) : text;

        string Join(Match initialism)
        {
            var letters = initialism.Value.Replace(".", "");
            return letters.Length < fewest ? initialism.Value : $"{letters} ";
        }
    }

    /// <summary>Puts back the apostrophes of "l etranger" and "children s books".</summary>
    public static string RestoreApostrophes(string text) =>
        text.Contains(' ') ? LostApostrophe().Replace(text, "'") : text;

    /// <summary>Parts an elided word from the next, as some cataloguers do: "L' étranger".</summary>
    public static string SpaceElisions(string text) =>
        text.AsSpan().ContainsAny('\'', '’') ? Elision().Replace(text, "$0 ") : text;

    [GeneratedRegex(@"(?<![\p{L}\p{N}\p{M}'’])\p{L}(?:\.\p{L}(?![\p{L}\p{N}\p{M}]))+\.?")]
    private static partial Regex Initialism();

    // The second half is for the English genitive. With a comma or a full stop beside it, the letter is an initial.
    [GeneratedRegex(
        @"(?<=(?:^|(?<!,) )(?:[ld]|qu|dell|all|nell)['’]?) (?=[aeiouhàâéèêîôœ]\p{L})|(?<=\p{L}{3}) (?=s(?: |$))",
        RegexOptions.IgnoreCase)]
    private static partial Regex LostApostrophe();

    [GeneratedRegex(@"(?<=^| )(?:[ld]|dell|all|nell)['’](?=\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Elision();
}
