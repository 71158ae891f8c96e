using Lucene.Net.Analysis.Ar;
using Lucene.Net.Analysis.Bg;
using Lucene.Net.Analysis.Cz;
using Lucene.Net.Analysis.De;
using Lucene.Net.Analysis.El;
using Lucene.Net.Analysis.Es;
using Lucene.Net.Analysis.Fa;
using Lucene.Net.Analysis.Fi;
using Lucene.Net.Analysis.Fr;
using Lucene.Net.Analysis.Hi;
using Lucene.Net.Analysis.Hu;
using Lucene.Net.Analysis.It;
using Lucene.Net.Analysis.Lv;
using Lucene.Net.Analysis.No;
using Lucene.Net.Analysis.Pt;
using Lucene.Net.Analysis.Ru;
using Lucene.Net.Analysis.Sv;
using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace Catalog.Engine.Languages;

/// <summary>One language's stemmer, for folded words. It is safe from any thread.</summary>
/// <param name="Codes">The MARC codes of the language, apart by spaces.</param>
internal sealed record Stemmer(string Codes, Func<string, string> Stem)
{
    /// <summary>What may stand before the stem in a word, such as Arabic's article.</summary>
    public string[] Prefixes { get; init; } = [""];
}

/// <summary>
/// Lucene's stemmers, by language. Its light ones are taken where there is a choice, since they join the forms of a
/// noun without joining different nouns. A set of languages is a mask, with a bit for each row.
/// </summary>
internal static class Stemmers
{
    /// <summary>The mask of English, which also serves the records that name no language.</summary>
    public const uint English = 1;

    public const uint AnyLanguage = uint.MaxValue;

    // A light stemmer may write a little past the end of the word.
    private const int SpareLetters = 4;

    private static readonly RussianLightStemmer Russian = new();

    public static IReadOnlyList<Stemmer> All { get; } =
    [
        new("eng", Snowball(() => new EnglishStemmer())),
        new("fre", Light(new FrenchMinimalStemmer().Stem)),
        new("ger", Light(new GermanLightStemmer().Stem)),
        new("spa", Light(new SpanishLightStemmer().Stem)),
        new("ita", Light(new ItalianLightStemmer().Stem)),
        new("por", Light(new PortugueseLightStemmer().Stem)),
        new("cat", Snowball(() => new CatalanStemmer())),
        new("rum", Snowball(() => new RomanianStemmer())),
        new("dut", Snowball(() => new DutchStemmer())),
        new("dan", Snowball(() => new DanishStemmer())),
        new("nor nob nno", Light(new NorwegianLightStemmer(NorwegianStandard.BOKMAAL).Stem)),
        new("swe", Light(new SwedishLightStemmer().Stem)),
        new("fin", Light(new FinnishLightStemmer().Stem)),
        new("hun", Light(new HungarianLightStemmer().Stem)),
        new("cze", Light(new CzechStemmer().Stem)),
        new("lav", Light(new LatvianStemmer().Stem)),
        new("tur", Snowball(() => new TurkishStemmer())),
        new("gre", Light(new GreekStemmer().Stem)),
        new("bul", Light(new BulgarianStemmer().Stem)),
        new("rus", Light(StemRussian)),
        new("ara", Light(new ArabicStemmer().Stem)) { Prefixes = ["", "ال", "وال", "بال", "كال", "فال", "لل", "و"] },
        new("per", Light(new PersianStemmer().Stem)),
        new("hin", Light(new HindiStemmer().Stem)),
    ];

    public static uint MaskOf(int row) => 1u << row;

    /// <summary>The mask of a MARC language code; 0 if the language has no stemmer.</summary>
    public static uint MaskOf(string code)
    {
        for (var row = 0; row < All.Count; row++)
        {
            if (All[row].Codes.Split(' ').Contains(code))
            {
                return MaskOf(row);
            }
        }

        return 0;
    }

    /// <param name="stem">Stems a buffer in place, and returns the new length.</param>
    private static Func<string, string> Light(Func<char[], int, int> stem) => word =>
    {
        var buffer = new char[word.Length + SpareLetters];
        word.CopyTo(buffer);
        return new string(buffer, 0, stem(buffer, word.Length));
    };

    // A Snowball stemmer holds the word that it works on.
    private static Func<string, string> Snowball(Func<SnowballProgram> create) => word =>
    {
        var stemmer = create();
        stemmer.SetCurrent(word);
        stemmer.Stem();
        return stemmer.Current;
    };

    // Folding has made и of й, by which the stemmer knows the endings of adjectives.
    private static int StemRussian(char[] word, int length)
    {
        if (word.AsSpan(0, length) is [.., 'ы' or 'о' or 'е', 'и'])
        {
            word[length - 1] = 'й';
        }

        return Russian.Stem(word, length);
    }
}
