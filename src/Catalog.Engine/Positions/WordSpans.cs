using Catalog.Engine.Reading;
using Lucene.Net.Index;

namespace Catalog.Engine.Positions;

/// <summary>The occurrences of the one word that the reader stands on.</summary>
internal sealed class WordSpans(TermReader word) : Spans
{
    private readonly DocsAndPositionsEnum postings = word.Positions();

    public override long Cost { get; } = word.DocFrequency;

    public override void Dispose() => word.Dispose();

    protected override int Seek(int target)
    {
        if (target == TermReader.End)
        {
            return target;
        }

        return target == Doc + 1 ? postings.NextDoc() : postings.Advance(target);
    }

    protected override void ReadStretches(List<Stretch> found)
    {
        for (var left = postings.Freq; left > 0; left--)
        {
            var position = postings.NextPosition();
            found.Add(new Stretch(position, position));
        }
    }
}
