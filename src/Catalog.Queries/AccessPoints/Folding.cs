using System.Globalization;
using System.Text;
using Catalog.Index.Queries;
using Catalog.Marc.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// The one normaliser of index and query: lower case, no accents, no apostrophes, and words parted by single spaces.
/// Each Chinese, Japanese or Korean character is a word. Folding folded text changes nothing.
/// </summary>
internal static class Folding
{
    public const byte Space = (byte)' ';

    private const byte Dropped = 0;

    private static readonly byte[] Ascii =
        [.. Enumerable.Range(0, 128).Select(code => char.IsAsciiLetterOrDigit((char)code) ? (byte)char.ToLowerInvariant((char)code)
            : code is '\'' or '`' ? Dropped
            : Space)];

    private static readonly byte[]?[] Known = new byte[]?[0x10000];

    private static readonly Dictionary<int, string> Spellings = new()
    {
        ['æ'] = "ae",
        ['œ'] = "oe",
        ['ø'] = "o",
        ['đ'] = "d",
        ['ð'] = "d",
        ['ł'] = "l",
        ['ß'] = "ss",
        ['ẞ'] = "ss",
        ['þ'] = "th",
        ['ı'] = "i",
        ['ħ'] = "h",
        ['ς'] = "σ",
        ['‘'] = "",
        ['’'] = "",
        ['´'] = "",
        ['ـ'] = "",
        ['׳'] = "",
        ['״'] = "",
    };

    public static string Fold(string text) => Encoding.UTF8.GetString(FoldToBytes(text));

    internal static byte[] FoldToBytes(string text)
    {
        byte[] scratch = [];
        return Fold(Encoding.UTF8.GetBytes(text), ref scratch).ToArray();
    }

    /// <summary>Folds UTF-8 into <paramref name="scratch"/>, which grows as needed.</summary>
    internal static ReadOnlySpan<byte> Fold(ReadOnlySpan<byte> text, ref byte[] scratch)
    {
        var folded = WithRoom(ref scratch, text.Length);
        var (length, last, ascii) = (0, Space, Ascii);
        for (var at = 0; at < text.Length;)
        {
            if (text[at] < 0x80)
            {
                var letter = ascii[text[at++]];
                if (letter != Dropped && (letter != Space || last != Space))
                {
                    folded[length++] = last = letter;
                }

                continue;
            }

            Rune.DecodeFromUtf8(text[at..], out var character, out var size);
            at += size;
            var letters = character.IsBmp
                ? Known[character.Value] ??= Encoding.UTF8.GetBytes(Spell(character))
                : Encoding.UTF8.GetBytes(Spell(character));
            folded = WithRoom(ref scratch, length + letters.Length + text.Length - at);
            foreach (var letter in letters)
            {
                if (letter != Space || last != Space)
                {
                    folded[length++] = last = letter;
                }
            }
        }

        return JoinHangul(folded[..(length > 0 && last == Space ? length - 1 : length)]);
    }

    private static Span<byte> WithRoom(ref byte[] scratch, int size)
    {
        if (scratch.Length < size)
        {
            Array.Resize(ref scratch, Math.Max(size, 2 * scratch.Length));
        }

        return scratch;
    }

    private static string Spell(Rune character)
    {
        if (Spellings.TryGetValue(character.Value, out var spelling))
        {
            return spelling;
        }

        if (Decomposition.Compatible(character) is { } parts)
        {
            return string.Concat(parts.EnumerateRunes().Select(Spell));
        }

        var lower = Rune.ToLowerInvariant(character);
        return character.Value switch
        {
            < 0x80 => Ascii[character.Value] == Dropped ? "" : ((char)Ascii[character.Value]).ToString(),
            _ when lower != character => Spell(lower),
            Mask.AnyRun or Mask.One or Mask.OneOrNone => character.ToString(),
            0x98 or 0x9C or (>= 0x2B0 and <= 0x2FF) => "", // non-filing marks; alif, ayn, soft and hard signs
            _ => Rune.GetUnicodeCategory(character) switch
            {
                UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark when MarksAreVowels(character) =>
                    character.ToString(),
                UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark => "",
                UnicodeCategory.Format => "",
                UnicodeCategory.DecimalDigitNumber => Rune.GetNumericValue(character).ToString(),
                _ when !Rune.IsLetter(character) && !Rune.IsNumber(character) => " ",
                _ => IsWordByItself(character) ? $" {character} " : character.ToString(),
            },
        };
    }

    // The scripts of South and South-East Asia.
    private static bool MarksAreVowels(Rune character) => character.Value is (>= 0x900 and <= 0x109F) or (>= 0x1780 and <= 0x17FF);

    private static bool IsWordByItself(Rune character) =>
        character.Value is (>= 0x1100 and <= 0x11FF) or (>= 0x2E80 and <= 0x9FFF) or (>= 0xAC00 and <= 0xD7A3)
            or (>= 0xF900 and <= 0xFAFF) or >= 0x20000;

    // Decomposed Korean spells a syllable as two or three jamo (Unicode 3.12), each folded to a word above.
    private static Span<byte> JoinHangul(Span<byte> folded)
    {
        if (folded.IndexOf([(byte)0xE1, (byte)0x84]) < 0)
        {
            return folded;
        }

        var joined = new StringBuilder();
        foreach (var letter in Encoding.UTF8.GetString(folded))
        {
            var before = joined.Length >= 2 ? joined[^2] : ' ';
            var syllable = (before, letter) switch
            {
                ( >= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') => 0xAC00 + ((before - 0x1100) * 21 + letter - 0x1161) * 28,
                ( >= '\uAC00' and <= '\uD7A3', >= '\u11A8' and <= '\u11C2') when (before - 0xAC00) % 28 == 0 => before + letter - 0x11A7,
                _ => 0,
            };
            joined.Length -= syllable == 0 ? 0 : 2;
            joined.Append(syllable == 0 ? letter : (char)syllable);
        }

        return folded[..Encoding.UTF8.GetBytes(joined.ToString(), folded)];
    }
}
