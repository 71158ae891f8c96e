using Catalog.Index.AccessPoints;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Queries;

/// <summary>The six attributes of an operand, each with a value that we support, or absent.</summary>
/// <param name="Point">What the use attribute names. Null for the all-records search.</param>
internal readonly record struct Bib1Attributes(
    AccessPoint? Point,
    Bib1Relation Relation,
    Bib1Position Position,
    Bib1Structure Structure,
    Bib1Truncation Truncation,
    Bib1Completeness Completeness)
{
    private const int Absent = 0;
    private const int IsbnUse = 7;

    /// <summary>Under use 7, the access point of ISSNs, since ILLiad sends those there too. Otherwise null.</summary>
    public AccessPoint? Issn { get; private init; }

    /// <param name="attributeSet">The query's, which holds for each attribute that names none of its own.</param>
    /// <exception cref="DiagnosticException">It names the first attribute that is not supported.</exception>
    public static Bib1Attributes Read(
        IReadOnlyList<AttributeElement> attributes, Oid? attributeSet, AccessPointTable points)
    {
        Span<int> numberByType = stackalloc int[(int)Bib1Type.Completeness + 1];
        string? useName = null;
        foreach (var attribute in attributes)
        {
            var number = NumberOf(attribute);
            var isName = number is null or < 0;
            CheckForm(attribute, attributeSet, isName);

            // Evergreen sends 0 for an attribute left at its default.
            if (number == Absent)
            {
                continue;
            }

            var isUse = attribute.Type == (int)Bib1Type.Use;
            var earlier = numberByType[attribute.Type];
            var wasGiven = earlier != Absent || (isUse && useName is not null);
            var isSameAgain = !isName && number == earlier;
            if (wasGiven && !isSameAgain)
            {
                throw new DiagnosticException(
                    Condition.UnsupportedAttributeCombination, $"attribute type {attribute.Type} is given twice");
            }

            numberByType[attribute.Type] = number ?? Absent;
            if (isUse && isName)
            {
                useName = attribute.Name;
            }
        }

        var use = numberByType[(int)Bib1Type.Use];
        var relation = (Bib1Relation)numberByType[(int)Bib1Type.Relation];
        var position = (Bib1Position)numberByType[(int)Bib1Type.Position];
        var structure = (Bib1Structure)numberByType[(int)Bib1Type.Structure];
        var truncation = (Bib1Truncation)numberByType[(int)Bib1Type.Truncation];
        var completeness = (Bib1Completeness)numberByType[(int)Bib1Type.Completeness];
        return new Bib1Attributes(
            useName is null ? PointByNumber(use, points) : PointByName(useName, points),
            Supported(relation, Condition.UnsupportedRelation),
            Supported(position, Condition.UnsupportedPosition),
            Supported(structure, Condition.UnsupportedStructure),
            Supported(truncation, Condition.UnsupportedTruncation),
            Supported(completeness, Condition.UnsupportedCompleteness))
        {
            Issn = use == IsbnUse ? points["issn"] : null,
        };
    }

    /// <summary>The attribute's number, even if it is spelt as a string. Null for any other string.</summary>
    private static int? NumberOf(AttributeElement attribute)
    {
        if (attribute.Name is null)
        {
            return attribute.Number;
        }

        return int.TryParse(attribute.Name, out var number) ? number : null;
    }

    /// <summary>Refuses all but one Bib-1 value of a known type. Only the use attribute may be a name.</summary>
    private static void CheckForm(AttributeElement attribute, Oid? querySet, bool isName)
    {
        var set = attribute.Set ?? querySet ?? Oid.Bib1;
        if (set != Oid.Bib1)
        {
            throw new DiagnosticException(Condition.UnsupportedAttributeSet, set);
        }

        var type = (Bib1Type)attribute.Type;
        if (type is < Bib1Type.Use or > Bib1Type.Completeness)
        {
            throw new DiagnosticException(Condition.UnsupportedAttributeType, attribute.Type);
        }

        if (attribute.IsList)
        {
            throw new DiagnosticException(
                Condition.UnsupportedComplexAttribute, $"attribute type {attribute.Type} takes one value");
        }

        if (isName && type != Bib1Type.Use && attribute.Name is { } name)
        {
            throw new DiagnosticException(
                Condition.UnsupportedComplexAttribute, $"attribute type {attribute.Type} takes a number, not {name}");
        }
    }

    private static AccessPoint PointByNumber(int use, AccessPointTable points)
    {
        if (use == Absent)
        {
            return points.Any;
        }

        return points.ByUse(use) ?? throw new DiagnosticException(Condition.UnsupportedUse, use);
    }

    /// <returns>Null for the names of the all-records search.</returns>
    private static AccessPoint? PointByName(string name, AccessPointTable points)
    {
        if (name.ToUpperInvariant() is "_ALLRECORDS" or "ALLRECORDS" or "CQL.ALLRECORDS")
        {
            return null;
        }

        return points.ByName(name) ?? throw new DiagnosticException(Condition.UnsupportedUse, name);
    }

    private static T Supported<T>(T value, Condition otherwise)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new DiagnosticException(otherwise, value.ToString("D"));
}
