namespace Catalog.Index.Queries.Cql;

/// <summary>What follows a slash, such as <c>ordered</c> or <c>distance&lt;=3</c>.</summary>
/// <param name="Name">In lower case, without the prefix of the cql or sort set.</param>
internal sealed record CqlModifier(string Name, string Comparison = "", string Value = "")
{
    public CqlException Unsupported(CqlDiagnostic diagnostic)
    {
        var text = Name + Comparison + Value;
        return new CqlException(diagnostic, $"The modifier {text} is not supported.", text);
    }
}

/// <summary>What the modifiers of a relation, of prox and of a sort key mean. Any other is refused.</summary>
internal static class CqlModifiers
{
    private static readonly Dictionary<string, Comparison> Comparisons = new()
    {
        ["<"] = Comparison.Less,
        ["<="] = Comparison.LessOrEqual,
        ["="] = Comparison.Equal,
        [">="] = Comparison.GreaterOrEqual,
        [">"] = Comparison.Greater,
        ["<>"] = Comparison.NotEqual,
    };

    /// <summary>The relation as CQL 1.2 names it, and whether *, ? and ^ are special in its term.</summary>
    public static (string Relation, bool Masked) Relation(string written, List<CqlModifier> modifiers)
    {
        var relation = written switch
        {
            "exact" => "==",
            "scr" => "=",
            _ => written,
        };
        var masked = true;
        foreach (var modifier in modifiers)
        {
            switch (modifier.Name)
            {
                case "masked" or "unmasked":
                    masked = modifier.Name == "masked";
                    break;
                case "string" when relation is "=" or "==":
                    relation = "==";
                    break;
                case "ignorecase" or "ignoreaccents" or "word" or "relevant" or "number" or "isodate" or "uri":
                    // Accepted, and they do not change what is found.
                    break;
                default:
                    throw modifier.Unsupported(CqlDiagnostic.UnsupportedRelationModifier);
            }
        }

        return (relation, masked);
    }

    /// <summary>With no modifier, the operands are neighbours in either order.</summary>
    public static ProximityQuery Proximity(Query left, Query right, List<CqlModifier> modifiers)
    {
        var near = new ProximityQuery(left, right, Comparison.LessOrEqual, Distance: 1, Ordered: false);
        foreach (var modifier in modifiers)
        {
            near = modifier.Name switch
            {
                "ordered" => near with { Ordered = true },
                "unordered" => near with { Ordered = false },
                "distance" => WithDistance(near, modifier),
                "unit" when IsUnitOfWords(modifier) => near,
                "unit" => throw modifier.Unsupported(CqlDiagnostic.UnsupportedProximityUnit),
                _ => throw modifier.Unsupported(CqlDiagnostic.UnsupportedBooleanModifier),
            };
        }

        return near;
    }

    /// <summary>The direction of a sort key, whose other modifiers must agree with how we sort.</summary>
    public static bool IsDescending(List<CqlModifier> modifiers)
    {
        var direction = modifiers.FindLast(modifier => modifier.Name is "ascending" or "descending");
        var descending = direction?.Name == "descending";

        // Records without the key come last, which is high going up and low going down.
        var missingLast = descending ? "missinglow" : "missinghigh";
        string[] accepted = ["ascending", "descending", "ignorecase", "respectcase", "ignoreaccents", missingLast];
        if (modifiers.Find(modifier => !accepted.Contains(modifier.Name)) is { } refused)
        {
            var isForMissing = refused.Name.StartsWith("missing", StringComparison.Ordinal);
            throw refused.Unsupported(
                isForMissing ? CqlDiagnostic.UnsupportedMissingValue : CqlDiagnostic.UnsupportedSortSequence);
        }

        return descending;
    }

    private static bool IsUnitOfWords(CqlModifier unit) =>
        unit.Comparison == "=" && unit.Value.Equals("word", StringComparison.OrdinalIgnoreCase);

    private static ProximityQuery WithDistance(ProximityQuery near, CqlModifier modifier)
    {
        if (!Comparisons.TryGetValue(modifier.Comparison, out var comparison))
        {
            throw modifier.Unsupported(CqlDiagnostic.UnsupportedProximityRelation);
        }

        if (!ushort.TryParse(modifier.Value, out var distance))
        {
            throw modifier.Unsupported(CqlDiagnostic.UnsupportedProximityDistance);
        }

        return near with { Comparison = comparison, Distance = distance };
    }
}
