using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Web.Presentation;

/// <summary>Turns what people type and click into FIND commands, so that any search can become an alert.</summary>
internal static partial class FindCommands
{
    /// <summary>Whether the text is a command: it has a code, or an operator spelt as in no title.</summary>
    public static bool IsCommand(string typed, AccessPointTable points) =>
        Operator().IsMatch(typed)
        || Code().Matches(typed).Any(match => points.ByFindCode(match.Groups["code"].Value) is not null);

    /// <summary>A command for all of the words. Quotation marks make a phrase, and * or ? truncates.</summary>
    /// <returns>Null when there is no word.</returns>
    public static string? OfWords(string code, string typed)
    {
        var terms = PhraseOrWord().Matches(typed)
            .Where(match => match.Value.Any(char.IsLetterOrDigit))
            .Select(AsTerm)
            .ToList();
        if (terms.Count == 0)
        {
            return null;
        }

        // "Pride and prejudice" should find "Pride & prejudice" too, so "and" is searched only when it is all there is.
        terms.RemoveAll(term => term.Equals("and", StringComparison.OrdinalIgnoreCase));
        return terms.Count == 0 ? Clause(code, "and") : $"{code}=({string.Join(' ', terms)})";
    }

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
        var isReserved = word.ToLowerInvariant() is "or" or "not" or "alldocuments";
        return isReserved ? Quoted(word) : WithBackslashes(word, SpecialInWord());
    }

    private static string Quoted(string text) => $"\"{WithBackslashes(text, SpecialInPhrase())}\"";

    private static string WithBackslashes(string text, Regex special) => special.Replace(text, @"\$0");

    // OR and NOT in capitals, or a proximity such as !3 or %3, between two words; or ALLDOCUMENTS at the start.
    [GeneratedRegex(@"\S\s+(?:OR|NOT|[!%][0-9]+)\s+\S|^(?i:alldocuments)\b")]
    private static partial Regex Operator();

    [GeneratedRegex(@"\b(?<code>\w+)\s*=")]
    private static partial Regex Code();

    [GeneratedRegex("[\"“„](?<phrase>[^\"“”„]+)[\"“”]|[^\\s\"“”„]+")]
    private static partial Regex PhraseOrWord();

    [GeneratedRegex(@"[\\()|~=!#%>]")]
    private static partial Regex SpecialInWord();

    [GeneratedRegex("[\\\\\"“”„?*!#]")]
    private static partial Regex SpecialInPhrase();
}
