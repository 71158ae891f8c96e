using System.Text;
using Catalog.Engine.Reading;
using Catalog.Engine.Shortcuts;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;

namespace Catalog.Engine.Scanning;

/// <summary>Lists terms around a start point. A term that only withheld records have is not in the list.</summary>
internal sealed class Scanner : IDisposable
{
    private readonly ShortcutSearcher searcher;
    private readonly SearchedFields searched;
    private readonly ScanQuery query;
    private readonly Translator translator;
    private readonly HeadingFinder headings;
    private readonly bool listsWords;
    private readonly TermWalk walk;

    public Scanner(ShortcutSearcher searcher, SearchedFields searched, ScanQuery query, RecordSource records)
    {
        this.searcher = searcher;
        this.searched = searched;
        this.query = query;
        translator = new Translator(searcher, searched);
        headings = new HeadingFinder(query.Point, records);
        listsWords = query is { Headings: false, Point.Kind: AccessPointKind.Text };
        var fields = query.Headings ? searched.OfHeadingsOrKeys(query.Point) : searched.OfWordsOrKeys(query.Point);
        walk = new TermWalk(searcher.Context, fields);
    }

    public ScanResult Scan()
    {
        var start = IndexKey.Fit(Encoding.UTF8.GetBytes(query.Point.KeyOf(query.Term))).ToArray();
        var wantedBefore = query.Position - 1L;
        if (wantedBefore < 0)
        {
            return new ScanResult(EntriesFrom(start, skip: -wantedBefore, query.Count), query.Position);
        }

        var earlier = EarlierTerms.Before(start, wantedBefore, walk);
        var first = earlier.Count > 0 ? earlier[^1] : start;

        // A window that ends before the start point ends where it was asked to. Any other slides on to be full.
        var gapBeforeStart = wantedBefore - query.Count;
        var count = gapBeforeStart >= 0 ? Math.Max(0, earlier.Count - gapBeforeStart) : query.Count;
        return new ScanResult(EntriesFrom(first, skip: 0, count), earlier.Count + 1);
    }

    public void Dispose() => walk.Dispose();

    private List<ScanEntry> EntriesFrom(byte[] first, long skip, long count)
    {
        List<ScanEntry> entries = [];
        for (walk.SeekFrom(first); walk.HasTerm && entries.Count < count; walk.Next())
        {
            if (!walk.IsVisible)
            {
                continue;
            }

            if (skip > 0)
            {
                skip--;
            }
            else
            {
                entries.Add(Entry());
            }
        }

        return entries;
    }

    private ScanEntry Entry()
    {
        var term = Encoding.UTF8.GetString(walk.Term);
        var count = Count(term);
        if (listsWords)
        {
            return new ScanEntry(term, Display: term, count);
        }

        var rowId = searcher.Context.Snapshot.RowId(walk.FirstDoc());
        return new ScanEntry(term, headings.Find(rowId, walk.Term.ToArray()), count);
    }

    /// <summary>How many records a search for the term finds, which may read more than the list scanned.</summary>
    private int Count(string term)
    {
        if (listsWords && !searched.MayBeKey(query.Point, term))
        {
            return walk.Count();
        }

        var match = query.Headings ? Match.Exact : Match.Words;
        return searcher.Count(translator.Translate(new TermQuery(query.Point, match, term)));
    }
}
