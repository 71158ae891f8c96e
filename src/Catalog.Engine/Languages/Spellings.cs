using System.Text.RegularExpressions;

namespace Catalog.Engine.Languages;

/// <summary>The usual alternative spellings: British and American, and the German umlaut with and without e.</summary>
internal static class Spellings
{
    private const string Our =
        "arb|ard|arm|behavi|cand|clam|col|demean|endeav|fav|ferv|flav|harb|hon|hum|lab|neighb|od|parl|rig|rum|savi|sav"
        + "|splend|tum|val|vap|vig";

    private const string Re = "calib|cent|fib|lit|lust|meag|met|mit|sab|scept|sepulch|somb|spect|theat";

    /// <summary>What must come before, the two spellings, and what must come after.</summary>
    private static readonly (string Before, string One, string Other, string After)[] Rows =
    [
        (Our, "our", "or", "(?:s|ed|ers?|ing|al|able|ites?|ful|less|hoods?|ism|y|ies)?$"),
        (Re, "re", "er", "s?$"),
        ("[a-z]{3}[^aeiouv]", "is", "iz", "(?:e[sdr]?|ers|ing|able|ations?|ational)$"),
        ("[a-z]{3}l", "ys", "yz", "(?:e[sdr]?|ers|ing)$"),
        ("anal|catal|dial|epil|monol|prol|travel", "ogue", "og", "s?$"),
        ("catal", "ogu", "og", "(?:ed|ers?|ing)$"),
        ("def|lic|off|pret", "ence", "ense", "s?$"),
        ("practi", "s", "c", "(?:e[sd]?|ing)$"),
        ("cance|channe|counse|fue|jewe|labe|mode|signa|trave|tunne", "ll", "l", "(?:ed|ers?|ors?|ing)$"),
        ("enro|fulfi|insta|ski", "ll", "l", "(?:ments?|ful)?$"),
        ("progra|kilogra", "mme", "m", "s?$"),
        ("arch|encyclop|gyn|leuk|medi|orthop|pal", "ae", "e", "[a-z]{2}"),
        ("^(?:an|h|p)?", "ae", "e", "(?:sthe|m[ioa][a-z]|diatr|dag)"),
        ("^f?|diarrh|hom", "oe", "e", "(?:sophag|strog|t(?:al|us)$|a$|opath)"),
        ("^gr", "e", "a", "ys?$"),
        ("^alumin", "ium", "um", "$"),
        ("^sul", "ph", "f", "[a-z]{2}"),
        ("^s", "c", "k", "eptic"),
        ("^m", "ou", "o", "ld(?:s|ed|ings?)?$"),
        ("^pl", "ough", "ow", "(?:s|ed|ing)?$"),
        ("^ag", "ei", "i", "ng$"),
        ("^judg", "em", "m", "ents?$"),
        ("^jewel", "lery", "ry", "$"),
        ("^a", "ero", "ir", "(?:plane|foil)s?$"),
    ];

    private static readonly (Regex Pattern, string Replacement)[] Rules =
    [
        .. Rows.Select(row => (new Regex($"(?<={row.Before}){row.One}(?={row.After})"), row.Other)),
        .. Rows.Select(row => (new Regex($"(?<={row.Before}){row.Other}(?={row.After})"), row.One)),

        // "mueller" for Müller. In a short word, such as "poets" or "blues", the e is most often the word's own.
        (new Regex("(?<=^(?=.{6}).*[^aeioqu][aou])e(?=[^aeiou].)"), ""),
    ];

    /// <summary>Other spellings that a folded word may have. Most words have none.</summary>
    public static IEnumerable<string> Of(string word) => Rules
        .Select(rule => rule.Pattern.Replace(word, rule.Replacement))
        .Where(spelling => spelling != word);

    /// <summary>"Mueller" for a typed "Müller". Folding takes the umlaut away, so this needs the typed word.</summary>
    public static string WithUmlautsSpelt(string typed) => typed.ToLowerInvariant()
        .Replace("ä", "ae")
        .Replace("ö", "oe")
        .Replace("ü", "ue")
        .Replace('\u0308', 'e');
}
