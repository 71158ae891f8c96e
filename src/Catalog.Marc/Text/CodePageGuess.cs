using System.Text;

namespace Catalog.Marc.Text;

/// <summary>The code page to read a text in.</summary>
/// <param name="Doubt">What to tell the user. Null when the page is the expected one, and nothing speaks against it.
/// </param>
internal readonly record struct CodePageChoice(CodePage Page, string? Doubt);

/// <summary>
/// Judges the code page of the texts of one file that are not UTF-8. One record has few accented words, so the rest
/// of the file has a say, but not so much that it outweighs a record that plainly came from elsewhere.
/// </summary>
internal sealed class CodePageGuess
{
    // The points of oddity by which another page must beat the expected one. One slip of the keyboard gives this many.
    private const int HeadStart = Oddity.Misplaced;

    // The most points that the rest of the file can add to a page.
    private const int FileWeight = 12;

    // A file needs no more words than this to show its code page.
    private const int EnoughWords = 2000;

    // The file's oddity so far in each of the code pages.
    private readonly int[] inFile = new int[CodePage.All.Count];
    private int wordsInFile;

    /// <summary>Lets a part of the file speak, before its records are read.</summary>
    public void Preview(ReadOnlySpan<byte> text)
    {
        var words = Oddity.WordsOf(text).Take(EnoughWords).ToList();
        Learn(words, OddityInEach(words));
    }

    /// <summary>Whether the file is plainly in another page than Windows-1252, and the text is sound in it.</summary>
    public bool IsInFilesOtherPage(ReadOnlySpan<byte> text)
    {
        var least = inFile.Min();
        if (inFile[PlaceOf(CodePage.Windows1252)] - least < FileWeight)
        {
            return false;
        }

        return Oddity.Of(Oddity.WordsOf(text), CodePage.All[Array.IndexOf(inFile, least)]) < Oddity.Misplaced;
    }

    /// <param name="expected">The page that the text is taken to be in, unless it shows otherwise.</param>
    public CodePageChoice Choose(ReadOnlySpan<byte> text, CodePage expected)
    {
        var words = Oddity.WordsOf(text);
        var least = inFile.Min();
        var isSettled = wordsInFile >= EnoughWords && inFile[PlaceOf(expected)] == least;
        if (isSettled && Oddity.Of(words, expected) == 0)
        {
            return new CodePageChoice(expected, Doubt: null);
        }

        var own = OddityInEach(words);
        var best = CodePage.All.OrderBy(page => page != expected).MinBy(Points)!;
        Learn(words, own);
        return IsSenseless(words, own[PlaceOf(best)]) && EncodingSigns.HasWordInOtherScript(text)
            ? new CodePageChoice(expected, "its encoding cannot be told")
            : new CodePageChoice(best, Doubt(words, own, best, expected));

        int Points(CodePage page)
        {
            var place = PlaceOf(page);
            return own[place] + Math.Min(inFile[place] - least, FileWeight) + (page == expected ? 0 : HeadStart);
        }
    }

    private static int PlaceOf(CodePage page) => CodePage.All.Index().First(each => each.Item == page).Index;

    private static int[] OddityInEach(List<byte[]> words) => [.. CodePage.All.Select(page => Oddity.Of(words, page))];

    /// <summary>Whether even the best reading has a point for most letters, as Chinese or Japanese text has.</summary>
    private static bool IsSenseless(List<byte[]> words, int oddity) =>
        oddity > FileWeight && oddity * 4 > words.Sum(word => word.Count(code => !Ascii.IsValid(code))) * 3;

    private string? Doubt(List<byte[]> words, int[] own, CodePage chosen, CodePage expected)
    {
        if (chosen != expected && FirstDifference(words, chosen, expected) is { } telling)
        {
            return $"it seems to be in {chosen.Name}, and was read so (\"{chosen.Encoding.GetString(telling)}\")";
        }

        var rival = CodePage.All[Array.IndexOf(own, own.Min())];
        var isRuledOutByFile = inFile[PlaceOf(rival)] - inFile[PlaceOf(chosen)] >= FileWeight;
        var lead = own[PlaceOf(chosen)] - own[PlaceOf(rival)];
        if (lead > (isRuledOutByFile ? HeadStart : 0) && FirstDifference(words, chosen, rival) is { } word)
        {
            return $"it was read as {chosen.Name} (\"{chosen.Encoding.GetString(word)}\"), "
                + $"but may be in {rival.Name} (\"{rival.Encoding.GetString(word)}\")";
        }

        return null;
    }

    private static byte[]? FirstDifference(List<byte[]> words, CodePage one, CodePage other) =>
        words.Find(word => one.Encoding.GetString(word) != other.Encoding.GetString(word));

    private void Learn(List<byte[]> words, int[] oddities)
    {
        if (wordsInFile >= EnoughWords)
        {
            return;
        }

        wordsInFile += words.Count;
        for (var place = 0; place < inFile.Length; place++)
        {
            inFile[place] += oddities[place];
        }
    }
}
