using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// The one normaliser of index and query: lower case, no accents, no apostrophes, and words parted by single spaces.
/// In a script without spaces, each character is a word. Folding folded text changes nothing.
/// </summary>
internal static class Folding
{
    public const byte Space = (byte)' ';
    public const byte Apostrophe = (byte)'\'';
    public const byte FullStop = (byte)'.';

    private const byte Dropped = 0;
    private const int FirstNonAscii = 0x80;
    private const int LongestOnStack = 256;

    /// <summary>The byte with which every Hebrew letter starts in UTF-8.</summary>
    private const byte StartOfHebrew = 0xD7;

    /// <summary>What each ASCII character becomes: one character, or <see cref="Dropped"/>.</summary>
    private static readonly byte[] FoldedAscii = AsciiTable(keepMarks: false);

    private static readonly byte[] MarkedAscii = AsciiTable(keepMarks: true);

    /// <summary>What each character of the Basic Multilingual Plane becomes, once it has been met.</summary>
    private static readonly byte[]?[] Known = new byte[]?[char.MaxValue + 1];

    public static string Fold(string text) => Encoding.UTF8.GetString(FoldToBytes(text));

    internal static byte[] FoldToBytes(string text)
    {
        byte[] scratch = [];
        return Fold(Encoding.UTF8.GetBytes(text), ref scratch).ToArray();
    }

    /// <summary>Only the letters and digits of the folded text.</summary>
    internal static string FoldWithoutSpaces(string text)
    {
        if (text.Length > LongestOnStack || !Ascii.IsValid(text))
        {
            return string.Concat(Fold(text).Where(character => character is not (' ' or '+' or '#')));
        }

        Span<char> kept = stackalloc char[text.Length];
        var length = 0;
        foreach (var character in text)
        {
            if (char.IsAsciiLetterOrDigit(character))
            {
                kept[length] = (char)FoldedAscii[character];
                length++;
            }
        }

        var key = kept[..length];
        return key.SequenceEqual(text) ? text : new string(key);
    }

    /// <summary>Folds UTF-8 into the start of <paramref name="scratch"/>, which grows as needed.</summary>
    /// <param name="keepMarks">Apostrophes and full stops stay, for <see cref="WordVariants"/> to read.</param>
    internal static ReadOnlySpan<byte> Fold(scoped ReadOnlySpan<byte> text, ref byte[] scratch, bool keepMarks = false)
    {
        var table = keepMarks ? MarkedAscii : FoldedAscii;
        EnsureRoom(ref scratch, text.Length);
        var length = 0;
        var isAscii = true;
        while (true)
        {
            var asciiCount = AppendAscii(text, table, scratch, ref length);
            text = text[asciiCount..];
            if (text.IsEmpty)
            {
                break;
            }

            isAscii = false;
            Rune.DecodeFromUtf8(text, out var character, out var size);
            text = text[(size + QuoteAsGershayim(text))..];
            var letters = keepMarks && CharacterFolding.IsApostrophe(character) ? [Apostrophe] : SpellInUtf8(character);
            EnsureRoom(ref scratch, length + letters.Length + text.Length);
            AppendFolded(letters, scratch, ref length);
        }

        var folded = scratch.AsSpan(0, length).TrimEnd(Space);
        if (!isAscii)
        {
            folded = Hangul.Compose(folded);
        }

        return Signs.AreIn(folded) ? SettleSigns(folded, ref scratch) : folded;
    }

    private static ReadOnlySpan<byte> SettleSigns(ReadOnlySpan<byte> folded, ref byte[] scratch)
    {
        var settled = Signs.Settle(Encoding.UTF8.GetString(folded));
        EnsureRoom(ref scratch, Encoding.UTF8.GetByteCount(settled));
        var length = Encoding.UTF8.GetBytes(settled, scratch);
        return scratch.AsSpan(0, length);
    }

    /// <summary>
    /// Hebrew abbreviations are mostly typed with a quotation mark, which must not part the word. This gives the length
    /// of such a mark after the text's first letter, or 0.
    /// </summary>
    private static int QuoteAsGershayim(ReadOnlySpan<byte> text) => text switch
    {
        [StartOfHebrew, _, (byte)'"', StartOfHebrew, ..] => 1,
        [StartOfHebrew, _, 0xE2, 0x80, 0x9D, StartOfHebrew, ..] => 3, // a closing curly one
        _ => 0,
    };

    /// <summary>Folds the ASCII that opens the text, and returns how many bytes that was.</summary>
    private static int AppendAscii(ReadOnlySpan<byte> text, byte[] table, Span<byte> folded, ref int length)
    {
        // Most of all indexed text passes through this loop, so it works on locals.
        var end = length;
        var last = end == 0 ? Space : folded[end - 1];
        var at = 0;
        while (at < text.Length && text[at] < FirstNonAscii)
        {
            var letter = table[text[at]];
            at++;

            // Asking first for a repeat, which is rare, spares the processor a wrong guess at every space.
            if (letter == Dropped || (letter == last && letter == Space))
            {
                continue;
            }

            folded[end] = letter;
            end++;
            last = letter;
        }

        length = end;
        return at;
    }

    /// <summary>Appends folded letters, but no space at the start or after another.</summary>
    private static void AppendFolded(byte[] letters, byte[] folded, ref int length)
    {
        foreach (var letter in letters)
        {
            var isNeedlessSpace = letter == Space && (length == 0 || folded[length - 1] == Space);
            if (!isNeedlessSpace)
            {
                folded[length] = letter;
                length++;
            }
        }
    }

    private static void EnsureRoom(ref byte[] scratch, int size)
    {
        if (scratch.Length < size)
        {
            Array.Resize(ref scratch, Math.Max(size, 2 * scratch.Length));
        }
    }

    private static byte[] AsciiTable(bool keepMarks)
    {
        var table = new byte[FirstNonAscii];
        for (var code = 0; code < table.Length; code++)
        {
            var character = new Rune(code);
            table[code] = CharacterFolding.Spell(character) is [var letter] ? (byte)letter : Dropped;
            if (keepMarks && CharacterFolding.IsApostrophe(character))
            {
                table[code] = Apostrophe;
            }
        }

        table[FullStop] = keepMarks ? FullStop : Space;
        return table;
    }

    private static byte[] SpellInUtf8(Rune character)
    {
        if (!character.IsBmp)
        {
            return Encoding.UTF8.GetBytes(CharacterFolding.Spell(character));
        }

        ref var known = ref Known[character.Value];
        known ??= Encoding.UTF8.GetBytes(CharacterFolding.Spell(character));
        return known;
    }
}
