using System.Text.RegularExpressions;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// One kind of identifier: the keys under which a value is indexed, and under which a term is sought.
/// </summary>
/// <param name="asWritten">Makes a key of a text, with no conversion.</param>
/// <param name="standard">From the text and that key, the key in its standard form; null when that is no other.</param>
internal sealed partial class KeyScheme(Func<string, string> asWritten, Func<string, string, string?>? standard = null)
{
    /// <summary>Only letters and digits count.</summary>
    public static readonly KeyScheme Plain = new(Folding.FoldWithoutSpaces);

    public static readonly KeyScheme Isbn = new(StandardNumbers.Isbn, (_, key) => StandardNumbers.Isbn13(key))
    {
        IsLeadingNumber = true,
    };

    public static readonly KeyScheme Issn = new(StandardNumbers.Issn) { IsLeadingNumber = true };
    public static readonly KeyScheme Ismn = new(Folding.FoldWithoutSpaces, (_, key) => StandardNumbers.Ismn13(key));
    public static readonly KeyScheme Lccn = new(StandardNumbers.Lccn, (text, _) => StandardNumbers.PaddedLccn(text));

    /// <summary>Record ids keep their punctuation, since "1-23" and "12-3" are two records.</summary>
    public static readonly KeyScheme RecordId = new(text => text.Replace(" ", "").ToLowerInvariant());

    /// <summary>Digits without their leading zeros. Other text has no key.</summary>
    public static readonly KeyScheme Number = new(WithoutLeadingZeros);

    public static readonly KeyScheme Oclc = new(OclcNumber.Bare);
    public static readonly KeyScheme SystemNumber = new(Folding.FoldWithoutSpaces, (_, key) => OclcNumber.InFull(key));
    public static readonly KeyScheme Link = new(text => text.Trim().ToLowerInvariant());
    public static readonly KeyScheme Doi = new(text => DoiLabel().Replace(text, "").Trim().ToLowerInvariant());
    public static readonly KeyScheme CallNumber = new(CallNumberKey.Of) { HasParts = true };

    /// <summary>The digits of yyyyMMddHHmmss, as far as the text gives them.</summary>
    public static readonly KeyScheme Date = new(DateDigits);

    /// <summary>The key has parts apart by spaces, and a term may give only the first ones.</summary>
    public bool HasParts { get; private init; }

    /// <summary>The key is the number that opens the text, whatever follows it.</summary>
    private bool IsLeadingNumber { get; init; }

    /// <summary>"2020-1-5" as "2020-01-05".</summary>
    public static string PaddedDate(string text) => LoneDigitInDate().Replace(text, "0$0");

    /// <summary>Whether the text is a number with one of OCLC's prefixes.</summary>
    public static bool IsOclc(string text) => OclcNumber.HasPrefix(text);

    /// <summary>
    /// False when the key would be made of only the start of the text, as an ISBN's would of "3d printing".
    /// </summary>
    public bool TakesAllOf(string text) => !IsLeadingNumber || StandardNumbers.IsOnlyNumber(text);

    /// <summary>The key with no conversion, which is all that a truncated term can be compared with.</summary>
    public string AsWritten(string text) => asWritten(text);

    /// <summary>The key after any conversion, such as an ISBN's to 13 digits, and before it.</summary>
    public (string Standard, string AsWritten) Keys(string text)
    {
        var key = asWritten(text);
        return (standard?.Invoke(text, key) ?? key, key);
    }

    private static string WithoutLeadingZeros(string text)
    {
        var key = Folding.FoldWithoutSpaces(text);
        return Digits.AreAll(key) ? key.TrimStart('0') : "";
    }

    private static string DateDigits(string text)
    {
        Span<char> digits = stackalloc char["yyyyMMddHHmmss".Length];
        var count = 0;
        foreach (var character in text)
        {
            if (char.IsAsciiDigit(character) && count < digits.Length)
            {
                digits[count] = character;
                count++;
            }
        }

        return new string(digits[..count]);
    }

    [GeneratedRegex(@"^\s*(doi:|https?://(dx\.)?doi\.org/)", RegexOptions.IgnoreCase)]
    private static partial Regex DoiLabel();

    [GeneratedRegex("(?<=^[0-9]{4}[-/.]([0-9]{1,2}[-/.])?)[0-9](?![0-9])")]
    private static partial Regex LoneDigitInDate();
}
