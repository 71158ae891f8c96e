using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Engine.Shortcuts;
using Lucene.Net.Util;
using Lucene.Net.Util.Automaton;

namespace Catalog.Engine.Searching;

/// <summary>Finds the word of the index that a misspelt word was most likely meant to be.</summary>
/// <param name="fields">Where words are looked up.</param>
/// <param name="titleFields">A record counts for more if it has the word there.</param>
internal sealed class Speller(ShortcutSearcher searcher, string[] fields, string[] titleFields)
{
    private const int RecordsPerTitle = 10;
    private const int ShortestWord = 3;
    private const int ShortestWithTwoSlips = 6;
    private const int LongestWord = 40;

    /// <summary>
    /// Of the words that are fewest slips away, the one that most of those documents have. A slip is a letter that is
    /// wrong, missing or added, or two that are swapped. Null if there is none.
    /// </summary>
    /// <param name="word">Folded.</param>
    /// <param name="among">Visible documents, so that no word of a withheld record is ever given.</param>
    public string? Correct(string word, DocSet among, int mostSlips)
    {
        if (word.Length is < ShortestWord or > LongestWord || !word.All(char.IsLetter))
        {
            return null;
        }

        var allowed = word.Length < ShortestWithTwoSlips ? 1 : mostSlips;
        for (var slips = 1; slips <= allowed; slips++)
        {
            var best = Neighbours(word, slips)
                .Select(neighbour => (Word: neighbour, Records: Likelihood(neighbour, among)))
                .OrderByDescending(neighbour => neighbour.Records)
                .FirstOrDefault();
            if (best.Records > 0)
            {
                return best.Word;
            }
        }

        return null;
    }

    private SortedSet<string> Neighbours(string word, int slips)
    {
        var nearWords = new LevenshteinAutomata(word, withTranspositions: true).ToAutomaton(slips);
        var automaton = new CompiledAutomaton(nearWords, finite: true, simplify: false);
        SortedSet<string> neighbours = new(StringComparer.Ordinal);
        foreach (var segment in searcher.Context.Snapshot.Segments)
        {
            foreach (var terms in fields.Select(segment.Reader.GetTerms).Where(terms => terms is not null))
            {
                searcher.Context.CheckTime();
                var found = automaton.GetTermsEnum(terms);
                while (found.MoveNext())
                {
                    neighbours.Add(found.Term.Utf8ToString());
                }
            }
        }

        neighbours.Remove(word);
        return neighbours;
    }

    private int Likelihood(string word, DocSet among)
    {
        var records = Count(word, fields, among);
        return records == 0 ? 0 : records + RecordsPerTitle * Count(word, titleFields, among);
    }

    private int Count(string word, string[] inFields, DocSet among)
    {
        using var docs = searcher.AllMatches(LuceneQueries.Terms(inFields, [new BytesRef(word)]));
        docs.IntersectWith(among);
        return docs.Count();
    }
}
