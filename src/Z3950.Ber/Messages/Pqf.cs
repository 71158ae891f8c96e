using System.Text;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>
/// Writes a query in YAZ's Prefix Query Format, so that a line of the log can be tried again in yaz-client.
/// </summary>
public static class Pqf
{
    private const int UsualLength = 128;
    private const int Longest = 4000;
    private const string CharactersToQuote = " \"\\@{";

    public static string Of(SearchQuery query) => query switch
    {
        RpnQuery rpn => Of(rpn.Root, rpn.AttributeSet),
        CqlText cql => Cut(new StringBuilder("cql:").Append(UndeclaredText.Decode(cql.Text))),
        _ => $"a query of type {((OtherQuery)query).Type}",
    };

    public static string Of(Rpn root, Oid? attributeSet)
    {
        var text = new StringBuilder(UsualLength);
        if (attributeSet is not null && attributeSet != Oid.Bib1)
        {
            text.Append($"@attrset {attributeSet} ");
        }

        Append(text, root);
        return Cut(text);
    }

    private static string Cut(StringBuilder text) =>
        text.Length <= Longest ? text.ToString() : text.ToString(0, Longest) + "…";

    private static void Append(StringBuilder text, Rpn rpn)
    {
        if (text.Length > Longest)
        {
            return;
        }

        switch (rpn)
        {
            case Operation operation:
                text.Append(OperatorOf(operation));
                Append(text, operation.Left);
                text.Append(' ');
                Append(text, operation.Right);
                break;
            case SetOperand set:
                text.Append("@set ");
                AppendQuoted(text, set.Name);
                break;
            default:
                AppendOperand(text, (TermOperand)rpn);
                break;
        }
    }

    private static string OperatorOf(Operation operation) => operation switch
    {
        { Proximity: { } proximity } => ProximityOperator(proximity),
        { Operator: RpnOperator.And } => "@and ",
        { Operator: RpnOperator.Or } => "@or ",
        _ => "@not ",
    };

    private static string ProximityOperator(Proximity proximity)
    {
        var exclusion = proximity.Exclusion ? 1 : 0;
        var ordered = proximity.Ordered ? 1 : 0;
        var unitKind = proximity.IsPrivateUnit ? 'p' : 'k';
        return $"@prox {exclusion} {proximity.Distance} {ordered} {proximity.Relation} {unitKind} {proximity.Unit} ";
    }

    private static void AppendOperand(StringBuilder text, TermOperand operand)
    {
        foreach (var attribute in operand.Attributes)
        {
            AppendAttribute(text, attribute);
        }

        AppendQuoted(text, TextOf(operand.Term));
    }

    private static void AppendAttribute(StringBuilder text, AttributeElement attribute)
    {
        text.Append("@attr ");
        if (attribute.Set is not null)
        {
            text.Append($"{attribute.Set} ");
        }

        text.Append(attribute.Type).Append('=');
        if (attribute.Name is null)
        {
            text.Append(attribute.Number);
        }
        else
        {
            text.Append(attribute.Name);
        }

        text.Append(' ');
    }

    private static string TextOf(Term term) => term switch
    {
        TextTerm text => UndeclaredText.Decode(text.Bytes),
        RangeTerm range => $"{TextOf(range.From)} {TextOf(range.To)}",
        _ => $"({((OtherTerm)term).Type})",
    };

    /// <summary>Appends a term or a name, in quotes if it needs them.</summary>
    private static void AppendQuoted(StringBuilder text, string term)
    {
        if (term.Length > 0 && !term.AsSpan().ContainsAny(CharactersToQuote))
        {
            text.Append(term);
            return;
        }

        var escaped = term.Replace("\\", "\\\\").Replace("\"", "\\\"");
        text.Append('"').Append(escaped).Append('"');
    }
}
