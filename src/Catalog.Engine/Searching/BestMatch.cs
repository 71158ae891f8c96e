using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;

namespace Catalog.Engine.Searching;

/// <summary>What makes a hit a better match for the words that were typed.</summary>
internal static class BestMatch
{
    private const int MostWords = 10;

    /// <summary>
    /// The tests of the tiers, the best first: a title of just those words, then all of them in the title and author.
    /// </summary>
    public static List<Query> Tiers(string typed, AccessPointTable points)
    {
        var title = points["title"];
        var author = points["author"];
        List<Query> tiers = [new TermQuery(title, Match.Exact, typed)];

        var words = typed.Split(' ').Where(IsSearchWord).Take(MostWords).Select(InTitleOrAuthor).ToList();
        if (words.Count > 0)
        {
            tiers.Add(words.Aggregate((all, word) => new BooleanQuery(Operator.And, all, word)));
        }

        return tiers;

        Query InTitleOrAuthor(string word) => new BooleanQuery(
            Operator.Or, new TermQuery(title, Match.Words, word), new TermQuery(author, Match.Words, word));
    }

    private static bool IsSearchWord(string word) =>
        word.Any(char.IsLetterOrDigit) && !word.Equals("and", StringComparison.OrdinalIgnoreCase);
}
