using System.Text;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

internal static class QueryReader
{
    public static SearchQuery Read(BerValue query) => query.Tag.Choice switch
    {
        1 or 101 => new RpnQuery(query.At(0).Oid(), Structure(query.At(1))),
        104 when query.Find(Tag.Oid)?.Oid() == Oid.Cql => new CqlText((query.Find(0) ?? query[1]).Bytes()),
        _ => new OtherQuery(query.Tag.Number),
    };

    public static TermOperand Operand(BerValue operand) => new(operand[44].Members(Attribute), Term(operand.At(1)));

    public static AttributeElement Attribute(BerValue element)
    {
        var (type, set) = (element[120].Integer(), element.Find(1)?.Oid());
        return element.Find(121) is { } number
            ? new AttributeElement(type, number.Integer(), Set: set)
            : element[224][1].Members(value => value) switch
            {
                [{ Tag.Choice: 1 } name] => new AttributeElement(type, 0, name.Text(), set),
                [var only] => new AttributeElement(type, only.Integer(), Set: set),
                _ => new AttributeElement(type, 0, Set: set, IsList: true),
            };
    }

    private static Rpn Structure(BerValue rpn)
    {
        if (rpn.Tag.Choice == 0)
        {
            var operand = rpn.Inner;
            return operand.Tag.Choice switch
            {
                102 => Operand(operand),
                31 => new SetOperand(operand.Text(), HasAttributes: false),
                214 => new SetOperand(operand[31].Text(), HasAttributes: true),
                _ => throw new BerException($"{operand.Tag} is no operand."),
            };
        }

        var choice = rpn[46].Inner;
        var kind = (RpnOperator)choice.Tag.Choice;
        return new Operation(kind, Structure(rpn.At(0)), Structure(rpn.At(1)), kind == RpnOperator.Proximity ? Proximity(choice) : null);
    }

    private static Proximity Proximity(BerValue test) =>
        new(test.Find(1)?.Boolean() ?? false, test[2].Integer(), test[3].Boolean(), test[4].Integer(), test[5].Inner.Integer(),
            test[5].Inner.Tag.Choice != 1);

    private static Term Term(BerValue term) => term.Tag.Choice switch
    {
        45 or 216 or 218 or 221 => new TextTerm(term.Bytes()),
        215 => new TextTerm(Encoding.ASCII.GetBytes($"{term.Long()}")),
        217 => new OtherTerm("oid"),
        219 when term.Find(Tag.Oid)?.Oid() == Oid.MultipleTerms
            && term[0].Inner.Members(EndPoint) is [(TextTerm from, var includesFrom), (TextTerm to, var includesTo)] =>
            new RangeTerm(from, includesFrom, to, includesTo),
        219 => new OtherTerm("external"),
        220 => new OtherTerm("integerAndUnit"),
        _ => throw new BerException($"{term.Tag} is no term."),
    };

    private static (Term, bool) EndPoint(BerValue point) => (Term(point[1].Inner), point.Find(2)?.Boolean() ?? true);
}
