using System.Text;
using System.Text.Unicode;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>
/// Writes a query in YAZ's Prefix Query Format, so that a line of the log can be tried again in yaz-client.
/// </summary>
public static class Pqf
{
    /// <summary>Marks a query of type 104, which is logged as it came.</summary>
    internal const string CqlPrefix = "cql:";

    private const int UsualLength = 128;
    private const int Longest = 4000;
    private const string CharactersToQuote = " \"\\@{";

    public static string Of(SearchQuery query) => query switch
    {
        RpnQuery rpn => Of(rpn.Root, rpn.AttributeSet),
        CqlText cql => Cut(new StringBuilder(CqlPrefix).Append(UndeclaredText.Decode(cql.Text))),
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

    internal static bool IsCut(string logged) => logged is { Length: Longest + 1 } and [.., '…'];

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

        if (operand.Term is TextTerm { Bytes: var bytes } && !IsPlainText(bytes))
        {
            AppendEscaped(text, bytes);
        }
        else
        {
            AppendQuoted(text, TextOf(operand.Term));
        }
    }

    private static bool IsPlainText(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && !bytes.ContainsAnyInRange((byte)0, (byte)(' ' - 1));

    /// <summary>Bytes that may be Latin-1 or MARC-8 are kept as they are, so that a replay finds the same.</summary>
    private static void AppendEscaped(StringBuilder text, byte[] term)
    {
        text.Append('"');
        foreach (var value in term.Take(Longest))
        {
            var isPlain = (char)value is >= ' ' and <= '~' and not ('"' or '\\');
            text.Append(isPlain ? $"{(char)value}" : $"\\x{value:X2}");
        }

        text.Append('"');
    }

    private static void AppendAttribute(StringBuilder text, AttributeElement attribute)
    {
        text.Append("@attr ");
        if (attribute.Set is not null)
        {
            text.Append($"{attribute.Set} ");
        }

        if (attribute.Name is null)
        {
            text.Append(attribute.Type).Append('=').Append(attribute.Number);
        }
        else
        {
            AppendQuoted(text, $"{attribute.Type}={attribute.Name}");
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
        var looksLikeCql = text.Length == 0 && term.StartsWith(CqlPrefix, StringComparison.Ordinal);
        if (term.Length > 0 && !looksLikeCql && !term.AsSpan().ContainsAny(CharactersToQuote))
        {
            text.Append(term);
            return;
        }

        var escaped = term.Replace("\\", "\\\\").Replace("\"", "\\\"");
        text.Append('"').Append(escaped).Append('"');
    }
}
