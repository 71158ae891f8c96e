using System.Collections.Concurrent;
using Catalog.Engine.FlatPostings;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Reading;

/// <summary>
/// Reads the terms and postings of one field in one segment. Lucene's enumerators are costly to make, so disposing a
/// reader puts it among the spares for the next search.
/// </summary>
internal sealed class TermReader(string fieldName, Terms source, ConcurrentQueue<TermReader> spares) : IDisposable
{
    /// <summary>The document number that follows a term's last document.</summary>
    public const int End = DocIdSetIterator.NO_MORE_DOCS;

    private const int MostSpares = 32;

    private readonly TermsEnum terms = source.GetEnumerator();
    private DocsEnum? docs;
    private DocsAndPositionsEnum? positions;

    public string Field => fieldName;

    /// <summary>Set by the segment that hands the reader out, since each snapshot numbers it anew.</summary>
    public Segment Segment { get; set; } = null!;

    /// <summary>The term that it stands on; valid until it moves.</summary>
    public ReadOnlySpan<byte> Term
    {
        get
        {
            var term = terms.Term;
            return term.Bytes.AsSpan(term.Offset, term.Length);
        }
    }

    /// <summary>How many documents have the term. Deleted and withheld ones count too.</summary>
    public int DocFrequency => terms.DocFreq;

    /// <summary>The term's place in the field's list. The first is 0.</summary>
    public int Ordinal => (int)terms.Ord;

    public void MoveTo(int ordinal) => terms.SeekExact(ordinal);

    /// <summary>Moves to that term; false when there is none.</summary>
    public bool Seek(BytesRef term) => terms.SeekExact(term);

    /// <summary>Moves to that term or the first after it; false when there is none.</summary>
    public bool SeekFrom(BytesRef term) => terms.SeekCeil(term) != TermsEnum.SeekStatus.END;

    public bool Next() => terms.MoveNext();

    /// <summary>The term's documents, numbered within the segment.</summary>
    public DocsEnum Docs()
    {
        docs = terms.Docs(liveDocs: null, reuse: docs, DocsFlags.NONE);
        return docs;
    }

    public DocsAndPositionsEnum Positions()
    {
        positions = terms.DocsAndPositions(liveDocs: null, reuse: positions, DocsAndPositionsFlags.NONE);
        return positions;
    }

    /// <summary>Adds the term's documents, the deleted and withheld ones too.</summary>
    public void AddTo(DocSet set)
    {
        var postings = Docs();
        var start = Segment.Start;
        if (postings is PostingsReader flat)
        {
            flat.AddTo(set.Words, start);
            return;
        }

        while (postings.NextDoc() != End)
        {
            set.Add(start + postings.DocID);
        }
    }

    public void Dispose()
    {
        // A spare must not keep an old snapshot alive.
        Segment = null!;
        if (spares.Count < MostSpares)
        {
            spares.Enqueue(this);
        }
    }
}
