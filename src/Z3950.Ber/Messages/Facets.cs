using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>A facet in YAZ's extension. A request has only the attributes, which the response echoes.</summary>
internal sealed record FacetField(IReadOnlyList<AttributeElement> Attributes, IReadOnlyList<FacetTerm> Terms);

internal readonly record struct FacetTerm(byte[] Term, int Count);

/// <param name="Remarks">What was asked for and is not given, and why.</param>
internal sealed record FacetList(IReadOnlyList<FacetField> Fields, IReadOnlyList<string> Remarks);

/// <summary>Reads and writes YAZ's facets, which travel in the additionalSearchInfo of a Search.</summary>
internal static class FacetCoding
{
    /// <summary>Null when none is asked for.</summary>
    public static List<FacetField>? Read(BerValue search)
    {
        var external = FindList(search.Find(Tags.AdditionalSearchInformation))
            ?? FindList(search.Find(Tags.OtherInformation));
        return external?[Tags.External.SingleAsn1Type].Inner.Members(ReadField);
    }

    public static void Write(BerWriter writer, FacetList facets)
    {
        using var information = writer.Open(Tags.AdditionalSearchInformation);
        WriteFields(writer, facets.Fields);
        foreach (var remark in facets.Remarks)
        {
            using var unit = writer.Open(Tag.Sequence);
            writer.Text(Tags.Information.Characters, remark);
        }
    }

    private static BerValue? FindList(BerValue? information) => information?
        .Members(unit => unit.Find(Tags.Information.ExternallyDefined))
        .Find(external => external?.Find(Tag.Oid)?.Oid() == Oid.Facets);

    private static FacetField ReadField(BerValue field) =>
        new(field[Tags.Facet.Attributes].Members(QueryReader.ReadAttribute), Terms: []);

    private static void WriteFields(BerWriter writer, IReadOnlyList<FacetField> fields)
    {
        using var unit = writer.Open(Tag.Sequence);

        // ZOOM looks for the list by its category.
        using (writer.Open(Tags.Information.Category))
        {
            writer.Bytes(Tags.Information.CategoryType, Oid.Facets.Content);
            writer.Integer(Tags.Information.CategoryValue, 1);
        }

        using var external = writer.Open(Tags.Information.ExternallyDefined);
        writer.Oid(Oid.Facets);
        using var content = writer.Open(Tags.External.SingleAsn1Type);
        using var list = writer.Open(Tag.Sequence);
        foreach (var field in fields)
        {
            WriteField(writer, field);
        }
    }

    private static void WriteField(BerWriter writer, FacetField field)
    {
        using var sequence = writer.Open(Tag.Sequence);
        using (writer.Open(Tags.Facet.Attributes))
        {
            foreach (var attribute in field.Attributes)
            {
                WriteAttribute(writer, attribute);
            }
        }

        using var terms = writer.Open(Tags.Facet.Terms);
        foreach (var (term, count) in field.Terms)
        {
            using var entry = writer.Open(Tag.Sequence);
            writer.Bytes(Tags.Term.General, term);
            writer.Integer(Tag.Integer, count);
        }
    }

    private static void WriteAttribute(BerWriter writer, AttributeElement attribute)
    {
        using var element = writer.Open(Tag.Sequence);
        writer.Integer(Tags.Attribute.Type, attribute.Type);
        if (attribute.Name is null)
        {
            writer.Integer(Tags.Attribute.NumericValue, attribute.Number);
            return;
        }

        using var complex = writer.Open(Tags.Attribute.ComplexValue);
        using var list = writer.Open(Tags.Attribute.List);
        writer.Text(Tags.Attribute.String, attribute.Name);
    }
}
