using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Web.Presentation;

/// <summary>Turns what people type and click into FIND commands, so that any search can become an alert.</summary>
internal static partial class FindCommands
{
    /// <summary>It has a code, or an operator that no title would spell that way.</summary>
    public static bool IsCommand(string typed, AccessPointTable points) =>
        Operators().IsMatch(typed) || Code().Matches(typed).Any(code => points.ByFindCode(code.Groups[1].Value) is not null);

    /// <summary>All of the words. Quotation marks make a phrase, and * or ? truncates. Null when there is no word.</summary>
    public static string? OfWords(string code, string typed)
    {
        var terms = Term().Matches(typed).Where(term => term.Value.Any(char.IsLetterOrDigit)).Select(term =>
            term.Groups[1].Success ? Quoted(term.Groups[1].Value).Replace(@"\*", "*")
            : term.Value.ToLowerInvariant() is "or" or "not" or "alldocuments" ? Quoted(term.Value)
            : NoPartOfWord().Replace(term.Value, @"\$0")).ToList();

        // "Pride and prejudice" should find "Pride & prejudice" too.
        var isAnd = terms.ToLookup(term => term.Equals("and", StringComparison.OrdinalIgnoreCase));
        return isAnd[false].Any() ? $"{code}=({string.Join(' ', isAnd[false])})" : isAnd[true].Any() ? Clause(code, "and") : null;
    }

    public static string Clause(string code, string text) => $"{code}={Quoted(text)}";

    public static string SearchPath(string command, string? baseName) =>
        $"/search?q={Uri.EscapeDataString(command)}{(string.IsNullOrEmpty(baseName) ? "" : $"&base={Uri.EscapeDataString(baseName)}")}";

    private static string Quoted(string text) => $"\"{NoPartOfPhrase().Replace(text, @"\$0")}\"";

    [GeneratedRegex(@"\S\s+(?:OR|NOT|[!%][0-9]+)\s+\S|^(?i:alldocuments)\b")]
    private static partial Regex Operators();

    [GeneratedRegex(@"\b(\w+)\s*=")]
    private static partial Regex Code();

    [GeneratedRegex("[\"“„]([^\"“”„]+)[\"“”]|[^\\s\"“”„]+")]
    private static partial Regex Term();

    [GeneratedRegex(@"[\\()|~=!#%>]")]
    private static partial Regex NoPartOfWord();

    [GeneratedRegex("[\\\\\"“”„?*!#]")]
    private static partial Regex NoPartOfPhrase();
}
