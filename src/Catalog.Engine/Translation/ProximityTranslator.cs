using Catalog.Engine.Matching;
using Catalog.Engine.Positions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Translates a proximity, whose operands are words, phrases, other proximities, or ORs of those.</summary>
internal sealed class ProximityTranslator(SearchedFields searched, PhraseTranslator phrases)
{
    /// <summary>The query for the documents in which a proximity can occur: those with all its operands.</summary>
    public static Query WithoutDistances(Query operand) => operand switch
    {
        ProximityQuery near =>
            new BooleanQuery(Operator.And, WithoutDistances(near.Left), WithoutDistances(near.Right)),
        BooleanQuery either =>
            either with { Left = WithoutDistances(either.Left), Right = WithoutDistances(either.Right) },
        _ => operand,
    };

    public LuceneQuery Translate(ProximityQuery proximity)
    {
        var zones = SharedZones(proximity);
        if (zones.Length == 0)
        {
            throw new QueryException(
                QueryFault.UnsupportedProximity, "Proximity needs words or phrases of one and the same text index.");
        }

        var fields = searched.Of(zones, TermList.Words);
        return LuceneQueries.InAnyField(fields, Operand(proximity, fields).Invoke);
    }

    /// <summary>The zones that every part of the operand searches; none when a part cannot be in a proximity.</summary>
    private static Zone[] SharedZones(Query operand) => operand switch
    {
        TermQuery { Match: Match.Words or Match.Phrase, Point.Kind: AccessPointKind.Text } term => term.Point.TextZones,
        ProximityQuery near => SharedZones(near.Left, near.Right),
        BooleanQuery { Operator: Operator.Or } either => SharedZones(either.Left, either.Right),
        _ => [],
    };

    private static Zone[] SharedZones(Query left, Query right)
    {
        Nesting.Check();
        return [.. SharedZones(left).Intersect(SharedZones(right))];
    }

    private FieldQuery Operand(Query operand, string[] fields)
    {
        Nesting.Check();
        return operand switch
        {
            TermQuery term => phrases.Translate(fields, Pattern.WordsOf(term.Text, term.Truncation)),
            ProximityQuery near => Near(near, fields),
            _ => Either((BooleanQuery)operand, fields),
        };
    }

    private FieldQuery Near(ProximityQuery near, string[] fields)
    {
        var left = Operand(near.Left, fields);
        var right = Operand(near.Right, fields);
        return field => new NearQuery(left(field), right(field), near);
    }

    private FieldQuery Either(BooleanQuery either, string[] fields)
    {
        var left = Operand(either.Left, fields);
        var right = Operand(either.Right, fields);
        return field => LuceneQueries.Or(left(field), right(field));
    }
}
