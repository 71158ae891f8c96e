using System.Text;
using System.Text.Unicode;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Writes a query in YAZ's Prefix Query Format, so that a line of the log can be tried again in yaz-client.</summary>
public static class Pqf
{
    private const int Longest = 4000;

    public static string Of(SearchQuery query) => query switch
    {
        RpnQuery rpn => Of(rpn.Root, rpn.AttributeSet),
        CqlText cql => Cut(new StringBuilder("cql:").Append(Text(cql.Text))),
        _ => $"a query of type {((OtherQuery)query).Type}",
    };

    public static string Of(Rpn root, Oid? attributeSet) =>
        Cut(Append(new StringBuilder(attributeSet is null || attributeSet == Oid.Bib1 ? "" : $"@attrset {attributeSet} ", 128), root));

    private static string Cut(StringBuilder text) => text.Length <= Longest ? text.ToString() : text.ToString(0, Longest) + "…";

    private static string Text(byte[] bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    private static StringBuilder Append(StringBuilder text, Rpn rpn) => rpn switch
    {
        _ when text.Length > Longest => text,
        Operation operation => Append(Append(text.Append(Operator(operation)), operation.Left).Append(' '), operation.Right),
        SetOperand set => AppendQuoted(text.Append("@set "), set.Name),
        _ => Append(text, (TermOperand)rpn),
    };

    private static string Operator(Operation operation) => operation switch
    {
        { Proximity: { } near } => $"@prox {(near.Exclusion ? 1 : 0)} {near.Distance} {(near.Ordered ? 1 : 0)} {near.Relation} "
            + $"{(near.IsPrivateUnit ? 'p' : 'k')} {near.Unit} ",
        { Operator: RpnOperator.And } => "@and ",
        { Operator: RpnOperator.Or } => "@or ",
        _ => "@not ",
    };

    private static StringBuilder Append(StringBuilder text, TermOperand operand)
    {
        foreach (var attribute in operand.Attributes)
        {
            text.Append(attribute.Set is null ? "@attr " : $"@attr {attribute.Set} ").Append(attribute.Type).Append('=');
            (attribute.Name is null ? text.Append(attribute.Number) : text.Append(attribute.Name)).Append(' ');
        }

        return AppendQuoted(text, operand.Term switch
        {
            TextTerm term => Text(term.Bytes),
            RangeTerm range => $"{Text(range.From.Bytes)} {Text(range.To.Bytes)}",
            _ => $"({((OtherTerm)operand.Term).Type})",
        });
    }

    private static StringBuilder AppendQuoted(StringBuilder text, string term) => term.Length > 0 && !term.AsSpan().ContainsAny(" \"\\@{")
        ? text.Append(term)
        : text.Append('"').Append(term.Replace("\\", "\\\\").Replace("\"", "\\\"")).Append('"');
}
