using System.Globalization;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>Numeric character references: &amp;#x00E9; and &amp;#233;.</summary>
internal static class CharacterReferences
{
    public const int MaxLength = 12;

    /// <summary>Reads the reference with which the text starts. One to a control character is left as text.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out Rune rune, out int length)
    {
        rune = default;
        length = text.StartsWith("&#"u8) ? text[..Math.Min(text.Length, MaxLength)].IndexOf((byte)';') + 1 : 0;
        if (length < 4)
        {
            return false;
        }

        var isHexadecimal = (char)text[2] is 'x' or 'X';
        var digits = text[(isHexadecimal ? 3 : 2)..(length - 1)];
        return int.TryParse(digits, isHexadecimal ? NumberStyles.AllowHexSpecifier : NumberStyles.None, null, out var value)
            && Rune.TryCreate(value, out rune)
            && !IsUnwanted(rune);
    }

    /// <summary>Control characters, except the two that mark non-filing text, and the two that XML forbids.</summary>
    public static bool IsUnwanted(Rune rune) => rune.Value is < 0x20 or (>= 0x7F and <= 0x9F and not (0x98 or 0x9C)) or 0xFFFE or 0xFFFF;
}
