using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using static Testing.Records;

namespace Catalog.Engine.Tests.Searching;

/// <summary>Random records and queries, from so few letters that most queries find something.</summary>
internal sealed class RandomSearches(int seed, AccessPointTable points)
{
    public static readonly string[] Databases = ["MAIN", "LAW"];

    private static readonly string[] TextPoints = ["title", "author", "any"];

    private readonly Random random = new(seed);

    public IndexDocument Document(int rowId)
    {
        var marc = Book(
            $"r{rowId}",
            Fixed(Year()),
            $"100 1_ $a{Words(most: 2)}",
            $"245 00 $a{Words(most: 6)}",
            $"246 3_ $a{Words(most: 3)}");
        var record = new IndexedRecord($"r{rowId}", marc, Items: [], Serials: []);
        return new IndexDocument(rowId, Changed: rowId, OneOf(Databases), record);
    }

    public Query Query(int depth)
    {
        if (depth > 0 && random.Next(3) > 0)
        {
            return new BooleanQuery(Any<Operator>(), Query(depth - 1), Query(depth - 1));
        }

        return OneOf<Func<Query>>(Term, Term, Term, MaskedTerm, Years, Proximity, () => new AllRecords())();
    }

    public string Word() => random.GetString("aaabbcd", random.Next(1, 4));

    private TermQuery Term() => new(points[OneOf(TextPoints)], Any<Match>(), Words(most: 3), Any<Truncation>());

    private TermQuery MaskedTerm()
    {
        var mask = OneOf(Mask.One, Mask.OneOrNone, Mask.AnyRun);
        return new TermQuery(points[OneOf(TextPoints)], Any<Match>(), $"{Words(most: 2)}{mask}{Word()}");
    }

    private RangeQuery Years() => new(points["year"], Year(), Year(), OneOf(true, false), OneOf(true, false));

    private ProximityQuery Proximity()
    {
        var left = new TermQuery(points["title"], Match.Phrase, Words(most: 2), Any<Truncation>());
        var right = new TermQuery(points["title"], Match.Words, Word());
        return new ProximityQuery(left, right, Any<Comparison>(), random.Next(4), Ordered: OneOf(true, false));
    }

    private string Words(int most) => string.Join(' ', Enumerable.Range(0, random.Next(most) + 1).Select(_ => Word()));

    private string Year() => $"{random.Next(1990, 2000)}";

    private T Any<T>()
        where T : struct, Enum => OneOf(Enum.GetValues<T>());

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
