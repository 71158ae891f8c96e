using System.Text;
using System.Text.RegularExpressions;
using Catalog.Index.Queries;

namespace Catalog.Index.AccessPoints;

/// <summary>One kind of identifier: the keys under which a value is indexed, and under which a term is sought.</summary>
internal sealed partial class KeyScheme(Func<string, string> asWritten, Func<string, string, string?>? standard = null)
{
    public static readonly KeyScheme Plain = new(Squeeze);
    public static readonly KeyScheme Isbn = new(text => LeadingNumber(text, 13), (_, key) => Isbn13(key)) { IsLeadingNumber = true };
    public static readonly KeyScheme Issn = new(text => LeadingNumber(text, 8)) { IsLeadingNumber = true };
    public static readonly KeyScheme Ismn = new(Squeeze, (_, key) => key is ['m', .. var digits] ? "9790" + digits : null);
    public static readonly KeyScheme Lccn = new(text => Squeeze(text.Split('/')[0]), (text, _) => PaddedLccn(text));

    /// <summary>Record ids keep their punctuation, since "1-23" and "12-3" are two records.</summary>
    public static readonly KeyScheme RecordId = new(text => text.Replace(" ", "").ToLowerInvariant());
    public static readonly KeyScheme Number = new(text => Squeeze(text) is var key && key.All(char.IsAsciiDigit) ? key.TrimStart('0') : "");
    public static readonly KeyScheme Oclc = new(text => OclcPattern().Match(Squeeze(text)).Groups["number"].Value);
    public static readonly KeyScheme SystemNumber = new(Squeeze, (text, _) => IsOclc(text) ? "ocolc" + Oclc.AsWritten(text) : null);
    public static readonly KeyScheme Link = new(text => text.Trim().ToLowerInvariant());
    public static readonly KeyScheme Doi = new(text => DoiLabelPattern().Replace(text, "").Trim().ToLowerInvariant());
    public static readonly KeyScheme CallNumber = new(CallNumberParts) { HasParts = true };
    public static readonly KeyScheme Date = new(text => string.Concat(text.Where(char.IsAsciiDigit).Take(14)));

    /// <summary>The key has parts apart by spaces, and a term may give only the first ones.</summary>
    public bool HasParts { get; private init; }

    private bool IsLeadingNumber { get; init; }

    /// <summary>"2020-1-5" as "2020-01-05".</summary>
    public static string PaddedDate(string text) => LoneDigitPattern().Replace(text, "0$0");

    public static bool IsOclc(string text) => OclcPattern().Match(Squeeze(text)).Groups["prefix"].Length > 0;

    /// <summary>False when the key would be made of only the start of the text, as an ISBN's would of "3d printing".</summary>
    public bool TakesAllOf(string text) => !IsLeadingNumber || WholeNumberPattern().IsMatch(text[LabelPattern().Match(text).Length..]);

    /// <summary>The key with no conversion, which is all that a truncated term can be compared with.</summary>
    public string AsWritten(string text) => asWritten(text);

    /// <summary>The key after any conversion, such as an ISBN's to 13 digits, and before it.</summary>
    public (string Standard, string AsWritten) Keys(string text)
    {
        var key = asWritten(text);
        return (standard?.Invoke(text, key) ?? key, key);
    }

    private static bool IsMask(char letter) => letter is Mask.AnyRun or Mask.One or Mask.OneOrNone;

    private static string Squeeze(string text)
    {
        if (!Ascii.IsValid(text))
        {
            return Folding.Fold(text).Replace(" ", "");
        }

        var key = text.Length <= 256 ? stackalloc char[256] : new char[text.Length];
        var length = 0;
        foreach (var letter in text)
        {
            if (char.IsAsciiLetterOrDigit(letter))
            {
                key[length++] = char.ToLowerInvariant(letter);
            }
        }

        return new string(key[..length]);
    }

    // Stops at a qualifier such as "(pbk.)" or "2 v.", and passes over a label such as "ISBN-13:".
    private static string LeadingNumber(string text, int longest)
    {
        var key = new StringBuilder();
        foreach (var letter in text.AsSpan(text is [>= '0' and <= '9', ..] ? 0 : LabelPattern().Match(text).Length))
        {
            if (char.IsAsciiDigit(letter) || IsMask(letter) || (letter is 'x' or 'X' && key.Length > 0))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
            else if (letter is not ('-' or ' ' or (>= '\u2010' and <= '\u2015')) || (letter == ' ' && IsWhole(key.ToString())))
            {
                break;
            }
        }

        return key.ToString();

        bool IsWhole(string digits) => digits.Length >= longest || (IsIsbn10(digits) && digits is not ['9', '7', '8' or '9', ..]);
    }

    private static bool IsIsbn10(string key) =>
        key.Length == 10 && key[..9].All(char.IsAsciiDigit)
            && key.Select((digit, at) => (10 - at) * (digit == 'x' ? 10 : digit - '0')).Sum() % 11 == 0;

    private static string Isbn13(string key)
    {
        if (!IsIsbn10(key))
        {
            return key;
        }

        var body = "978" + key[..9];
        return body + (10 - body.Select((digit, at) => (digit - '0') * (at % 2 == 0 ? 1 : 3)).Sum() % 10) % 10;
    }

    private static string? PaddedLccn(string text) =>
        text.Split('/')[0].Split('-') is [var year, var serial] ? Squeeze(year) + Squeeze(serial).PadLeft(6, '0') : null;

    // "QA76.9.C66" and "QA 76.9 C66" both give "qa 76.9 c 66". Dewey's segmentation marks are no part of the number.
    private static string CallNumberParts(string text)
    {
        var key = new StringBuilder();
        var (previous, parted) = (' ', false);
        text = Ascii.IsValid(text) ? text : string.Join('.', text.Replace("/", "").Split('.').Select(Folding.Fold));
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            var inNumber = char.IsAsciiDigit(previous) && !parted && at + 1 < text.Length;
            if (char.IsLetterOrDigit(letter) || IsMask(letter))
            {
                parted |= char.IsDigit(letter) != char.IsDigit(previous) && !IsMask(letter) && !IsMask(previous);
                key.Append(parted && key.Length > 0 ? " " : "").Append(char.ToLowerInvariant(letter));
                (previous, parted) = (letter, false);
            }
            else if (inNumber && letter == '.' && char.IsAsciiDigit(text[at + 1]))
            {
                key.Append('.');
            }
            else
            {
                parted |= !(inNumber && letter is '/' or '\'');
            }
        }

        return key.ToString();
    }

    [GeneratedRegex(@"^\s*((URN:)?IS[BS]N(-1[03]\b)?:?)?\s*", RegexOptions.IgnoreCase)]
    private static partial Regex LabelPattern();

    [GeneratedRegex(@"^\s*(doi:|https?://(dx\.)?doi\.org/)", RegexOptions.IgnoreCase)]
    private static partial Regex DoiLabelPattern();

    [GeneratedRegex(@"^[-0-9xX \u2010-\u2015\uFDD0-\uFDD2]+(\(.*\))?\z")]
    private static partial Regex WholeNumberPattern();

    [GeneratedRegex("(?<=^[0-9]{4}[-/.]([0-9]{1,2}[-/.])?)[0-9](?![0-9])")]
    private static partial Regex LoneDigitPattern();

    [GeneratedRegex("^(?<prefix>(ocolc)?(ocm|ocn|ocl7|on)?)0*(?<number>[0-9]+)$")]
    private static partial Regex OclcPattern();
}
