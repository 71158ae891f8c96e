using Catalog.Engine.Matching;
using Catalog.Engine.Positions;
using Catalog.Engine.Reading;
using Lucene.Net.Search;

namespace Catalog.Engine.Shortcuts;

/// <summary>
/// The twin of a <see cref="PhraseQuery"/> without slop, or of a <see cref="TermSetPhraseQuery"/>. It reads a common
/// word's positions only where the rarer words still fit.
/// </summary>
internal sealed class FastPhraseQuery(Query phrase) : SpansQuery
{
    protected override Spans? Open(Segment segment, SearchContext context) => Open(phrase, segment, context);
}
