using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>The query of a Search request, as it was sent.</summary>
public abstract record SearchQuery;

/// <summary>Query type 1 or 101.</summary>
public sealed record RpnQuery(Oid AttributeSet, Rpn Root) : SearchQuery;

/// <summary>Query type 104, holding CQL.</summary>
public sealed record CqlText(byte[] Text) : SearchQuery;

/// <summary>A query of a type that we do not serve.</summary>
public sealed record OtherQuery(int Type) : SearchQuery;

/// <summary>A node of a Type-1 query, which the standard calls reverse Polish notation.</summary>
public abstract record Rpn;

public sealed record TermOperand(IReadOnlyList<AttributeElement> Attributes, Term Term) : Rpn;

/// <summary>An earlier result set as an operand.</summary>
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

public sealed record Proximity(
    bool Exclusion, int Distance, bool Ordered, int Relation, int Unit, bool IsPrivateUnit);

/// <summary>
/// One attribute of a term. Its value is <paramref name="Name"/> if that is set, and else <paramref name="Number"/>.
/// </summary>
/// <param name="IsList">It is a complex value that does not hold exactly one member.</param>
public readonly record struct AttributeElement(
    int Type, int Number, string? Name = null, Oid? Set = null, bool IsList = false)
{
    public string Value => Name ?? $"{Number}";
}

public abstract record Term;

/// <summary>A general, characterString, numeric, dateTime or null term. The session knows its encoding.</summary>
public sealed record TextTerm(byte[] Bytes) : Term;

/// <summary>MultipleSearchTerms-2 with two end points (Implementor Agreement 1).</summary>
public sealed record RangeTerm(TextTerm From, bool IncludesFrom, TextTerm To, bool IncludesTo) : Term;

/// <summary>A term of a type that we do not serve.</summary>
public sealed record OtherTerm(string Type) : Term;
