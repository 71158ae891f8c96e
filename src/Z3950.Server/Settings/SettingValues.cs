using System.ComponentModel;
using Catalog.Marc;

namespace Z3950.Server.Settings;

/// <summary>Reads the text of one setting as a value of its type.</summary>
internal static class SettingValues
{
    private static readonly Dictionary<Type, string> Descriptions = new()
    {
        [typeof(bool)] = "true or false",
        [typeof(char)] = "one character",
        [typeof(TimeSpan)] = "a time such as 00:15:00",
    };

    /// <exception cref="CatalogException">The text is no such value.</exception>
    public static object? Parse(Type declared, string key, string text)
    {
        if (SettingTypes.IsList(declared))
        {
            var entries = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return declared == typeof(List<string>) ? entries.ToList() : entries;
        }

        if (declared == typeof(string))
        {
            return text;
        }

        var optionalType = Nullable.GetUnderlyingType(declared);
        if (optionalType is not null && string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var type = optionalType ?? declared;
        try
        {
            return Convert(type, text.Trim());
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or OverflowException)
        {
            throw new CatalogException($"The setting {key} must be {Describe(type)}, not \"{text.Trim()}\".", fault);
        }
    }

    private static object? Convert(Type type, string text)
    {
        if (type == typeof(TimeSpan))
        {
            return Time(text);
        }

        if (type.IsEnum)
        {
            return Choice(type, text);
        }

        return TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
    }

    // The platform would take a number for the choice that has it, and two names for a third.
    private static object? Choice(Type type, string text)
    {
        if (int.TryParse(text, out _) || text.Contains(','))
        {
            throw new FormatException();
        }

        return TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text.Replace("-", ""));
    }

    // The platform would read a bare number as days, and 24:00:00 as 24 days.
    private static TimeSpan Time(string text)
    {
        if (text.Split(':') is not [var hours, var minutes, var seconds])
        {
            throw new FormatException();
        }

        if (!hours.All(char.IsAsciiDigit))
        {
            return TimeSpan.Parse(text);
        }

        return TimeSpan.FromHours(int.Parse(hours)) + TimeSpan.Parse($"0:{minutes}:{seconds}");
    }

    private static string Describe(Type type) => type.IsEnum
        ? $"one of {string.Join(", ", Enum.GetNames(type))}"
        : Descriptions.GetValueOrDefault(type, "a whole number of ordinary size");
}
