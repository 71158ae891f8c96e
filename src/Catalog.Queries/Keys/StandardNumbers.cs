using System.Text.RegularExpressions;
using Catalog.Index.Queries;

namespace Catalog.Index.AccessPoints;

/// <summary>The keys of ISBNs, ISSNs, ISMNs and LCCNs.</summary>
internal static partial class StandardNumbers
{
    /// <summary>How an ISMN of 13 digits starts, where one of 10 has its M.</summary>
    public const string IsmnPrefix = "9790";

    private const int IssnLength = 8;
    private const int Isbn10Length = 10;
    private const int Isbn13Length = 13;
    private const int LccnSerialLength = 6;
    private const int LongestOnStack = 256;

    public static string Isbn(string text) => LeadingNumber(text, Isbn13Length);

    public static string Issn(string text) => LeadingNumber(text, IssnLength);

    /// <summary>An LCCN without the revision marks that follow a slash.</summary>
    public static string Lccn(string text) => Folding.FoldWithoutSpaces(BeforeSlash(text));

    /// <summary>"n78-89035" as "n78089035"; null unless one hyphen parts the year from the serial number.</summary>
    public static string? PaddedLccn(string text)
    {
        if (BeforeSlash(text).Split('-') is not [var year, var serial])
        {
            return null;
        }

        return Folding.FoldWithoutSpaces(year) + Folding.FoldWithoutSpaces(serial).PadLeft(LccnSerialLength, '0');
    }

    /// <summary>The key in 13 digits; null unless it starts with M.</summary>
    public static string? Ismn13(string key) => key.StartsWith('m') ? IsmnPrefix + key[1..] : null;

    /// <summary>The key in 13 digits; null unless it is a valid ISBN of 10.</summary>
    public static string? Isbn13(string key)
    {
        if (!IsIsbn10(key))
        {
            return null;
        }

        // ISO 2108: the digits, weighted 1, 3, 1, 3 and so on, add up to a multiple of 10.
        var body = string.Concat("978", key.AsSpan(..^1));
        var sum = 0;
        for (var at = 0; at < body.Length; at++)
        {
            var weight = at % 2 == 0 ? 1 : 3;
            sum += weight * (body[at] - '0');
        }

        var checkDigit = (10 - sum % 10) % 10;
        return body + checkDigit;
    }

    /// <summary>Whether the text is one number, with at most a label before it and a bracket after it.</summary>
    public static bool IsOnlyNumber(string text) => NumberAndQualifier().IsMatch(WithoutLabel(text));

    /// <summary>
    /// The number that opens the text. It passes over a label such as "ISBN-13:", and stops at a qualifier such as
    /// "(pbk.)" or "2 v.".
    /// </summary>
    private static string LeadingNumber(string text, int fullLength)
    {
        var key = text.Length <= LongestOnStack ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var character in WithoutLabel(text))
        {
            var isCheckLetter = character is 'x' or 'X' && length > 0;
            if (char.IsAsciiDigit(character) || Mask.Is(character) || isCheckLetter)
            {
                key[length] = char.ToLowerInvariant(character);
                length++;
                continue;
            }

            var isSpaceInNumber = character == ' ' && !IsComplete(key[..length], fullLength);
            if (!isSpaceInNumber && !IsDash(character))
            {
                break;
            }
        }

        return new string(key[..length]);
    }

    private static ReadOnlySpan<char> WithoutLabel(string text)
    {
        var opensWithDigit = text is [>= '0' and <= '9', ..];
        return opensWithDigit ? text : text.AsSpan(Label().Match(text).Length);
    }

    // The first ten digits of a longer ISBN may happen to be a valid short one.
    private static bool IsComplete(ReadOnlySpan<char> number, int fullLength)
    {
        var mayBeIsbn13 = number.StartsWith("978") || number.StartsWith("979");
        return number.Length >= fullLength || (IsIsbn10(number) && !mayBeIsbn13);
    }

    // ISO 2108: the digits, weighted 10 down to 1, add up to a multiple of 11. X stands for ten.
    private static bool IsIsbn10(ReadOnlySpan<char> key)
    {
        if (key.Length != Isbn10Length || !Digits.AreAll(key[..^1]))
        {
            return false;
        }

        var sum = 0;
        for (var at = 0; at < key.Length; at++)
        {
            var value = key[at] == 'x' ? 10 : key[at] - '0';
            sum += (Isbn10Length - at) * value;
        }

        return sum % 11 == 0;
    }

    private static bool IsDash(char character) => character is '-' or (>= '\u2010' and <= '\u2015');

    private static string BeforeSlash(string text) => text.Split('/')[0];

    [GeneratedRegex(@"^\s*((URN:)?IS[BS]N(-1[03]\b)?:?)?\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    // Digits, dashes and masks, then perhaps a bracket.
    [GeneratedRegex(@"^[-0-9xX \u2010-\u2015\uFDD0-\uFDD2]+(\(.*\))?\z")]
    private static partial Regex NumberAndQualifier();
}
