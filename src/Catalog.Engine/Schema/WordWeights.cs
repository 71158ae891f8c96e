using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Schema;

/// <summary>
/// What an occurrence of a word weighs in ranking. The index keeps each word's total for a record in the place of a
/// position, so a word is scored from one list, however many zones have it.
/// </summary>
/// <remarks>
/// In the pool of all words, the total is BM25F's term frequency: each occurrence counts by its field's weight, and for
/// less in a long field. The usual lengths are fixed, so no record's weight depends on another record. In the zone of
/// the title proper, the total is the word's share of that title.
/// </remarks>
internal static class WordWeights
{
    /// <summary>The total of a word is kept in a byte.</summary>
    public const int Most = byte.MaxValue;

    /// <summary>The weight that stands for a term frequency of 1.</summary>
    public const int Unit = 20;

    /// <summary>The shares of a title's words add up to this.</summary>
    public const int WholeTitle = 240;

    /// <summary>BM25's b: how far a field's length counts.</summary>
    private const float LengthEffect = 0.5f;

    private static readonly Row MainTitle = new(Weight: 3f, UsualLength: 10);
    private static readonly Row OtherTitle = new(Weight: 1.2f, UsualLength: 6);
    private static readonly Row MainAuthor = new(Weight: 4f, UsualLength: 5);
    private static readonly Row OtherAuthor = new(Weight: 1.2f, UsualLength: 6);
    private static readonly Row Subject = new(Weight: 0.9f, UsualLength: 6, Ceiling: 0.95f);
    private static readonly Row Summary = new(Weight: 0.45f, UsualLength: 150, Ceiling: 0.6f);
    private static readonly Row Note = new(Weight: 0.3f, UsualLength: 20, Ceiling: 0.5f);

    /// <summary>The weight in the pool of each of a field's words.</summary>
    public static int InPool(Zone zone, string tag, ReadOnlySpan<byte> words)
    {
        var row = RowOf(zone, tag);
        var lengthNorm = 1 - LengthEffect + LengthEffect * CountOf(words) / row.UsualLength;
        return Math.Max(1, (int)MathF.Round(Unit * Math.Min(row.Weight / lengthNorm, row.Ceiling)));
    }

    public static int ShareOfTitle(ReadOnlySpan<byte> words) =>
        Math.Max(1, (int)MathF.Round((float)WholeTitle / CountOf(words)));

    private static Row RowOf(Zone zone, string tag) => (zone.Name, tag) switch
    {
        ("title", "245") => MainTitle,
        ("title", "505") => Note,
        ("title", _) => OtherTitle,
        ("author", ['1', _, _]) => MainAuthor,
        ("author", _) => OtherAuthor,
        ("subject", _) => Subject,
        ("abstract", _) => Summary,
        _ => Note,
    };

    private static int CountOf(ReadOnlySpan<byte> words) => words.Count(Folding.Space) + 1;

    /// <param name="Ceiling">It keeps a short note below a subject, and a short subject below an author.</param>
    private readonly record struct Row(float Weight, int UsualLength, float Ceiling = float.MaxValue);
}
