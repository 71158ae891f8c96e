using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>Reads one term's postings from a sealed field, where a document stands once for each position.</summary>
internal sealed class BuiltPostingsEnum : DocsAndPositionsEnum
{
    private ushort[] docs = [];
    private int[] positions = [];
    private IBits? live;
    private int doc;

    // Places among the field's occurrences.
    private int docStart;
    private int docEnd;
    private int termEnd;
    private int nextPosition;

    public override int DocID => doc;

    public override int Freq => docEnd - docStart;

    public override int StartOffset => CatalogueTerms.NotKept;

    public override int EndOffset => CatalogueTerms.NotKept;

    /// <summary>Moves to before the first document of the term of that rank.</summary>
    public void Reset(FieldPostings postings, int rank, IBits? liveDocs)
    {
        var range = postings.RangeOf(rank);
        docs = postings.Docs;
        positions = postings.Positions;
        live = liveDocs;
        doc = -1;
        docEnd = range.Start;
        termEnd = range.End;
    }

    public override int NextDoc()
    {
        while (docEnd < termEnd)
        {
            docStart = docEnd;
            nextPosition = docStart;
            doc = docs[docStart];
            do
            {
                docEnd++;
            }
            while (docEnd < termEnd && docs[docEnd] == doc);

            if (live is null || live.Get(doc))
            {
                return doc;
            }
        }

        doc = NO_MORE_DOCS;
        return doc;
    }

    public override int Advance(int target) => SlowAdvance(target);

    public override int NextPosition()
    {
        var position = positions[nextPosition];
        nextPosition++;
        return position;
    }

    public override long GetCost() => termEnd - docEnd;

    public override BytesRef? GetPayload() => null;
}
