using Catalog.Services.Languages;

namespace Catalog.Web.Presentation;

/// <summary>The words that pages show for a record's codes.</summary>
internal static class CodeNames
{
    /// <summary>The commonest codes of the MARC list of languages. Any other is shown as it is.</summary>
    public static IReadOnlyDictionary<string, string> Languages { get; } = new Dictionary<string, string>
    {
        ["ara"] = "Arabic",
        ["chi"] = "Chinese",
        ["cze"] = "Czech",
        ["dan"] = "Danish",
        ["dut"] = "Dutch",
        ["eng"] = "English",
        ["fin"] = "Finnish",
        ["fre"] = "French",
        ["ger"] = "German",
        ["grc"] = "Ancient Greek",
        ["gre"] = "Greek",
        ["heb"] = "Hebrew",
        ["hin"] = "Hindi",
        ["hun"] = "Hungarian",
        ["ita"] = "Italian",
        ["jpn"] = "Japanese",
        ["kor"] = "Korean",
        ["lat"] = "Latin",
        ["nor"] = "Norwegian",
        ["per"] = "Persian",
        ["pol"] = "Polish",
        ["por"] = "Portuguese",
        ["rus"] = "Russian",
        ["spa"] = "Spanish",
        ["swe"] = "Swedish",
        ["tur"] = "Turkish",
        ["ukr"] = "Ukrainian",
        ["mul"] = "Several languages",
        ["und"] = "Unknown",
        ["zxx"] = "No words",
    };

    public static string LanguageName(this Language words, string code) =>
        words[Languages.GetValueOrDefault(code, code)];

    public static string MaterialName(this Language words, string type) =>
        type is "" ? "" : words[char.ToUpperInvariant(type[0]) + type[1..]];
}
