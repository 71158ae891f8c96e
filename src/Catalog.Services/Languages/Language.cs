using System.Globalization;
using System.Resources;

namespace Catalog.Services.Languages;

/// <summary>A language of the pages and letters. The English text is the key to its translation.</summary>
public sealed class Language
{
    private readonly ResourceManager? phrases;
    private readonly NumberFormatInfo numbers;

    private Language(string code, string tag, string name, string thousands, string? resource = null)
    {
        (Code, Tag, Name, numbers) = (code, tag, name, new NumberFormatInfo { NumberGroupSeparator = thousands });
        phrases = resource is null ? null : new ResourceManager($"{typeof(Language).Namespace}.{resource}", typeof(Language).Assembly);
    }

    public static Language English { get; } = new("ENG", "en", "English", ",");

    public static IReadOnlyList<Language> All { get; } = [English, new("FRE", "fr", "Français", "\u202F", "French")];

    /// <summary>As Z61-CON-LNG has it.</summary>
    public string Code { get; }

    /// <summary>As HTML has it.</summary>
    public string Tag { get; }

    public string Name { get; }

    /// <summary>The translation, with the values in the places of {0}, {1} and so on.</summary>
    public string this[string english, params object?[] values] =>
        (Find(english) ?? english) is var phrase && values.Length > 0 ? string.Format(numbers, phrase, values) : phrase;

    /// <summary>English for a code that has no translation.</summary>
    public static Language Of(string? code) =>
        All.FirstOrDefault(language => language.Code.Equals(code, StringComparison.OrdinalIgnoreCase)
            || (code, language.Code) is ("FRA", "FRE")) ?? English;

    public string Number(long number) => number.ToString("N0", numbers);

    public string? Find(string english) => phrases?.GetString(english, CultureInfo.InvariantCulture);
}
