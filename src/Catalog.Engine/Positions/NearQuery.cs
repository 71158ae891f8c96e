using Catalog.Engine.Reading;
using Catalog.Index.Queries;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Positions;

/// <summary>
/// Z39.50's proximity. Lucene's SpanNearQuery knows only "at most so far apart", where Z39.50 has six comparisons and
/// their negations, each within one MARC field.
/// </summary>
/// <param name="left">A phrase, another proximity, or an OR of those, in the same field as the right operand.</param>
/// <param name="test">Gives the distance, the comparison and the order.</param>
internal sealed class NearQuery(LuceneQuery left, LuceneQuery right, ProximityQuery test) : SpansQuery
{
    protected override Spans? Open(Segment segment, SearchContext context) => OpenAll(
        [left, right],
        operand => Open(operand, segment, context),
        both => new NearSpans(both[0], both[1], test, context));
}
