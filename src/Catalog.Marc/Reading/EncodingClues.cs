namespace Catalog.Marc.Reading;

/// <summary>
/// Weighs whether bytes beyond ASCII are MARC-8 or Windows-1252. MARC-8's accents have the codes of Latin-1's small accented letters,
/// so what tells them apart is whether the next letter is one that takes the accent.
/// </summary>
internal struct EncodingClues
{
    private const byte FirstAccent = 0xE0;
    private const byte Grave = 0xE1;
    private const byte Tilde = 0xE4;
    private const byte Caron = 0xE9;

    // For each accent from 0xE0: the letters after it that speak for MARC-8, and those that are usual in either reading.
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

    private int beyondAscii;
    private int inLongRuns;

    /// <summary>Above zero for MARC-8, below it for Windows-1252.</summary>
    public int Balance { get; private set; }

    /// <summary>The clues against MARC-8 that may be a grave accent typed for an apostrophe.</summary>
    public int StrayGraves { get; private set; }

    /// <summary>The clues for MARC-8 that are also found in Western words: "Sáez", "Jaén", "käyttö".</summary>
    public int Weak { get; private set; }

    /// <summary>There is a byte that reads as well as é as it does as a caron: "Pérez" or "Přez".</summary>
    public bool HasDoubtfulCaron { get; private set; }

    /// <summary>Whole words lie beyond ASCII, as in Cyrillic, Greek or Chinese code pages.</summary>
    public readonly bool IsOtherScript => inLongRuns * 2 > beyondAscii;

    /// <summary>A grave, acute or circumflex stands where ISO 5426, the character set of older UNIMARC files, has it.</summary>
    public bool IsIso5426 { get; private set; }

    public void Weigh(ReadOnlySpan<byte> text)
    {
        for (int at = 0, run = 0; at < text.Length; at++)
        {
            run = text[at] < 0x80 ? 0 : run + 1;
            if (run > 0)
            {
                beyondAscii++;
                inLongRuns += run < 4 ? 0 : run == 4 ? 4 : 1;
                var before = text[..at] is [] or [.., Field.Delimiter, _] ? ' ' : (char)text[at - 1];
                var clue = Clue(before, text[at], at + 1 < text.Length ? (char)text[at + 1] : ' ');
                Balance += clue;
                IsIso5426 |= text[at] is >= 0xC1 and <= 0xC3 && char.IsAsciiLetter(before)
                    && text[(at + 1)..] is [var next, ..] && "aeiou"u8.Contains(next);
                StrayGraves += text[at] == Grave && clue < 0 ? 1 : 0;
            }
        }
    }

    private int Clue(char before, byte code, char after) => code switch
    {
        0xFC or 0xFD or 0xFF => -1,
        >= FirstAccent => AccentClue(before, code, after),
        0x88 or 0x89 or 0x8D or 0x8E => 1,
        <= 0xA0 or 0xAF or 0xBB or 0xBE or 0xBF or >= 0xC9 => -1,

        // ©, ℗, £ and ° beside numbers, as each of the two encodes them.
        0xC2 or 0xC3 when !char.IsAsciiLetter(after) && !char.IsAsciiLetter(before) => 1,
        0xA9 => char.IsAsciiLetter(before) ? 1 : -1,
        0xB9 when char.IsAsciiDigit(after) && !char.IsAsciiLetterOrDigit(before) => 1,
        0xB0 when char.IsAsciiDigit(before) => -1,
        0xC0 when char.IsAsciiDigit(before) => 1,

        // Letters such as ł, ø and æ, where Latin-1 has signs.
        (>= 0xA2 and <= 0xA7) or (>= 0xB0 and <= 0xB8) or 0xAE when char.IsAsciiLetterLower(after) => 1,
        _ => 0,
    };

    private int AccentClue(char before, byte code, char after)
    {
        if (!char.IsAsciiLetter(after))
        {
            // A second accent, a special letter or a character reference may follow; the end of a word may not.
            return after is < '\x80' and not '&' ? -1 : 0;
        }

        var (telling, either) = Accents[code - FirstAccent];
        var letter = char.ToLowerInvariant(after);
        if (telling.Contains(letter) || char.IsAsciiLetterUpper(after))
        {
            Weak += (code, after) is (Grave, 'e' or 'i' or 'o' or 'u') or (Tilde, 'y') ? 1 : 0;
            return 1;
        }

        if (!either.Contains(letter))
        {
            return -1;
        }

        // Latin-1's â, ä and é seldom come straight after these vowels.
        var followsVowel = (code == Caron ? "aeo" : code is 0xE2 or Tilde ? "aeiou" : "").Contains(char.ToLowerInvariant(before));
        HasDoubtfulCaron |= code == Caron && !followsVowel;
        Weak += code == Caron && followsVowel ? 1 : 0;
        return followsVowel ? 1 : 0;
    }
}
