using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Web.Presentation;

/// <summary>Lists that several forms offer, and the words for codes.</summary>
internal static class Choices
{
    private const string LanguageRows =
        "ara Arabic|chi Chinese|cze Czech|dan Danish|dut Dutch|eng English|fin Finnish|fre French|ger German|grc Ancient Greek|gre Greek|"
        + "heb Hebrew|hin Hindi|hun Hungarian|ita Italian|jpn Japanese|kor Korean|lat Latin|nor Norwegian|per Persian|"
        + "pol Polish|por Portuguese|rus Russian|spa Spanish|swe Swedish|tur Turkish|ukr Ukrainian|"
        + "mul Several languages|und Unknown|zxx No words";

    /// <summary>The commonest codes of the MARC list. Any other is shown as it is.</summary>
    public static Dictionary<string, string> LanguageNames { get; } = LanguageRows.Split('|')
        .ToDictionary(row => row[..3], row => row[4..]);

    public static IEnumerable<(string, string)> Languages => Language.All.Select(language => (language.Code, language.Name));

    public static IEnumerable<(string, string)> Bases(Visitor visitor) => visitor.View.Bases.Select(entry => (entry.Name, entry.Name));

    public static IEnumerable<(string, string)> PrintFormats(Language words) =>
        PrintFormat.All.Select(format => (format.Code, words[format.Name]));

    public static IEnumerable<(string, string)> ListFormats(Language words) => PrintFormats(words).Prepend(("000", words["Brief list"]));

    public static IEnumerable<(string, string)> Orders(Language words) =>
        Order.All.Select(order => (order.Name, words[order.Label]));

    public static string LanguageName(this Language words, string code) => words[LanguageNames.GetValueOrDefault(code, code)];

    public static string MaterialName(this Language words, string type) =>
        type is "" ? "" : words[char.ToUpperInvariant(type[0]) + type[1..]];
}
