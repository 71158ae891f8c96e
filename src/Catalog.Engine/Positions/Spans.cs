using Catalog.Engine.Reading;

namespace Catalog.Engine.Positions;

/// <summary>The positions of a match's first and last word.</summary>
internal readonly record struct Stretch(int First, int Last)
{
    public static int ByStart(Stretch one, Stretch other) => one.First.CompareTo(other.First);
}

/// <summary>
/// Where a word, a phrase or a proximity occurs in one field of one segment. It first moves to a document that has
/// all the words, and only then reads their positions.
/// </summary>
internal abstract class Spans : IDisposable
{
    private readonly List<Stretch> stretches = [];
    private int docOfStretches = -1;

    /// <summary>The document that it stands on, numbered within the segment.</summary>
    public int Doc { get; private set; } = -1;

    /// <summary>About how many documents it has.</summary>
    public abstract long Cost { get; }

    /// <summary>Moves to the first document from <paramref name="target"/> on that may match.</summary>
    public int Advance(int target)
    {
        if (Doc < target)
        {
            Doc = Seek(target);
        }

        return Doc;
    }

    /// <summary>The matches in this document, in order; there may be none.</summary>
    public List<Stretch> Stretches()
    {
        if (docOfStretches != Doc)
        {
            stretches.Clear();
            ReadStretches(stretches);
            docOfStretches = Doc;
        }

        return stretches;
    }

    public abstract void Dispose();

    /// <summary>Moves all the parts to the first document that they share. The first part leads.</summary>
    protected static int Align(Spans[] parts, int target)
    {
        var doc = parts[0].Advance(target);
        var aligned = 1;
        while (aligned < parts.Length && doc != TermReader.End)
        {
            var reached = parts[aligned].Advance(doc);
            if (reached == doc)
            {
                aligned++;
            }
            else
            {
                doc = parts[0].Advance(reached);
                aligned = 1;
            }
        }

        return doc;
    }

    /// <summary>The first document from <paramref name="target"/> on that has all the words.</summary>
    protected abstract int Seek(int target);

    protected abstract void ReadStretches(List<Stretch> found);
}
