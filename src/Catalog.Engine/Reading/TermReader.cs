using System.Collections.Concurrent;
using Catalog.Engine.FlatPostings;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Reading;

/// <summary>
/// The terms and postings of one field in one segment. Lucene's enumerators are costly to make, so disposing keeps them for reuse.
/// </summary>
internal sealed class TermReader(string fieldName, Terms source, ConcurrentQueue<TermReader> spares) : IDisposable
{
    public const int End = DocIdSetIterator.NO_MORE_DOCS;

    private const int MostSpares = 32;

    private readonly TermsEnum terms = source.GetEnumerator();
    private readonly BytesRef sought = new();
    private DocsEnum? docs;
    private DocsAndPositionsEnum? positions;

    public string Field => fieldName;

    public Segment Segment { get; private set; } = null!;

    public ReadOnlySpan<byte> Term => terms.Term is var term ? term.Bytes.AsSpan(term.Offset, term.Length) : [];

    /// <summary>Deleted and withheld documents count too.</summary>
    public int DocFrequency => terms.DocFreq;

    public TermReader Within(Segment segment)
    {
        Segment = segment;
        return this;
    }

    public bool Seek(byte[] term) => terms.SeekExact(Sought(term));

    /// <summary>Moves to that term or the first after it; false when there is none.</summary>
    public bool SeekFrom(byte[] term) => terms.SeekCeil(Sought(term)) != TermsEnum.SeekStatus.END;

    public bool Next() => terms.MoveNext();

    /// <summary>The term's documents, numbered within the segment.</summary>
    public DocsEnum Docs() => docs = terms.Docs(null, docs, DocsFlags.NONE);

    public DocsAndPositionsEnum Positions() => positions = terms.DocsAndPositions(null, positions, DocsAndPositionsFlags.NONE);

    public void AddTo(DocSet set)
    {
        var (postings, start) = (Docs(), Segment.Start);
        if (postings is PostingsReader flat)
        {
            flat.AddTo(set.Words, start);
            return;
        }

        for (var doc = postings.NextDoc(); doc != End; doc = postings.NextDoc())
        {
            set.Add(start + doc);
        }
    }

    public void Dispose()
    {
        Segment = null!;
        if (spares.Count < MostSpares)
        {
            spares.Enqueue(this);
        }
    }

    private BytesRef Sought(byte[] term)
    {
        (sought.Bytes, sought.Length) = (term, term.Length);
        return sought;
    }
}
