using Catalog.Engine.Languages;
using Catalog.Engine.Ranking;
using Catalog.Engine.Reading;
using Catalog.Engine.Shortcuts;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;

namespace Catalog.Engine.Searching;

/// <summary>
/// Works out how some words that find nothing together can find something. It would rather correct one word than drop
/// any. Where it must drop words, it keeps those of the record that matches best. It serves one request.
/// </summary>
internal sealed class Amender : IDisposable
{
    /// <summary>At most so many words go to the speller, since each look-up reads much of the index.</summary>
    private const int MostCorrections = 6;

    private readonly ShortcutSearcher searcher;
    private readonly SearchedFields searched;
    private readonly WordForms forms;
    private readonly Translator translator;
    private readonly Speller speller;
    private readonly FreeTextQuery text;
    private readonly List<string> words;

    /// <summary>The visible documents of each word.</summary>
    private readonly Dictionary<string, DocSet> docsOf = [];

    public Amender(ShortcutSearcher searcher, SearchedFields searched, WordForms forms, FreeTextQuery text)
    {
        this.searcher = searcher;
        this.searched = searched;
        this.forms = forms;
        this.text = text;
        translator = new Translator(searcher, searched, forms);
        var wordFields = searched.Of(text.Point.WordZones, TermList.Words);
        speller = new Speller(searcher, wordFields, searched.OfTitlesProper(text.Point));
        words = [.. text.DecidingWords().Distinct()];
    }

    /// <summary>What to do with each word that cannot stay. Null when nothing of substance would be left.</summary>
    public Dictionary<string, Amendment>? Amend()
    {
        foreach (var word in words)
        {
            docsOf[word] = Find(word);
        }

        var kept = words.FindAll(word => !docsOf[word].IsEmpty);
        if (!FindTogether(kept))
        {
            if (kept.Count == words.Count && CorrectOneWord() is { } corrected)
            {
                return corrected;
            }

            var best = BestRecord();
            kept = kept.FindAll(word => docsOf[word].Contains(best));
        }

        var amendments = CorrectOrDropTheRest(kept);
        var left = kept.Concat(amendments.Values.Select(amendment => amendment.Correction).OfType<string>());
        return HaveSubstance(left) ? amendments : null;
    }

    public void Dispose()
    {
        foreach (var docs in docsOf.Values)
        {
            docs.Dispose();
        }
    }

    /// <summary>Initials alone say nothing, and common words only as many as "to be or not" has.</summary>
    private static bool HaveSubstance(IEnumerable<string> some)
    {
        const int FewestCommonWords = 4;
        var folded = some.Select(Folding.Fold).Where(word => word is not [>= 'a' and <= 'z']).ToList();
        return folded.Count >= FewestCommonWords || !folded.TrueForAll(CommonWords.Includes);
    }

    private DocSet Find(string word) => searcher.VisibleMatches(translator.Translate(text with { Text = word }));

    /// <summary>The visible documents that have all of those words, in a new set.</summary>
    private DocSet WithAll(IEnumerable<string> some)
    {
        var docs = searcher.Context.Snapshot.AllDocs();
        searcher.Context.Visible.Narrow(docs);
        foreach (var word in some)
        {
            docs.IntersectWith(docsOf[word]);
        }

        return docs;
    }

    private bool FindTogether(List<string> some)
    {
        using var docs = WithAll(some);
        return some.Count == 0 || !docs.IsEmpty;
    }

    /// <summary>For a slip that has made another real word, as "form" for "from". The rarest is tried first.</summary>
    private Dictionary<string, Amendment>? CorrectOneWord()
    {
        foreach (var suspect in words.OrderBy(word => docsOf[word].Count()).Take(MostCorrections))
        {
            using var others = WithAll(words.Where(word => word != suspect));
            if (Correct(suspect, others, mostSlips: 1) is { } correction)
            {
                return new() { [suspect] = Amendment.CorrectTo(correction) };
            }
        }

        return null;
    }

    private int BestRecord()
    {
        using var withAnyWord = searcher.Context.Snapshot.NewSet();
        foreach (var docs in docsOf.Values)
        {
            withAnyWord.UnionWith(docs);
        }

        var ranked = new RankedWords(searcher.Context, searched, forms).Of([text]);
        using var scores = new Ranker(searcher, searched).Score(withAnyWord, ranked);
        return scores.Best(1)[0];
    }

    /// <summary>Corrects each other word to one that the records with the kept words have, or else drops it.</summary>
    private Dictionary<string, Amendment> CorrectOrDropTheRest(List<string> kept)
    {
        Dictionary<string, Amendment> amendments = [];
        using var docs = WithAll(kept);
        foreach (var word in words.Except(kept).OrderByDescending(word => word.Length))
        {
            var isUnknown = docsOf[word].IsEmpty;
            var mayCorrect = isUnknown && amendments.Count < MostCorrections;
            if (mayCorrect && Correct(word, docs, mostSlips: 2) is { } correction)
            {
                amendments[word] = Amendment.CorrectTo(correction);
                using var withCorrection = Find(correction);
                docs.IntersectWith(withCorrection);
            }
            else
            {
                amendments[word] = Amendment.Drop;
            }
        }

        return amendments;
    }

    private string? Correct(string word, DocSet among, int mostSlips) =>
        among.IsEmpty ? null : speller.Correct(Folding.Fold(word), among, mostSlips);
}
