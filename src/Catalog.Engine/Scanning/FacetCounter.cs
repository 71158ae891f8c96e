using System.Text;
using Catalog.Engine.Reading;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Scanning;

namespace Catalog.Engine.Scanning;

/// <summary>Finds the commonest headings among some documents, by reading all of an access point's terms.</summary>
/// <param name="members">Sees only the documents to be counted.</param>
internal sealed class FacetCounter(SearchContext members, SearchedFields searched, RecordSource records)
{
    /// <summary>The commonest first, and those of equal count in the order of the index.</summary>
    public List<ScanEntry> Commonest(AccessPoint point, int count)
    {
        using var walk = new TermWalk(members, searched.OfHeadingsOrKeys(point));
        var commonest = CountAll(walk).OrderByDescending(entry => entry.Records).Take(count);

        var headings = new HeadingFinder(point, records);
        List<ScanEntry> entries = [];
        foreach (var (term, withTerm) in commonest)
        {
            walk.SeekFrom(term);
            var display = headings.Find(members.Snapshot.RowId(walk.FirstDoc()), term);
            entries.Add(new ScanEntry(Encoding.UTF8.GetString(term), display, withTerm));
        }

        return entries;
    }

    private static List<(byte[] Term, int Records)> CountAll(TermWalk walk)
    {
        List<(byte[] Term, int Records)> counts = [];
        for (walk.SeekFrom([]); walk.HasTerm; walk.Next())
        {
            var count = walk.Count();
            if (count > 0)
            {
                counts.Add((walk.Term.ToArray(), count));
            }
        }

        return counts;
    }
}
