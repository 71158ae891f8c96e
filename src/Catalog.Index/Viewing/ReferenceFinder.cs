using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.Viewing;

/// <summary>Gives the free texts of a query the see-references that their words spell.</summary>
internal sealed class ReferenceFinder(AuthorityFile authorities, AccessPointTable points)
{
    // A pasted citation has its names near the start, and each run of words costs a look-up.
    private const int MostWords = 30;
    private const int LongestRun = 10;

    /// <summary>The authority records that one text may lead to.</summary>
    private const int MostRecords = 50;

    public Query Complete(Query query) => query switch
    {
        FreeTextQuery text => text with { References = ReferencesOf(text) },
        BooleanQuery both => both with { Left = Complete(both.Left), Right = Complete(both.Right) },
        _ => query,
    };

    /// <summary>Each run of neighbouring words by its key, the longest first.</summary>
    private static List<(LinkKey Key, Range Words)> Runs(List<string> typed)
    {
        var words = typed.Take(MostWords).Select(ReferenceKeys.WordsOf).ToArray();
        List<(LinkKey, Range)> runs = [];
        for (var length = Math.Min(words.Length, LongestRun); length > 0; length--)
        {
            for (var start = 0; start + length <= words.Length; start++)
            {
                var run = start..(start + length);
                runs.Add((ReferenceKeys.OfWords(words[run].SelectMany(parts => parts)), run));
            }
        }

        return runs;
    }

    private List<SeeReference> ReferencesOf(FreeTextQuery text)
    {
        var typed = text.DecidingWords();
        var runs = Runs(typed);
        var records = authorities.Find(authorities.WithKeys(runs.Select(run => run.Key)), MostRecords);

        // A surname counts only when it is all that was typed, and is not so common that it names nobody.
        var surname = ReferenceKeys.OfSurname(typed.SelectMany(ReferenceKeys.WordsOf));
        if (authorities.Find(authorities.WithKeys([surname]), MostRecords + 1) is { Count: <= MostRecords } persons)
        {
            runs.Add((surname, Range.All));
            records.AddRange(persons);
        }

        List<SeeReference> references = [];
        foreach (var authority in records.DistinctBy(found => found.RowId).Select(found => found.Record.Description))
        {
            var keys = ReferenceKeys.OfSeeReferences(authority).ToHashSet();
            if (runs.FindAll(run => keys.Contains(run.Key)) is [var longest, ..])
            {
                references.Add(Reference(text, [.. typed], longest.Words, authority));
            }
        }

        return references;
    }

    private SeeReference Reference(FreeTextQuery text, string[] typed, Range run, MarcRecord authority)
    {
        var titles = authorities.TitlesOf(authority);
        if (text.Point != points.Any)
        {
            titles = new BooleanQuery(Operator.And, titles, HeadingIn(text.Point, authority));
        }

        var otherWords = typed.Except(typed[run]).ToList();
        if (text.NeedsAllWords && otherWords.Count > 0)
        {
            titles = new BooleanQuery(Operator.And, titles, text with { Text = string.Join(' ', otherWords) });
        }

        return new SeeReference(typed[run], authority.Title(), titles);
    }

    /// <summary>The records that have the heading's name or title there. A subject search finds no author.</summary>
    private Query HeadingIn(AccessPoint point, MarcRecord authority) => authority.Fields
        .Where(field => field.Tag[0] == '1')
        .SelectMany(field => field.Each("at"))
        .Select(part => new TermQuery(point, Match.Phrase, part))
        .Aggregate(authorities.WithKeys([]), (either, phrase) => new BooleanQuery(Operator.Or, either, phrase));
}
