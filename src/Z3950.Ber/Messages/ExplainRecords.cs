using Z3950.Ber.Coding;
using static Z3950.Ber.Messages.ExplainElement;

namespace Z3950.Ber.Messages;

/// <summary>What a server or a database takes and gives.</summary>
internal sealed record AccessInfo(IEnumerable<Oid> Syntaxes, IEnumerable<string> ElementSetNames);

/// <summary>The values of one Bib-1 attribute type.</summary>
/// <param name="Default">What counts when the attribute is absent.</param>
internal sealed record AttributeTypeInfo(int Type, int Default, IEnumerable<(int Value, string Description)> Values);

/// <summary>
/// The four categories of the Explain record syntax that we send. Each element stands here with its name and its tag
/// in the standard's ASN.1. A null argument is left out, as element set B does with all but the brief elements.
/// </summary>
internal static class ExplainRecords
{
    public static ExplainElement CategoryList(IEnumerable<(string Name, string Description)> categories)
    {
        var entries = categories.Select(category => Group(
            "categoryInfo",
            Tag.Sequence,
            Leaf("category", 1, category.Name),
            HumanString("description", 3, category.Description)));
        return Group("categoryList", 100, Group(name: null, 1, entries));
    }

    public static ExplainElement TargetInfo(
        string name, long maxResultSets, long maxTerms, TimeSpan timeout, string? description, AccessInfo? access)
    {
        var seconds = Group("unitUsed", 2, Group("unit", 3, Leaf(name: null, 1, "seconds")));
        return Group(
            "targetInfo",
            0,
            Leaf("name", 1, name),
            Leaf("namedResultSets", 4, true),
            Leaf("multipleDBsearch", 5, true),
            Leaf("maxResultSets", 6, maxResultSets),
            Leaf("maxTerms", 8, maxTerms),
            Group("timeoutInterval", 9, Leaf("value", 1, (long)timeout.TotalSeconds), seconds),
            HumanString("description", 12, description),
            Access("commonAccessInfo", 19, access));
    }

    public static ExplainElement DatabaseInfo(
        string name, IReadOnlyList<string> nicknames, string title, long? recordCount, AccessInfo? access)
    {
        var otherNames = nicknames.Select(nickname => Leaf("nickname", Tags.DatabaseName, nickname));
        return Group(
            "databaseInfo",
            1,
            Leaf("name", 1, name),
            nicknames.Count == 0 ? null : Group("nicknames", 3, otherNames),
            Leaf("userFee", 5, false),
            Leaf("available", 6, true),
            HumanString("titleString", 7, title),
            recordCount is null ? null : Group("recordCount", 14, Leaf(name: null, 0, recordCount)),
            access is null ? null : Leaf("proprietary", 23, false),
            Access("accessInfo", 29, access));
    }

    public static ExplainElement AttributeDetails(string database, IEnumerable<AttributeTypeInfo>? types)
    {
        var bib1 = types is null ? null : Group(
            "attributeSetDetails",
            Tag.Sequence,
            Leaf("attributeSet", 0, Oid.Bib1),
            Group(name: null, 1, types.Select(AttributeType)));
        return Group(
            "attributeDetails", 8, Leaf("databaseName", 1, database), bib1 is null ? null : Group(name: null, 2, bib1));
    }

    /// <summary>The names of a value are short, so that all of them fit into 16,000 bytes of XML.</summary>
    private static ExplainElement AttributeType(AttributeTypeInfo type)
    {
        var values = type.Values.Select(entry => Group(
            "value", Tag.Sequence, Numeric("number", 0, entry.Value), HumanString("name", 1, entry.Description)));
        return Group(
            "attributeTypeDetails",
            Tag.Sequence,
            Leaf("attributeType", 0, (long)type.Type),
            Group(name: null, 1, Numeric("defaultIfOmitted", 0, type.Default)),
            Group("attributeValues", 2, values));
    }

    private static ExplainElement? Access(string name, Tag tag, AccessInfo? access)
    {
        if (access is null)
        {
            return null;
        }

        var rpn = Group(
            "rpn", 1, Leaf("resultSetAsOperandSupported", 1, true), Leaf("restrictionOperandSupported", 2, false));
        return Group(
            name,
            tag,
            Group("queryTypesSupported", 0, rpn),
            Group("diagnosticsSets", 1, Leaf("oid", Tag.Oid, Oid.Bib1Diagnostics)),
            Group("attributeSetIds", 2, Leaf("oid", Tag.Oid, Oid.Bib1)),
            Group("recordSyntaxes", 4, access.Syntaxes.Select(syntax => Leaf("oid", Tag.Oid, syntax))),
            Group("elementSetNames", 10, access.ElementSetNames.Select(set => Leaf("name", Tags.ElementSetName, set))),

            // The standard demands this list, even if it is empty.
            Group(name: null, 11));
    }

    /// <summary>The numeric alternative of StringOrNumeric.</summary>
    private static ExplainElement Numeric(string name, Tag tag, long number) =>
        Group(name, tag, Leaf(name: null, 2, number));

    private static ExplainElement? HumanString(string name, Tag tag, string? text) =>
        text is null ? null : Group(name, tag, Group(name: null, Tag.Sequence, Leaf(name: null, 1, text)));
}
