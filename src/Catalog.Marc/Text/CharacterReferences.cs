using System.Globalization;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>Numeric character references: &amp;#x00E9; and &amp;#233;.</summary>
internal static class CharacterReferences
{
    public const int MaxLength = 12;

    public static ReadOnlySpan<byte> Opening => "&#"u8;

    /// <summary>Reads the reference with which the text starts. One to a control character is left as text.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out Rune rune, out int length)
    {
        rune = default;
        length = 0;
        if (!text.StartsWith(Opening))
        {
            return false;
        }

        var semicolon = text[..Math.Min(text.Length, MaxLength)].IndexOf((byte)';');
        if (semicolon <= Opening.Length)
        {
            return false;
        }

        length = semicolon + 1;
        var number = text[Opening.Length..semicolon];
        return (char)number[0] is 'x' or 'X'
            ? TryParse(number[1..], NumberStyles.AllowHexSpecifier, out rune)
            : TryParse(number, NumberStyles.None, out rune);
    }

    /// <summary>The character with that number, unless there is none or it is <see cref="IsUnwanted"/>.</summary>
    public static bool TryParse(ReadOnlySpan<byte> digits, NumberStyles style, out Rune rune)
    {
        rune = default;
        return int.TryParse(digits, style, null, out var value) && Rune.TryCreate(value, out rune) && !IsUnwanted(rune);
    }

    /// <summary>Whether a record may not hold the character: a control character, or one that XML forbids.</summary>
    public static bool IsUnwanted(Rune rune)
    {
        var marksNonFilingText = rune.Value is '\u0098' or '\u009C';
        var isForbiddenInXml = rune.Value is '\uFFFE' or '\uFFFF';
        return (Rune.IsControl(rune) && !marksNonFilingText) || isForbiddenInXml;
    }
}
