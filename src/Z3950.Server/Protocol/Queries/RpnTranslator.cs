using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Queries;

/// <summary>Turns one Type-1 or Type-101 query into the query model.</summary>
internal sealed class RpnTranslator(Session session, Scope scope, SearchLimits limits, Oid attributeSet)
{
    private const int WordUnit = 2;
    private const int ElementUnit = 8;

    private int operands;

    public Query Translate(Rpn rpn) => rpn switch
    {
        Operation { Proximity: { } test } near => Proximity(near, test),
        Operation operation => new BooleanQuery(OperatorOf(operation.Operator), Translate(operation.Left), Translate(operation.Right)),
        _ when ++operands > session.Settings.MaxOperands =>
            throw new DiagnosticException(Condition.TooManyOperators, $"at most {session.Settings.MaxOperands} operands"),
        SetOperand { HasAttributes: true } restricted =>
            throw new DiagnosticException(Condition.UnsupportedResultAttributes, restricted.Name),
        SetOperand earlier => new SetQuery(session.Sets[earlier.Name].Members),
        _ => Operand((TermOperand)rpn),
    };

    private static Operator OperatorOf(RpnOperator kind) => kind switch
    {
        RpnOperator.And => Operator.And,
        RpnOperator.Or => Operator.Or,
        RpnOperator.AndNot => Operator.AndNot,
        _ => throw new DiagnosticException(Condition.UnsupportedOperator, (int)kind),
    };

    private Query Operand(TermOperand operand)
    {
        var attributes = Bib1Attributes.Read(operand.Attributes, attributeSet, session.Points);
        return operand.Term switch
        {
            TextTerm term =>
                Likeliest(session.Readings(term), text => Bib1Terms.ToQuery(attributes, text), session.Visitor.View, scope, limits),
            RangeTerm ends => Bib1Terms.ToQuery(attributes, session.Readings(ends.From)[0], session.Readings(ends.To)[0], ends),
            _ => throw new DiagnosticException(Condition.UnsupportedTermType, ((OtherTerm)operand.Term).Type),
        };
    }

    /// <summary>Bytes that are both Latin-1 and MARC-8 are read the first way that finds anything.</summary>
    public static Query Likeliest(string[] readings, Func<string, Query> parse, View view, Scope scope, SearchLimits limits)
    {
        return parse(readings is [var only] ? only : Array.Find(readings, Finds) ?? readings[0]);

        bool Finds(string text)
        {
            using var trial = view.Search(scope, parse(text), limits);
            return trial.Count > 0;
        }
    }

    private ProximityQuery Proximity(Operation near, Proximity test) => test switch
    {
        _ when near.Left is SetOperand || near.Right is SetOperand => throw new DiagnosticException(Condition.ProximityOfSets),
        { IsPrivateUnit: true } or { Unit: not (WordUnit or ElementUnit) } =>
            throw new DiagnosticException(Condition.UnsupportedProximityUnit, test.Unit),
        _ when !Enum.IsDefined((Comparison)test.Relation) =>
            throw new DiagnosticException(Condition.UnsupportedProximityRelation, test.Relation),
        { Unit: WordUnit, Distance: >= 0 } =>
            new(Translate(near.Left), Translate(near.Right), (Comparison)test.Relation, test.Distance, test.Ordered, test.Exclusion),

        // In the same field, at any distance.
        { Unit: ElementUnit, Distance: 0, Relation: (int)Comparison.Equal or (int)Comparison.LessOrEqual, Exclusion: false } =>
            new(Translate(near.Left), Translate(near.Right), Comparison.GreaterOrEqual, 0, Ordered: false),
        _ => throw new DiagnosticException(Condition.UnsupportedProximityDistance, test.Distance),
    };
}
