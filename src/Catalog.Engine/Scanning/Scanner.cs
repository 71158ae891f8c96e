using System.Numerics;
using System.Text;
using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;

namespace Catalog.Engine.Scanning;

/// <summary>Lists terms around a start point. A term that only withheld records have is not in the list.</summary>
/// <param name="display">The catalogued form of a key, from the document given.</param>
internal sealed class Scanner(Search search, Translator translator, ScanQuery query, Func<int, byte[], string> display) : IDisposable
{
    private const int Stride = 64;

    private readonly bool listsWords = query is { Headings: false, Point.Kind: AccessPointKind.Text };
    private readonly TermWalk walk = new(search, query.Point.Kind != AccessPointKind.Text
        ? translator.Fields(query.Point.KeyZones, TermList.Headings)
        : query.Headings
            ? translator.Fields(query.Point.TextZones, TermList.Headings)
            : translator.Fields(query.Point.WordZones, TermList.Words));

    public ScanResult Scan()
    {
        var start = IndexKey.Fit(Encoding.UTF8.GetBytes(query.Point.KeyOf(query.Term))).ToArray();
        var earlier = Before(start, query.Position - 1L);
        var skip = Math.Max(0, 1L - query.Position);

        // The window ends where it was asked to if that is before the start point; otherwise it slides on to be full.
        var wanted = query.Position > query.Count ? Math.Max(0, earlier.Count - (query.Position - 1L - query.Count)) : query.Count;
        List<ScanEntry> entries = [];
        for (var more = wanted > 0 && walk.SeekFrom(earlier.Count > 0 ? earlier[^1] : start); more; more = entries.Count < wanted
            && walk.Next())
        {
            if (walk.IsVisible && skip-- <= 0)
            {
                entries.Add(Entry());
            }
        }

        return new ScanResult(entries, query.Position < 1 ? query.Position : earlier.Count + 1);
    }

    /// <summary>The terms that most of the visible records have.</summary>
    public List<ScanEntry> Commonest()
    {
        List<(byte[] Term, int Count)> counts = [];
        for (var more = walk.SeekFrom([]); more; more = walk.Next())
        {
            counts.Add((walk.Term.ToArray(), walk.Count()));
        }

        return
        [
            .. from entry in counts.Where(entry => entry.Count > 0).OrderByDescending(entry => entry.Count).Take(query.Count)
               where walk.SeekFrom(entry.Term)
               select new ScanEntry(Encoding.UTF8.GetString(entry.Term), display(walk.FirstDoc(), entry.Term), entry.Count),
        ];
    }

    public void Dispose() => walk.Dispose();

    private static BigInteger Number(ReadOnlySpan<byte> term) =>
        new BigInteger(term, isUnsigned: true, isBigEndian: true) << (8 * (IndexKey.MaxLength - term.Length));

    private static byte[] Term(BigInteger number)
    {
        var digits = number.ToByteArray(isUnsigned: true, isBigEndian: true);
        return [.. ((byte[])[.. new byte[IndexKey.MaxLength - digits.Length], .. digits]).AsSpan().TrimEnd((byte)0)];
    }

    // Where the search for a term reads more than the list that is scanned, the count is that search's own.
    private ScanEntry Entry()
    {
        var term = Encoding.UTF8.GetString(walk.Term);
        var count = listsWords && !translator.MayBeKey(query.Point, term)
            ? walk.Count()
            : translator.Translate(new TermQuery(query.Point, query.Headings ? Match.Exact : Match.Words, term)).Count(search);
        return new ScanEntry(term, listsWords ? term : display(walk.FirstDoc(), walk.Term.ToArray()), count);
    }

    /// <summary>Up to so many visible terms before that one, the nearest first.</summary>
    private List<byte[]> Before(byte[] term, long count)
    {
        List<byte[]> found = [];
        while (found.Count < count && Preceding(term) is [var first, ..] stretch)
        {
            found.AddRange(stretch.Where(entry => entry.Visible).Select(entry => entry.Term).Reverse()
                .Take((int)Math.Min(int.MaxValue, count - found.Count)));
            term = first.Term;
        }

        return found;
    }

    // Lucene's terms can only be walked forwards, so bisection finds a place from which the term is a short walk away.
    private List<(byte[] Term, bool Visible)> Preceding(byte[] term)
    {
        List<(byte[] Term, bool Visible)> stretch = [];
        var (from, high) = (Array.Empty<byte>(), Number(term));
        while (true)
        {
            var more = walk.SeekFrom(from);
            if (more && walk.Term.SequenceCompareTo(term) < 0)
            {
                for (stretch.Clear(); more && walk.Term.SequenceCompareTo(term) < 0 && stretch.Count <= Stride; more = walk.Next())
                {
                    stretch.Add((walk.Term.ToArray(), walk.IsVisible));
                }
            }
            else
            {
                high = Number(from);
            }

            if (stretch.Count <= Stride)
            {
                return stretch;
            }

            var low = Number(stretch[^1].Term);
            from = Term((low + high) / 2);
        }
    }
}
