using System.Globalization;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>Finds where a title starts once its initial article is passed over.</summary>
internal static class NonFiling
{
    /// <summary>The number of characters that the field's indicator says do not file.</summary>
    public static int Count(Field field, RecordKind kind)
    {
        var indicator = (field.LinkedTag, kind) switch
        {
            ("130" or "430" or "530", RecordKind.Authority) => field.Indicator2,
            (_, RecordKind.Authority) => '0',
            ("130" or "630" or "730" or "740", _) => field.Indicator1,
            ("222" or "240" or "242" or "243" or "245" or "440" or "830", _) => field.Indicator2,
            _ => '0',
        };
        return char.IsAsciiDigit(indicator) ? indicator - '0' : 0;
    }

    /// <summary>The offset of the first filing byte. Marks around the article, ISO 6630's or Aleph's, outrank the count.</summary>
    public static int Start(ReadOnlySpan<byte> text, int count)
    {
        var closing = text.StartsWith("\u0098"u8) ? "\u009C"u8 : text.StartsWith("<<"u8) ? ">>"u8 : [];
        if (!closing.IsEmpty && text.IndexOf(closing) is var end and > 0)
        {
            return end + closing.Length;
        }

        var (at, wordStart) = (0, 0);
        while (count > 0 && at < text.Length)
        {
            Rune.DecodeFromUtf8(text[at..], out var character, out var size);
            at += size;
            wordStart = IsInWord(character) ? wordStart : at;

            // A diacritic counts as a character, composed or not. A direction mark was added after the counting.
            count -= character.IsAscii ? 1
                : Rune.GetUnicodeCategory(character) == UnicodeCategory.Format ? 0
                : Decomposition.Canonical(character)?.Length ?? 1;
        }

        // A count that ends within a word is a miscount, except in Hebrew and Arabic, which join the article to its noun.
        Rune.DecodeFromUtf8(text[at..], out var next, out _);
        return at == text.Length || (IsInWord(next) && next.Value is not (>= 0x590 and <= 0x6FF))
            ? wordStart % Math.Max(text.Length, 1)
            : at;
    }

    private static bool IsInWord(Rune character) =>
        Rune.GetUnicodeCategory(character) is var category && category != UnicodeCategory.ModifierLetter
        && (Rune.IsLetterOrDigit(character) || category == UnicodeCategory.NonSpacingMark);
}
