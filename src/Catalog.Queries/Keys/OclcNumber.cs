namespace Catalog.Index.AccessPoints;

/// <summary>Reads OCLC numbers, which are written as "(OCoLC)ocm00012345", "ocm12345" or just "12345".</summary>
internal static class OclcNumber
{
    private const string Organisation = "ocolc";

    private static readonly string[] SeriesPrefixes = ["ocm", "ocn", "ocl7", "on"];

    /// <summary>The number without its prefixes and leading zeros; empty when the text is no such number.</summary>
    public static string Bare(string text) => DigitsOfKey(Folding.FoldWithoutSpaces(text));

    /// <summary>Whether the text is a number that a prefix marks as OCLC's.</summary>
    public static bool HasPrefix(string text) => IsPrefixedNumber(Folding.FoldWithoutSpaces(text));

    /// <summary>The key "ocm00012345" as "ocolc12345"; null unless a prefix marks it as OCLC's.</summary>
    public static string? InFull(string key) => IsPrefixedNumber(key) ? Organisation + DigitsOfKey(key) : null;

    private static bool IsPrefixedNumber(string key)
    {
        var number = WithoutPrefixes(key);
        return number.Length < key.Length && Digits.AreAll(number);
    }

    private static string DigitsOfKey(string key)
    {
        var number = WithoutPrefixes(key);
        if (!Digits.AreAll(number))
        {
            return "";
        }

        var significant = number.TrimStart('0');
        return significant.IsEmpty ? "0" : significant.ToString();
    }

    private static ReadOnlySpan<char> WithoutPrefixes(ReadOnlySpan<char> key)
    {
        if (key.StartsWith(Organisation))
        {
            key = key[Organisation.Length..];
        }

        foreach (var prefix in SeriesPrefixes)
        {
            if (key.StartsWith(prefix))
            {
                return key[prefix.Length..];
            }
        }

        return key;
    }
}
