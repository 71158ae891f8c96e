using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Queries;

/// <summary>Turns one Type-1 or Type-101 query into the query model.</summary>
/// <param name="scope">Where the query will search. An ambiguous term is tried there.</param>
internal sealed class RpnTranslator(Session session, Scope scope, SearchLimits limits, Oid attributeSet)
{
    // The proximity units that we support, by their numbers in the standard.
    private const int WordUnit = 2;
    private const int ElementUnit = 8;

    private int operandCount;

    /// <exception cref="DiagnosticException">The query asks for something that is not supported.</exception>
    public Query Translate(Rpn rpn)
    {
        if (rpn is not Operation operation)
        {
            return TranslateOperand(rpn);
        }

        if (operation.Proximity is not null)
        {
            return TranslateProximity(operation, operation.Proximity);
        }

        return new BooleanQuery(OperatorOf(operation.Operator), Translate(operation.Left), Translate(operation.Right));
    }

    private static Operator OperatorOf(RpnOperator kind) => kind switch
    {
        RpnOperator.And => Operator.And,
        RpnOperator.Or => Operator.Or,
        RpnOperator.AndNot => Operator.AndNot,
        _ => throw new DiagnosticException(Condition.UnsupportedOperator, (int)kind),
    };

    private static void CheckProximity(Operation operation, Proximity test)
    {
        if (operation.Left is SetOperand || operation.Right is SetOperand)
        {
            throw new DiagnosticException(Condition.ProximityOfSets);
        }

        if (test.IsPrivateUnit || test.Unit is not (WordUnit or ElementUnit))
        {
            throw new DiagnosticException(Condition.UnsupportedProximityUnit, test.Unit);
        }

        if (!Enum.IsDefined((Comparison)test.Relation))
        {
            throw new DiagnosticException(Condition.UnsupportedProximityRelation, test.Relation);
        }

        var isSupportedDistance = test.Unit == WordUnit ? test.Distance >= 0 : AsksForSameElement(test);
        if (!isSupportedDistance)
        {
            throw new DiagnosticException(Condition.UnsupportedProximityDistance, test.Distance);
        }
    }

    private static bool AsksForSameElement(Proximity test) =>
        test is { Distance: 0, Exclusion: false }
        && (Comparison)test.Relation is Comparison.Equal or Comparison.LessOrEqual;

    private ProximityQuery TranslateProximity(Operation operation, Proximity test)
    {
        CheckProximity(operation, test);
        var left = Translate(operation.Left);
        var right = Translate(operation.Right);
        if (test.Unit == ElementUnit)
        {
            // To be in the same element is to be in one field, any number of words apart.
            return new ProximityQuery(left, right, Comparison.GreaterOrEqual, Distance: 0, Ordered: false);
        }

        return new ProximityQuery(left, right, (Comparison)test.Relation, test.Distance, test.Ordered, test.Exclusion);
    }

    private Query TranslateOperand(Rpn operand)
    {
        operandCount++;
        if (operandCount > session.Settings.MaxOperands)
        {
            throw new DiagnosticException(
                Condition.TooManyOperators, $"at most {session.Settings.MaxOperands} operands");
        }

        return operand switch
        {
            SetOperand { HasAttributes: true } set =>
                throw new DiagnosticException(Condition.UnsupportedResultAttributes, set.Name),
            SetOperand set => new SetQuery(session.Sets[set.Name].Members),
            _ => TranslateTerm((TermOperand)operand),
        };
    }

    private Query TranslateTerm(TermOperand operand)
    {
        var attributes = Bib1Attributes.Read(operand.Attributes, attributeSet, session.Points);
        return operand.Term switch
        {
            TextTerm term => TranslateText(attributes, term),
            RangeTerm ends => TranslateRange(attributes, ends),
            _ => throw new DiagnosticException(Condition.UnsupportedTermType, ((OtherTerm)operand.Term).Type),
        };
    }

    private Query TranslateText(Bib1Attributes attributes, TextTerm term)
    {
        var text = AmbiguousTerms.Likeliest(session.Readings(term), ToQuery, session.Visitor.View, scope, limits);
        return ToQuery(text);

        Query ToQuery(string reading) => Bib1Terms.ToQuery(attributes, reading);
    }

    private Query TranslateRange(Bib1Attributes attributes, RangeTerm ends)
    {
        var from = session.Readings(ends.From)[0];
        var to = session.Readings(ends.To)[0];
        return Bib1Terms.ToQuery(attributes, from, to, ends);
    }
}
