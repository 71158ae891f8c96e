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
        Code = code;
        Tag = tag;
        Name = name;
        numbers = new NumberFormatInfo { NumberGroupSeparator = thousands };
        if (resource is not null)
        {
            phrases = new ResourceManager($"{typeof(Language).Namespace}.{resource}", typeof(Language).Assembly);
        }
    }

    public static Language English { get; } = new("ENG", "en", "English", thousands: ",");

    private static Language French { get; } = new("FRE", "fr", "Français", thousands: "\u202F", resource: "French");

    public static IReadOnlyList<Language> All { get; } = [English, French];

    /// <summary>As Z61-CON-LNG has it.</summary>
    public string Code { get; }

    /// <summary>As HTML has it.</summary>
    public string Tag { get; }

    public string Name { get; }

    /// <summary>The translation, with the values in the places of {0}, {1} and so on.</summary>
    public string this[string english, params object?[] values]
    {
        get
        {
            var phrase = Find(english) ?? english;
            return values.Length > 0 ? string.Format(numbers, phrase, values) : phrase;
        }
    }

    /// <summary>The language with that code; English for a code that has no translation.</summary>
    public static Language Of(string? code)
    {
        // ISO 639-2 has two codes for French.
        if (code == "FRA")
        {
            return French;
        }

        return All.FirstOrDefault(each => each.Code.Equals(code, StringComparison.OrdinalIgnoreCase)) ?? English;
    }

    public string Number(long number) => number.ToString("N0", numbers);

    public string? Find(string english) => phrases?.GetString(english, CultureInfo.InvariantCulture);
}
