using System.Text.RegularExpressions;

namespace Catalog.Index.Readiness;

/// <summary>Reads the Roman numerals with which volumes are numbered.</summary>
internal static partial class RomanNumerals
{
    private static readonly Dictionary<char, int> Values = new()
    {
        ['I'] = 1,
        ['V'] = 5,
        ['X'] = 10,
        ['L'] = 50,
        ['C'] = 100,
    };

    /// <summary>Null unless it is a number below 400. A lone L or C is more often a letter, as in "pt. C".</summary>
    public static int? Parse(string text)
    {
        var letters = text.ToUpperInvariant();
        if (letters is "" or "L" or "C" || !WellFormed().IsMatch(letters))
        {
            return null;
        }

        var sum = 0;
        for (var i = 0; i < letters.Length; i++)
        {
            var value = Values[letters[i]];
            var isSubtracted = i + 1 < letters.Length && Values[letters[i + 1]] > value;
            sum += isSubtracted ? -value : value;
        }

        return sum;
    }

    [GeneratedRegex(@"^C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})\z")]
    private static partial Regex WellFormed();
}
