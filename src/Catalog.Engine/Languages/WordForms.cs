using System.Text;
using Catalog.Engine.Reading;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Languages;

/// <summary>
/// Finds the words of the index for which a typed word stands in the forgiving search. It serves one request.
/// </summary>
/// <remarks>
/// The index holds no stems, which would make it a quarter larger. The words that begin as the stem does are stemmed
/// when they are needed.
/// </remarks>
internal sealed class WordForms(SearchContext context)
{
    private const float SpellingWeight = 0.8f;
    private const float StemWeight = 0.7f;

    private const int ShortestStem = 3;
    private const int LongestEnding = 8;

    private readonly Dictionary<(string Fields, string Typed), List<WordForm>> known = [];

    /// <summary>The word itself, and then its other spellings and forms.</summary>
    /// <param name="fields">Where the forms are looked up.</param>
    /// <param name="typed">Something that folds to one word.</param>
    public List<WordForm> Of(string[] fields, string typed)
    {
        var key = (string.Join(' ', fields), typed);
        if (!known.TryGetValue(key, out var forms))
        {
            forms = Find(fields, typed);
            known[key] = forms;
        }

        return forms;
    }

    /// <summary>"etranger" of "l'étranger", and "risjord" of "Risjord's".</summary>
    private static string LongestSide(string typed) =>
        typed.Split('\'', '’').Select(Folding.Fold).MaxBy(side => side.Length)!;

    private static bool CanBeInflected(string word) =>
        word.Length >= ShortestStem && !word.Any(char.IsDigit) && !CommonWords.Includes(word);

    /// <summary>What all the words with that stem begin with. A stemmer may have changed the last letter.</summary>
    private static string StartOf(string stem) => stem[..Math.Max(ShortestStem, stem.Length - 1)];

    private List<WordForm> Find(string[] fields, string typed)
    {
        var word = Folding.Fold(typed);
        string[] written = [word, LongestSide(typed), Folding.Fold(Spellings.WithUmlautsSpelt(typed))];
        var spellings = written.Concat(written.Distinct().SelectMany(Spellings.Of)).Distinct().ToList();

        Dictionary<string, uint> inflections = [];
        using var walk = new TermWalk(context, fields);
        foreach (var spelling in spellings.Where(CanBeInflected))
        {
            AddInflections(spelling, walk, inflections);
        }

        return
        [
            .. spellings.Select(spelling => new WordForm(spelling, spelling == word ? 1 : SpellingWeight)),
            .. inflections
                .Where(form => !spellings.Contains(form.Key))
                .Select(form => new WordForm(form.Key, StemWeight, form.Value)),
        ];
    }

    /// <summary>Adds each word of the index that has the same stem, with the languages in which it has.</summary>
    private void AddInflections(string word, TermWalk walk, Dictionary<string, uint> inflections)
    {
        // Most languages give the same few beginnings, and the index is read once for each.
        Dictionary<string, List<string>> wordsByStart = [];
        foreach (var (language, stemmer) in LanguagesOfTheIndex())
        {
            var stem = stemmer.Stem(word);
            if (stem.Length < ShortestStem)
            {
                continue;
            }

            foreach (var start in stemmer.Prefixes.Select(prefix => prefix + StartOf(stem)))
            {
                if (!wordsByStart.TryGetValue(start, out var candidates))
                {
                    candidates = WordsThatBegin(start, walk);
                    wordsByStart[start] = candidates;
                }

                foreach (var form in candidates.Where(candidate => stemmer.Stem(candidate) == stem))
                {
                    inflections[form] = inflections.GetValueOrDefault(form) | language;
                }
            }
        }
    }

    private static List<string> WordsThatBegin(string start, TermWalk walk)
    {
        List<string> words = [];
        var prefix = Encoding.UTF8.GetBytes(start);
        for (walk.SeekFrom(prefix); walk.StartsWith(prefix); walk.Next())
        {
            var word = Encoding.UTF8.GetString(walk.Term);
            if (word.Length <= start.Length + LongestEnding && CanBeInflected(word))
            {
                words.Add(word);
            }
        }

        return words;
    }

    private IEnumerable<(uint Mask, Stemmer Stemmer)> LanguagesOfTheIndex()
    {
        var present = context.Snapshot.Segments.Aggregate(0u, (all, segment) => all | RecordLanguages.Of(segment).All);
        return Stemmers.All
            .Select((stemmer, row) => (Mask: Stemmers.MaskOf(row), Stemmer: stemmer))
            .Where(language => (language.Mask & present) != 0);
    }
}
