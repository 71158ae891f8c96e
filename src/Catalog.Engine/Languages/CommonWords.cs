using System.Text;
using Catalog.Index.AccessPoints;
using Lucene.Net.Analysis.Snowball;
using Lucene.Net.Analysis.Util;
using Lucene.Net.Util;

namespace Catalog.Engine.Languages;

/// <summary>
/// Snowball's English stop words, such as "of" and "what". They are searched like any other, but count for little in
/// ranking. Other languages' lists are not used, because "war" and "die" are on them.
/// </summary>
internal static class CommonWords
{
    private static readonly HashSet<string> Words = Read();

    /// <param name="word">Folded.</param>
    public static bool Includes(string word) => Words.Contains(word);

    private static HashSet<string> Read()
    {
        using var list = IOUtils.GetDecodingReader(typeof(SnowballFilter), "english_stop.txt", Encoding.UTF8);
        var words = WordlistLoader.GetSnowballWordSet(list, LuceneVersion.LUCENE_48);

        // Without their apostrophes, "we'll" and "she'd" would be the words "well" and "shed".
        return [.. words.Where<string>(word => !word.Contains('\'')).Select(Folding.Fold)];
    }
}
