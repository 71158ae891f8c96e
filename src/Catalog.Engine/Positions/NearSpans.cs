using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Index.Queries;

namespace Catalog.Engine.Positions;

/// <summary>Two operands in one MARC field, at a distance in words (Z39.50 section 3.7.2).</summary>
internal sealed class NearSpans(Spans left, Spans right, ProximityQuery test, SearchContext context) : Spans
{
    // Only a field that repeats a word hundreds of times has so many pairs.
    private const int MostPairs = 10_000;

    private readonly Spans[] rarerFirst = left.Cost <= right.Cost ? [left, right] : [right, left];

    public override long Cost => rarerFirst[0].Cost;

    public override void Dispose() => Array.ForEach(rarerFirst, part => part.Dispose());

    protected override int Seek(int target) => Align(rarerFirst, target);

    protected override void ReadStretches(List<Stretch> found)
    {
        foreach (var one in left.Stretches())
        {
            context.CheckTime();
            foreach (var other in right.Stretches())
            {
                if (found.Count < MostPairs && IsMatch(one, other))
                {
                    found.Add(new Stretch(Math.Min(one.First, other.First), Math.Max(one.Last, other.Last)));
                }
            }
        }

        found.Sort(Stretch.ByStart);
    }

    private bool IsMatch(Stretch one, Stretch other)
    {
        if (WordPositions.FieldOf(one.First) != WordPositions.FieldOf(other.First))
        {
            return false;
        }

        var isInOrder = !test.Ordered || one.First <= other.First;
        var passes = isInOrder && IsAtDistance(one, other);
        return test.Excluded ? !passes : passes;
    }

    private bool IsAtDistance(Stretch one, Stretch other)
    {
        // Neighbours are 1 apart, and stretches that overlap 0.
        var gap = Math.Max(other.First - one.Last, one.First - other.Last);
        var distance = Math.Max(0, gap);
        return test.Comparison switch
        {
            Comparison.Less => distance < test.Distance,
            Comparison.LessOrEqual => distance <= test.Distance,
            Comparison.Equal => distance == test.Distance,
            Comparison.GreaterOrEqual => distance >= test.Distance,
            Comparison.Greater => distance > test.Distance,
            _ => distance != test.Distance,
        };
    }
}
