namespace Catalog.Engine.Positions;

/// <summary>Words side by side. The rarest leads, so a very common word in the phrase costs little.</summary>
internal sealed class PhraseSpans : Spans
{
    private readonly Spans[] rarestFirst;

    /// <summary>The place in the phrase of each of <see cref="rarestFirst"/>.</summary>
    private readonly int[] places;

    public PhraseSpans(Spans[] words)
    {
        places = [.. Enumerable.Range(0, words.Length).OrderBy(place => words[place].Cost)];
        rarestFirst = Array.ConvertAll(places, place => words[place]);
    }

    public override long Cost => rarestFirst[0].Cost;

    public override void Dispose() => Array.ForEach(rarestFirst, word => word.Dispose());

    protected override int Seek(int target) => Align(rarestFirst, target);

    // Each occurrence of the rarest word says where the phrase could lie. Each other word then rules some of those out.
    protected override void ReadStretches(List<Stretch> found)
    {
        foreach (var occurrence in rarestFirst[0].Stretches())
        {
            var first = occurrence.First - places[0];
            found.Add(new Stretch(first, first + places.Length - 1));
        }

        for (var i = 1; i < rarestFirst.Length && found.Count > 0; i++)
        {
            KeepThoseWith(rarestFirst[i].Stretches(), places[i], found);
        }
    }

    /// <summary>Keeps the candidates that have an occurrence of the word at that place. Both are in order.</summary>
    private static void KeepThoseWith(List<Stretch> occurrences, int place, List<Stretch> candidates)
    {
        var next = 0;
        var kept = 0;
        for (var i = 0; i < candidates.Count; i++)
        {
            var wanted = candidates[i].First + place;
            while (next < occurrences.Count && occurrences[next].First < wanted)
            {
                next++;
            }

            if (next < occurrences.Count && occurrences[next].First == wanted)
            {
                candidates[kept] = candidates[i];
                kept++;
            }
        }

        candidates.RemoveRange(kept, candidates.Count - kept);
    }
}
