using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

public abstract record SearchQuery;

/// <summary>Query type 1 or 101.</summary>
public sealed record RpnQuery(Oid AttributeSet, Rpn Root) : SearchQuery;

/// <summary>Query type 104, holding CQL.</summary>
public sealed record CqlText(byte[] Text) : SearchQuery;

public sealed record OtherQuery(int Type) : SearchQuery;

public abstract record Rpn;

public sealed record TermOperand(IReadOnlyList<AttributeElement> Attributes, Term Term) : Rpn;

/// <param name="HasAttributes">It is a resultAttr operand.</param>
public sealed record SetOperand(string Name, bool HasAttributes) : Rpn;

/// <param name="Proximity">Set exactly when the operator is <see cref="RpnOperator.Proximity"/>.</param>
public sealed record Operation(RpnOperator Operator, Rpn Left, Rpn Right, Proximity? Proximity) : Rpn;

public enum RpnOperator
{
    And,
    Or,
    AndNot,
    Proximity,
}

public sealed record Proximity(bool Exclusion, int Distance, bool Ordered, int Relation, int Unit, bool IsPrivateUnit);

/// <summary>The value is <paramref name="Name"/> if that is set, and else <paramref name="Number"/>.</summary>
/// <param name="IsList">It is a complex value that does not hold exactly one member.</param>
public readonly record struct AttributeElement(int Type, int Number, string? Name = null, Oid? Set = null, bool IsList = false)
{
    public string Value => Name ?? $"{Number}";
}

public abstract record Term;

/// <summary>A general, characterString, numeric, dateTime or null term. Its encoding is the session's affair.</summary>
public sealed record TextTerm(byte[] Bytes) : Term;

/// <summary>MultipleSearchTerms-2 with two end points (Implementor Agreement 1).</summary>
public sealed record RangeTerm(TextTerm From, bool IncludesFrom, TextTerm To, bool IncludesTo) : Term;

public sealed record OtherTerm(string Type) : Term;
