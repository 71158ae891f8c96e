using Catalog.Engine.Matching;

namespace Catalog.Engine.Positions;

/// <summary>The occurrences of any of several choices, such as the words that a truncated one stands for.</summary>
internal sealed class EitherSpans(List<Spans> choices) : Spans
{
    /// <summary>The choices that are past the current document, the nearest first.</summary>
    private readonly PriorityQueue<Spans, int> ahead = new();

    /// <summary>The choices that stand on the current document.</summary>
    private readonly List<Spans> here = [.. choices];

    public override long Cost { get; } = choices.Sum(choice => choice.Cost);

    /// <param name="choices">Null for each that the segment lacks.</param>
    public static Spans? Of(IEnumerable<Spans?> choices)
    {
        // Reading the choices opens them, and each may be another such list.
        Nesting.Check();
        return choices.OfType<Spans>().ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => new EitherSpans(several),
        };
    }

    public override void Dispose() => choices.ForEach(choice => choice.Dispose());

    protected override int Seek(int target)
    {
        foreach (var choice in here)
        {
            ahead.Enqueue(choice, choice.Advance(target));
        }

        here.Clear();
        while (ahead.Peek().Doc < target)
        {
            var behind = ahead.Dequeue();
            ahead.Enqueue(behind, behind.Advance(target));
        }

        var doc = ahead.Peek().Doc;
        while (ahead.Count > 0 && ahead.Peek().Doc == doc)
        {
            here.Add(ahead.Dequeue());
        }

        return doc;
    }

    protected override void ReadStretches(List<Stretch> found)
    {
        foreach (var choice in here)
        {
            found.AddRange(choice.Stretches());
        }

        found.Sort(Stretch.ByStart);
    }
}
