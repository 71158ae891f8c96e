using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>
/// Weighs whether bytes beyond ASCII are MARC-8 or Windows-1252. MARC-8's accents have the codes of Latin-1's small
/// accented letters, so what tells them apart is whether the next letter is one that takes the accent.
/// </summary>
internal struct EncodingClues
{
    private const int ForMarc8 = 1;
    private const int NoClue = 0;
    private const int ForWindows1252 = -1;

    // Codes of MARC-8.
    private const byte FirstAccent = 0xE0;
    private const byte Grave = 0xE1;
    private const byte Acute = 0xE2;
    private const byte Tilde = 0xE4;
    private const byte Caron = 0xE9;

    // For each accent from 0xE0: the letters after it that speak for MARC-8, and those that are usual in either
    // reading.
    private static readonly (string Telling, string Either)[] Accents =
    [
        ("aeiouy", ""), // hook above, à
        ("aeiou", "ny"), // grave, á
        ("aeiouyz", "cnsgklr"), // acute, â
        ("aiuwy", "eocghjs"), // circumflex, ã
        ("aeoy", "niu"), // tilde, ä
        ("aeiouy", "ngr"), // macron, å
        ("aeiou", "g"), // breve, æ
        ("zcgmnsy", "ei"), // dot above, ç
        ("aeiouy", ""), // diaeresis, è
        ("", "cszrendtlghaioujk"), // caron, é
        ("au", ""), // ring, ê
        ("izkp", "tsdgnoc"), // first half of a ligature, ë
        ("aeuoh", "sigzn"), // second half, ì
        ("", "dtlkgcnpsabefhijmoqruvwxyz"), // high comma, í
        ("ou", ""), // double acute, î
        ("", "mnlaeiou"), // candrabindu, ï
        ("ct", "sgklnrezhd"), // cedilla, ð
        ("", "aeiuo"), // ogonek, ñ
        ("hdtszaeiouyk", "mnrlbv"), // dot below, ò
        ("h", "stzdlu"), // two dots below, ó
        ("r", "l"), // ring below, ô
        ("hg", ""), // double underline, õ
        ("", "hkstdnlrzgcbaeiou"), // underline, ö
        ("stcgklnr", ""), // comma below, ÷
        ("o", ""), // right cedilla, ø
        ("h", ""), // half circle below, ù
        ("", "nt"), // first half of a double tilde, ú
        ("g", ""), // second half, û
        ("", ""), // ü
        ("", ""), // ý
        ("gk", "aeiouhlmnptc"), // high centred comma, þ
        ("", ""), // ÿ
    ];

    // The bytes beyond ASCII, and those of them in runs as long as a word.
    private int beyondAscii;
    private int inLongRuns;

    /// <summary>Above zero for MARC-8, below it for Windows-1252.</summary>
    public int Balance { get; private set; }

    /// <summary>The clues against MARC-8 that may be a grave accent typed for an apostrophe.</summary>
    public int StrayGraves { get; private set; }

    /// <summary>The clues for MARC-8 that are also found in Western words: "Sáez", "Jaén", "käyttö".</summary>
    public int Weak { get; private set; }

    /// <summary>The <see cref="Balance"/> without the <see cref="Weak"/> clues.</summary>
    public readonly int FirmBalance => Balance - Weak;

    /// <summary>There is a byte that reads as well as é as it does as a caron: "Pérez" or "Přez".</summary>
    public bool HasDoubtfulCaron { get; private set; }

    /// <summary>Whole words lie beyond ASCII, as in Cyrillic, Greek or Chinese code pages.</summary>
    public readonly bool IsOtherScript => inLongRuns * 2 > beyondAscii;

    /// <summary>
    /// A grave, acute or circumflex stands where ISO 5426, the character set of older UNIMARC files, has it.
    /// </summary>
    public bool IsIso5426 { get; private set; }

    public static EncodingClues Of(ReadOnlySpan<byte> text)
    {
        var clues = new EncodingClues();
        clues.Weigh(text);
        return clues;
    }

