using Catalog.Index.AccessPoints;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Queries;

/// <summary>The six attributes of an operand, each one that we support, or 0 where it was not sent.</summary>
/// <param name="Point">Null for the all-records search.</param>
internal readonly record struct Bib1Attributes(
    AccessPoint? Point, Bib1Relation Relation, Bib1Position Position, Bib1Structure Structure, Bib1Truncation Truncation,
    Bib1Completeness Completeness)
{
    private const int Use = 1;
    private const int Types = 6;
    private const int IsbnUse = 7;

    /// <summary>Under use 7, the access point of ISSNs, since ILLiad sends those there too.</summary>
    public AccessPoint? Issn { get; private init; }

    /// <exception cref="DiagnosticException">It names the first that is not supported.</exception>
    public static Bib1Attributes Read(IReadOnlyList<AttributeElement> attributes, Oid? attributeSet, AccessPointTable points)
    {
        Span<int> numbers = stackalloc int[Types + 1];
        string? useName = null;
        foreach (var attribute in attributes)
        {
            var number = attribute.Name is null ? attribute.Number : int.TryParse(attribute.Name, out var spelt) ? spelt : -1;
            Check(attribute, attribute.Set ?? attributeSet ?? Oid.Bib1, number);

            // Evergreen sends 0 for an attribute left at its default.
            if (number != 0 && numbers[attribute.Type] != 0 && (numbers[attribute.Type] != number || number < 0))
            {
                throw new DiagnosticException(Condition.UnsupportedAttributeCombination, $"attribute type {attribute.Type} is given twice");
            }

            numbers[attribute.Type] = number == 0 ? numbers[attribute.Type] : number;
            useName = attribute.Type == Use && number < 0 ? attribute.Name : useName;
        }

        return new Bib1Attributes(
            PointOf(numbers[Use], useName, points),
            Supported((Bib1Relation)numbers[2], Condition.UnsupportedRelation),
            Supported((Bib1Position)numbers[3], Condition.UnsupportedPosition),
            Supported((Bib1Structure)numbers[4], Condition.UnsupportedStructure),
            Supported((Bib1Truncation)numbers[5], Condition.UnsupportedTruncation),
            Supported((Bib1Completeness)numbers[6], Condition.UnsupportedCompleteness))
        {
            Issn = numbers[Use] == IsbnUse ? points["issn"] : null,
        };
    }

    private static void Check(AttributeElement attribute, Oid set, int number)
    {
        var fault = attribute switch
        {
            _ when set != Oid.Bib1 => new DiagnosticException(Condition.UnsupportedAttributeSet, set),
            { Type: < Use or > Types } => new DiagnosticException(Condition.UnsupportedAttributeType, attribute.Type),
            { IsList: true } =>
                new DiagnosticException(Condition.UnsupportedComplexAttribute, $"attribute type {attribute.Type} takes one value"),
            { Type: not Use, Name: { } name } when number < 0 =>
                new DiagnosticException(
                    Condition.UnsupportedComplexAttribute, $"attribute type {attribute.Type} takes a number, not {name}"),
            _ => null,
        };
        if (fault is not null)
        {
            throw fault;
        }
    }

    private static AccessPoint? PointOf(int use, string? name, AccessPointTable points) =>
        name?.ToUpperInvariant() is "_ALLRECORDS" or "ALLRECORDS" or "CQL.ALLRECORDS"
        ? null
        : (name is not null ? points.ByName(name) : use == 0 ? points.Any : points.ByUse(use))
            ?? throw new DiagnosticException(Condition.UnsupportedUse, name ?? $"{use}");

    private static T Supported<T>(T value, Condition otherwise)
        where T : struct, Enum => Enum.IsDefined(value) ? value : throw new DiagnosticException(otherwise, value.ToString("D"));
}

internal enum Bib1Relation
{
    Absent,
    Less,
    LessOrEqual,
    Equal,
    GreaterOrEqual,
    Greater,
    NotEqual,

    /// <summary>Searched as equal; the hits are not ranked.</summary>
    Relevance = 102,
    AlwaysMatches = 103,
    Within = 104,
}

internal enum Bib1Position
{
    Absent = 0,
    FirstInField = 1,
    Any = 3,
}

internal enum Bib1Structure
{
    Absent,
    Phrase,
    Word,
    Key,
    Year,
    NormalizedDate,
    WordList,
    Date = 100,
    NormalizedName,
    Name,
    Urx = 104,
    FreeFormText,
    DocumentText,
    LocalNumber,
    String,
    NumericString,
}

internal enum Bib1Truncation
{
    Absent,
    Right,
    Left,
    Both,
    None = 100,

    /// <summary># stands for any run of characters.</summary>
    Hash = 101,

    /// <summary>Z39.58: ? is any run of characters, ?n up to n, and # exactly one.</summary>
    Z3958 = 104,
}

internal enum Bib1Completeness
{
    Absent = 0,
    IncompleteSubfield = 1,
    CompleteField = 3,
}
