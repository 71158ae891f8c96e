using System.Text;

namespace Catalog.Index.Sorting;

internal static class NaturalOrder
{
    // The character that gives a number's length has to sort before every letter.
    private const int LongestNumber = 40;

    /// <summary>
    /// A key whose ordinal order ignores case and punctuation, and puts "b9" before "b10": each number is led by its
    /// length.
    /// </summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(2 * text.Length);
        var rest = text.AsSpan();
        while (!rest.IsEmpty)
        {
            var digits = LeadingDigits(rest);
            if (!digits.IsEmpty)
            {
                var number = digits.TrimStart('0');
                key.Append((char)('0' + Math.Min(number.Length, LongestNumber)));
                key.Append(number);
                rest = rest[digits.Length..];
                continue;
            }

            if (char.IsLetter(rest[0]))
            {
                key.Append(char.ToLowerInvariant(rest[0]));
            }

            rest = rest[1..];
        }

        return key.ToString();
    }

    private static ReadOnlySpan<char> LeadingDigits(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExceptInRange('0', '9');
        return end < 0 ? text : text[..end];
    }
}
