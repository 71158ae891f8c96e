using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Explain;

/// <summary>Runs a Type-1 query with the attribute set Exp-1 on the few records of the Explain database.</summary>
internal sealed class ExplainQuery(Session session, Oid attributeSet)
{
    /// <summary>The values of Bib-1's other types, which Exp-1 shares, that make sense for a key.</summary>
    private static readonly Dictionary<Bib1Type, (int[] Values, Condition Refusal)> OtherTypes = new()
    {
        [Bib1Type.Relation] = ([3, 103], Condition.UnsupportedRelation),
        [Bib1Type.Position] = ([1, 3], Condition.UnsupportedPosition),
        [Bib1Type.Structure] = ([1, 2, 3, 6, 108], Condition.UnsupportedStructure),
        [Bib1Type.Truncation] = ([1, 100], Condition.UnsupportedTruncation),
        [Bib1Type.Completeness] = ([1, 3], Condition.UnsupportedCompleteness),
    };

    private static readonly Dictionary<string, Use> UsesByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["1"] = Use.Category,
        ["ExplainCategory"] = Use.Category,
        ["3"] = Use.DatabaseName,
        ["DatabaseName"] = Use.DatabaseName,
        ["4"] = Use.TargetName,
        ["TargetName"] = Use.TargetName,
        ["_ALLRECORDS"] = Use.AllRecords,
    };

    /// <summary>Every record that this user may see.</summary>
    private readonly List<ExplainKey> all =
    [
        new(ExplainCategory.CategoryList),
        new(ExplainCategory.TargetInfo),
        .. session.Visitor.View.Bases.Select(entry => new ExplainKey(ExplainCategory.DatabaseInfo, entry.Name)),
        .. session.Visitor.View.Bases.Select(entry => new ExplainKey(ExplainCategory.AttributeDetails, entry.Name)),
    ];

    private enum Use
    {
        Category,
        DatabaseName,
        TargetName,
        AllRecords,
    }

    /// <exception cref="DiagnosticException">The query asks for something that is not supported.</exception>
    public List<ExplainKey> Find(Rpn rpn) => rpn switch
    {
        Operation operation => Combine(operation.Operator, Find(operation.Left), Find(operation.Right)),
        SetOperand set => session.Sets.ToPresent(set.Name).Explained ?? throw MixedDatabases(),
        _ => FindTerm((TermOperand)rpn),
    };

    public static DiagnosticException MixedDatabases() => new(
        Condition.UnsupportedDatabaseCombination, $"{ExplainKey.DatabaseName} must be searched by itself");

    private static bool Has(TermOperand operand, Bib1Type type, int value) =>
        operand.Attributes.Any(attribute => attribute.Type == (int)type && attribute.Number == value);

    /// <summary>A term without a use attribute is a category.</summary>
    private static Use UseOf(TermOperand operand)
    {
        var given = operand.Attributes.Where(attribute => attribute.Type == (int)Bib1Type.Use).ToList();
        return given switch
        {
            [] => Use.Category,
            [var only] when UsesByName.TryGetValue(only.Value, out var use) => use,
            [var only] => throw new DiagnosticException(
                Condition.UnsupportedUse, $"{only.Value}; search by category (1), database (3) or target name (4)"),
            _ => throw new DiagnosticException(
                Condition.UnsupportedAttributeCombination, "attribute type 1 is given twice"),
        };
    }

    private List<ExplainKey> Combine(RpnOperator kind, List<ExplainKey> left, List<ExplainKey> right) => kind switch
    {
        RpnOperator.And => [.. left.Intersect(right)],
        RpnOperator.Or => [.. all.Intersect(left.Union(right))],
        RpnOperator.AndNot => [.. left.Except(right)],
        _ => throw new DiagnosticException(Condition.UnsupportedOperator, (int)kind),
    };

    private List<ExplainKey> FindTerm(TermOperand operand)
    {
        foreach (var attribute in operand.Attributes)
        {
            Check(attribute);
        }

        if (operand.Term is not TextTerm term)
        {
            throw new DiagnosticException(Condition.UnsupportedTermType, "the term must be text");
        }

        var use = UseOf(operand);
        var text = session.Readings(term)[0].Trim();
        if (use == Use.AllRecords || Has(operand, Bib1Type.Relation, (int)Bib1Relation.AlwaysMatches))
        {
            return all.FindAll(key => ValueOf(key, use) is not null);
        }

        if (Has(operand, Bib1Type.Truncation, (int)Bib1Truncation.Right))
        {
            return all.FindAll(key => ValueOf(key, use)?.StartsWith(text, StringComparison.OrdinalIgnoreCase) == true);
        }

        // An alias, or Default, finds the records of the database that it stands for.
        var wanted = use == Use.DatabaseName ? session.FindBase(text)?.Name ?? text : text;
        return all.FindAll(key => wanted.Equals(ValueOf(key, use), StringComparison.OrdinalIgnoreCase));
    }

    private string? ValueOf(ExplainKey key, Use use) => use switch
    {
        Use.DatabaseName => key.Database,
        Use.TargetName => key.Category == ExplainCategory.TargetInfo ? session.Agreed.Implementation.Name : null,
        _ => key.Category.ToString(),
    };

    /// <summary>Bib-1 passes for Exp-1, since clients send it whenever their user names no attribute set.</summary>
    private void Check(AttributeElement attribute)
    {
        var set = attribute.Set ?? attributeSet;
        if (set != Oid.Exp1 && set != Oid.Bib1)
        {
            throw new DiagnosticException(Condition.UnsupportedAttributeSet, set);
        }

        var type = (Bib1Type)attribute.Type;
        if (type == Bib1Type.Use)
        {
            return;
        }

        if (!OtherTypes.TryGetValue(type, out var supported))
        {
            throw new DiagnosticException(Condition.UnsupportedAttributeType, attribute.Type);
        }

        if (!supported.Values.Contains(attribute.Number))
        {
            throw new DiagnosticException(supported.Refusal, attribute.Value);
        }
    }
}
