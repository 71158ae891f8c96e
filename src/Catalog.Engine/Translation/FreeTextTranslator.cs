using Catalog.Engine.Languages;
using Catalog.Engine.Matching;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Translates the forgiving search. A word finds what it finds in an exact search, and more.</summary>
/// <param name="exactly">Translates a term as an exact search does.</param>
internal sealed class FreeTextTranslator(
    SearchedFields searched, WordForms forms, KeyTranslator keys, Func<TermQuery, LuceneQuery> exactly)
{
    private const int MostInitials = 3;

    public LuceneQuery Translate(FreeTextQuery query)
    {
        if (string.IsNullOrWhiteSpace(query.Text))
        {
            throw new QueryException(QueryFault.EmptyTerm, "The search term is empty.");
        }

        var deciding = query.DecidingWords();
        var words = (query.NeedsAllWords ? deciding : deciding.SelectMany(PairsOfCharacters)).Distinct().ToList();
        if (words.Count == 0)
        {
            return LuceneQueries.Nothing;
        }

        // Initials mean something only beside a name.
        var mayHaveInitials = query.NeedsAllWords && words.Count > 1;
        LuceneQuery[] each = [.. words.Select(word => Word(query.Point, word, mayHaveInitials))];
        var asWords = query.NeedsAllWords ? LuceneQueries.And(each) : LuceneQueries.Or(each);
        var asNumberWithSpaces = keys.Keys(new TermQuery(query.Point, Match.Words, query.Text.Trim()));
        return LuceneQueries.Or(asWords, asNumberWithSpaces);
    }

    /// <summary>
    /// A run of Chinese or Thai is many words, of which any one is to be enough. Where they end is not known, so each
    /// two neighbouring characters stand for one. Any other word is given as it is.
    /// </summary>
    private static IEnumerable<string> PairsOfCharacters(string typed)
    {
        var parts = Folding.Fold(typed).Split(' ');
        var isRun = parts.Length > 2 && typed.EnumerateRunes().Any(CharacterFolding.IsWordByItself);
        return isRun ? parts.Zip(parts.Skip(1), (first, second) => $"{first}-{second}") : [typed];
    }

    private LuceneQuery Word(AccessPoint point, string typed, bool mayBeInitials)
    {
        var exact = exactly(new TermQuery(point, Match.Words, typed));
        var parts = Pattern.WordsOf(typed, Truncation.None);
        if (!Array.TrueForAll(parts, part => part.IsPlain))
        {
            return exact;
        }

        var fields = searched.Of(point.WordZones, TermList.Words);
        if (parts is not [var word])
        {
            // "e-mail" finds "email".
            var joined = new WordForm(string.Concat(parts.Select(part => part.Key)));
            return joined.Word.Any(char.IsDigit) ? exact : LuceneQueries.Or(exact, new FormsQuery(fields, [joined]));
        }

        var otherForms = new FormsQuery(fields, forms.Of(fields, typed)[1..]);
        return LuceneQueries.Or(exact, otherForms, mayBeInitials ? Initials(point, word.Key) : LuceneQueries.Nothing);
    }

    /// <summary>"jrr" finds the author "Tolkien, J. R. R.".</summary>
    private LuceneQuery Initials(AccessPoint point, string word)
    {
        var author = searched.Points["author"];
        var couldBeInitials = word.Length is > 1 and <= MostInitials && word.All(char.IsLetter);
        if (!couldBeInitials || !point.TextZones.Contains(author.TextZones[0]))
        {
            return LuceneQueries.Nothing;
        }

        return exactly(new TermQuery(author, Match.Phrase, string.Join(' ', word.ToCharArray())));
    }
}
