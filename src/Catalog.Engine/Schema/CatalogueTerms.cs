using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Schema;

/// <summary>
/// What the terms of all our fields have in common, in memory and on disk: byte order, perhaps positions, and no
/// statistics of the whole field.
/// </summary>
internal abstract class CatalogueTerms(bool hasPositions) : Terms
{
    /// <summary>Lucene's value for a statistic or an offset that is not kept.</summary>
    public const int NotKept = -1;

    public sealed override IComparer<BytesRef> Comparer => TermBytes.Order;

    public sealed override long SumTotalTermFreq => NotKept;

    public sealed override long SumDocFreq => NotKept;

    public sealed override int DocCount => NotKept;

    public sealed override bool HasFreqs => hasPositions;

    public sealed override bool HasOffsets => false;

    public sealed override bool HasPositions => hasPositions;

    public sealed override bool HasPayloads => false;
}
