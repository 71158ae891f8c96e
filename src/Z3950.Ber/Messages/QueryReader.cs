using System.Text;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>
/// Reads the query of a Search request, and the operands and attributes that Scan and Sort share with it.
/// </summary>
internal static class QueryReader
{
    public static SearchQuery Read(BerValue query)
    {
        if (query.Tag.Choice is Tags.Query.Type1 or Tags.Query.Type101)
        {
            return new RpnQuery(AttributeSet: query.At(0).Oid(), Root: ReadRpn(query.At(1)));
        }

        if (query.Tag.Choice == Tags.Query.Type104 && query.Find(Tag.Oid)?.Oid() == Oid.Cql)
        {
            var text = query.Find(Tags.External.SingleAsn1Type) ?? query[Tags.External.OctetAligned];
            return new CqlText(text.Bytes());
        }

        return new OtherQuery(query.Tag.Number);
    }

    public static TermOperand ReadTermOperand(BerValue operand)
    {
        var attributes = operand[Tags.AttributeList].Members(ReadAttribute);
        return new TermOperand(attributes, ReadTerm(operand.At(1)));
    }

    public static AttributeElement ReadAttribute(BerValue element)
    {
        var type = element[Tags.Attribute.Type].Integer();
        var set = element.Find(Tags.Attribute.Set)?.Oid();
        if (element.Find(Tags.Attribute.NumericValue) is { } number)
        {
            return new AttributeElement(type, number.Integer(), Set: set);
        }

        var values = element[Tags.Attribute.ComplexValue][Tags.Attribute.List].Members(value => value);
        if (values is not [var only])
        {
            return new AttributeElement(type, Number: 0, Set: set, IsList: true);
        }

        return only.Tag.Choice == Tags.Attribute.String
            ? new AttributeElement(type, Number: 0, only.Text(), set)
            : new AttributeElement(type, only.Integer(), Set: set);
    }

    private static Rpn ReadRpn(BerValue rpn)
    {
        if (rpn.Tag.Choice == Tags.Rpn.Operand)
        {
            return ReadOperand(rpn.Inner);
        }

        // RpnOperator is numbered as the alternatives of this CHOICE are.
        var choice = rpn[Tags.Rpn.Operator].Inner;
        var kind = (RpnOperator)choice.Tag.Choice;
        var left = ReadRpn(rpn.At(0));
        var right = ReadRpn(rpn.At(1));
        var proximity = kind == RpnOperator.Proximity ? ReadProximity(choice) : null;
        return new Operation(kind, left, right, proximity);
    }

    private static Rpn ReadOperand(BerValue operand) => operand.Tag.Choice switch
    {
        Tags.AttributesPlusTerm => ReadTermOperand(operand),
        Tags.ResultSetId => new SetOperand(operand.Text(), HasAttributes: false),
        Tags.Rpn.ResultSetPlusAttributes => new SetOperand(operand[Tags.ResultSetId].Text(), HasAttributes: true),
        _ => throw new BerException($"{operand.Tag} is no operand."),
    };

    private static Proximity ReadProximity(BerValue test) => new(
        Exclusion: test.Find(Tags.Proximity.Exclusion)?.Boolean() ?? false,
        Distance: test[Tags.Proximity.Distance].Integer(),
        Ordered: test[Tags.Proximity.Ordered].Boolean(),
        Relation: test[Tags.Proximity.RelationType].Integer(),
        Unit: test[Tags.Proximity.UnitCode].Inner.Integer(),
        IsPrivateUnit: test[Tags.Proximity.UnitCode].Inner.Tag.Choice != Tags.Proximity.KnownUnit);

    private static Term ReadTerm(BerValue term) => term.Tag.Choice switch
    {
        Tags.Term.General or Tags.Term.CharacterString => new TextTerm(term.Bytes()),
        Tags.Term.DateTime or Tags.Term.Null => new TextTerm(term.Bytes()),
        Tags.Term.Numeric => new TextTerm(Encoding.ASCII.GetBytes($"{term.Long()}")),
        Tags.Term.External => ReadExternalTerm(term),
        Tags.Term.Oid => new OtherTerm("oid"),
        Tags.Term.IntegerAndUnit => new OtherTerm("integerAndUnit"),
        _ => throw new BerException($"{term.Tag} is no term."),
    };

    /// <summary>
    /// The only external term that we know is a range: MultipleSearchTerms-2 with two text end points.
    /// </summary>
    private static Term ReadExternalTerm(BerValue external)
    {
        if (external.Find(Tag.Oid)?.Oid() == Oid.MultipleTerms)
        {
            var ends = external[Tags.External.SingleAsn1Type].Inner.Members(ReadEndPoint);
            if (ends is [{ Term: TextTerm from }, { Term: TextTerm to }])
            {
                return new RangeTerm(from, ends[0].IsIncluded, to, ends[1].IsIncluded);
            }
        }

        return new OtherTerm("external");
    }

    private static (Term Term, bool IsIncluded) ReadEndPoint(BerValue point)
    {
        var term = ReadTerm(point[Tags.EndPoint.Term].Inner);
        var isIncluded = point.Find(Tags.EndPoint.IsIncluded)?.Boolean() ?? true;
        return (term, isIncluded);
    }
}
