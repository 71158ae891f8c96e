using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Web.Presentation;

/// <summary>Turns what people type and click into FIND commands, so that any search can become an alert.</summary>
internal static partial class FindCommands
{
    /// <summary>Whether the text has what only a command has: a code, a proximity or ALLDOCUMENTS.</summary>
    public static bool IsCommand(string typed, AccessPointTable points) =>
        CommandOnly().IsMatch(typed)
        || Code().Matches(typed).Any(match => points.ByFindCode(match.Groups["code"].Value) is not null);

    /// <summary>
    /// A command for the forgiving search of all the words. Quotation marks make a phrase, and * truncates.
    /// </summary>
    /// <returns>Null when there is no word.</returns>
    public static string? OfWords(string code, string typed)
    {
        var terms = PhraseOrWord().Matches(typed)
            .Where(match => match.Value.Any(char.IsLetterOrDigit))
            .Select(AsTerm)
            .ToList();
        return terms.Count == 0 ? null : Forgiving(code, string.Join(' ', terms));
    }

    /// <param name="terms">In FIND's syntax.</param>
    public static string Forgiving(string code, string terms) => $"{code}~=({terms})";

    /// <summary>A command for exactly that text, as a phrase.</summary>
    public static string Clause(string code, string text) => $"{code}={Quoted(text)}";

    /// <summary>The address of the search page with that command's results.</summary>
    public static string SearchPath(string command, string? baseName)
    {
        var path = $"/search?q={Uri.EscapeDataString(command)}";
        return string.IsNullOrEmpty(baseName) ? path : $"{path}&base={Uri.EscapeDataString(baseName)}";
    }

    private static string AsTerm(Match typed)
    {
        var phrase = typed.Groups["phrase"];
        if (phrase.Success)
        {
            // An asterisk truncates within a phrase too.
            return Quoted(phrase.Value).Replace(@"\*", "*");
        }

        var word = typed.Value;
        var isReserved = word.ToLowerInvariant() is "and" or "or" or "not" or "alldocuments";
        return isReserved ? $@"\{word}" : WithBackslashes(word, SpecialInWord());
    }

    private static string Quoted(string text) => $"\"{WithBackslashes(text, SpecialInPhrase())}\"";

    private static string WithBackslashes(string text, Regex special) => special.Replace(text, @"\$0");

    // A proximity such as !3 or %3 between two words, or ALLDOCUMENTS at the start.
    [GeneratedRegex(@"\S\s+[!%][0-9]+\s+\S|^(?i:alldocuments)\b")]
    private static partial Regex CommandOnly();

    [GeneratedRegex(@"\b(?<code>\w+)\s*~?=")]
    private static partial Regex Code();

    [GeneratedRegex("[\"“„](?<phrase>[^\"“”„]+)[\"“”]|[^\\s\"“”„]+")]
    private static partial Regex PhraseOrWord();

    [GeneratedRegex(@"[\\()|~=!#%>]")]
    private static partial Regex SpecialInWord();

    [GeneratedRegex("[\\\\\"“”„?*!#]")]
    private static partial Regex SpecialInPhrase();
}
