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

    /// <summary>
    /// The offset of the first filing byte. Marks around the article, ISO 6630's or Aleph's, outrank the count.
    /// </summary>
    public static int Start(ReadOnlySpan<byte> text, int count)
    {
        var afterMarks = AfterMarks(text, "\u0098"u8, "\u009C"u8) ?? AfterMarks(text, "<<"u8, ">>"u8);
        if (afterMarks is { } start)
        {
            return start;
        }

        return count == 0 ? 0 : AfterCount(text, count);
    }

    private static int? AfterMarks(ReadOnlySpan<byte> text, ReadOnlySpan<byte> opening, ReadOnlySpan<byte> closing)
    {
        if (!text.StartsWith(opening))
        {
            return null;
        }

        var end = text.IndexOf(closing);
        return end < 0 ? null : end + closing.Length;
    }

    private static int AfterCount(ReadOnlySpan<byte> text, int count)
    {
        var at = 0;
        var wordStart = 0;
        while (count > 0 && at < text.Length)
        {
            Rune.DecodeFromUtf8(text[at..], out var character, out var size);
            at += size;
            count -= CountedAs(character);
            if (!IsInWord(character))
            {
                wordStart = at;
            }
        }

        // A count that leaves nothing, or ends within a word, is a miscount, and that word files whole.
        // Hebrew and Arabic, though, join the article to its noun.
        Rune.DecodeFromUtf8(text[at..], out var next, out _);
        var isMiscount = at == text.Length || (IsInWord(next) && !IsHebrewOrArabic(next));
        if (!isMiscount)
        {
            return at;
        }

        return wordStart < text.Length ? wordStart : 0;
    }

    // A diacritic counts as a character, composed or not. A direction mark was added after the counting.
    private static int CountedAs(Rune character)
    {
        if (character.IsAscii)
        {
            return 1;
        }

        if (Rune.GetUnicodeCategory(character) == UnicodeCategory.Format)
        {
            return 0;
        }

        return Decomposition.Canonical(character)?.Length ?? 1;
    }

    private static bool IsHebrewOrArabic(Rune character) => character.Value is >= 0x590 and <= 0x6FF;

    private static bool IsInWord(Rune character) => Rune.GetUnicodeCategory(character) switch
    {
        UnicodeCategory.ModifierLetter => false,
        UnicodeCategory.NonSpacingMark => true,
        _ => Rune.IsLetterOrDigit(character),
    };
}