    /// <summary>Adds the clues of the text to those found so far.</summary>
    public void Weigh(ReadOnlySpan<byte> text)
    {
        var run = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (Ascii.IsValid(text[at]))
            {
                run = 0;
                continue;
            }

            run++;
            CountInRun(run);
            var startsText = text[..at] is [] or [.., Field.Delimiter, _];
            var before = startsText ? ' ' : (char)text[at - 1];
            var after = at + 1 < text.Length ? (char)text[at + 1] : ' ';
            WeighCode(before, text[at], after);
        }
    }

    /// <summary>The vowels that Latin-1's reading of the code (â, ä or é) seldom comes straight after.</summary>
    private static string UnlikelyVowelsBefore(byte code) => code switch
    {
        Caron => "aeo",
        Acute or Tilde => "aeiou",
        _ => "",
    };

    private void CountInRun(int run)
    {
        beyondAscii++;
        if (run == EncodingSigns.OtherScriptRun)
        {
            inLongRuns += run;
        }
        else if (run > EncodingSigns.OtherScriptRun)
        {
            inLongRuns++;
        }
    }

    private void WeighCode(char before, byte code, char after)
    {
        var clue = Clue(before, code, after);
        Balance += clue;
        if (code == Grave && clue == ForWindows1252)
        {
            StrayGraves++;
        }

        var isIso5426Accent = code is >= 0xC1 and <= 0xC3;
        IsIso5426 |= isIso5426Accent && char.IsAsciiLetter(before) && "aeiou".Contains(after);
    }

    private int Clue(char before, byte code, char after) => code switch
    {
        // ü, ý and ÿ, where MARC-8 has no accent.
        0xFC or 0xFD or 0xFF => ForWindows1252,
        >= FirstAccent => AccentClue(before, code, after),

        // Code page 850's ê, ë, ì, í, ó, ú and ñ within a word, where MARC-8 has marks and capitals.
        0x88 or 0x8D or (>= 0xA1 and <= 0xA4) when char.IsAsciiLetterLower(before) => ForWindows1252,
        0x89 when char.IsAsciiLetterLower(before) && char.IsAsciiLetterLower(after) => ForWindows1252,

        // MARC-8's four control codes, and then the codes that it does not use.
        0x88 or 0x89 or 0x8D or 0x8E => ForMarc8,
        <= 0xA0 or 0xAF or 0xBB or 0xBE or 0xBF or >= 0xC9 => ForWindows1252,

        // ©, ℗, £ and ° beside numbers, as each of the two encodes them.
        0xC2 or 0xC3 when !char.IsAsciiLetter(after) && !char.IsAsciiLetter(before) => ForMarc8,
        0xA9 => char.IsAsciiLetter(before) ? ForMarc8 : ForWindows1252,
        0xB9 when char.IsAsciiDigit(after) && !char.IsAsciiLetterOrDigit(before) => ForMarc8,
        0xB0 when char.IsAsciiDigit(before) => ForWindows1252,
        0xC0 when char.IsAsciiDigit(before) => ForMarc8,

        // Letters such as ł, ø and æ, where Latin-1 has signs.
        (>= 0xA2 and <= 0xA7) or (>= 0xB0 and <= 0xB8) or 0xAE when char.IsAsciiLetterLower(after) => ForMarc8,
        _ => NoClue,
    };

    private int AccentClue(char before, byte code, char after)
    {
        if (!char.IsAsciiLetter(after))
        {
            // A second accent, a special letter or a character reference may follow; the end of a word may not.
            var endsWord = char.IsAscii(after) && after != '&';
            return endsWord ? ForWindows1252 : NoClue;
        }

        var (telling, either) = Accents[code - FirstAccent];
        var letter = char.ToLowerInvariant(after);
        if (telling.Contains(letter) || char.IsAsciiLetterUpper(after))
        {
            var isAlsoWestern = (code == Grave && "eiou".Contains(after)) || (code == Tilde && after == 'y');
            if (isAlsoWestern)
            {
                Weak++;
            }

            return ForMarc8;
        }

        if (!either.Contains(letter))
        {
            return ForWindows1252;
        }

        if (!UnlikelyVowelsBefore(code).Contains(char.ToLowerInvariant(before)))
        {
            HasDoubtfulCaron |= code == Caron;
            return NoClue;
        }

        if (code == Caron)
        {
            Weak++;
        }

        return ForMarc8;
    }
}
