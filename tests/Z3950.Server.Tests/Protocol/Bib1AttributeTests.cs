using Catalog.Index.AccessPoints;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;
using static Z3950.Server.Tests.Protocol.Bib1;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Which lists of attributes are taken, and with which diagnostic the others are refused.</summary>
public class Bib1AttributeTests
{
    private const Bib1Relation Phonetic = (Bib1Relation)100;
    private const Bib1Position FirstInSubfield = (Bib1Position)2;
    private const Bib1Structure StructuredTerm = (Bib1Structure)103;
    private const Bib1Truncation RegularExpression = (Bib1Truncation)102;
    private const Bib1Completeness CompleteSubfield = (Bib1Completeness)2;

    private static readonly AccessPointTable Points = new();
    private static readonly Oid Explain = Oid.Parse("1.2.840.10003.3.2");

    [Fact]
    public void Without_attributes_any_field_is_searched() => Assert.Same(Points.Any, Read().Point);

    [Theory]
    [InlineData(Use.Title, "title")]
    [InlineData(Use.Author, "author")]
    [InlineData(Use.Subject, "subject")]
    [InlineData(Use.Year, "year")]
    public void The_use_attribute_chooses_the_access_point(Use use, string point) =>
        Assert.Same(Points[point], Read(Attribute(use)).Point);

    [Theory]
    [InlineData("Title")]
    [InlineData("dc.title")]
    [InlineData("4")]
    public void The_use_attribute_may_be_a_string(string name) =>
        Assert.Same(Points["title"], Read(Named(Bib1Type.Use, name)).Point);

    [Theory]
    [InlineData("_ALLRECORDS")]
    [InlineData("cql.allRecords")]
    public void The_all_records_search_has_no_access_point(string name) =>
        Assert.Null(Read(Named(Bib1Type.Use, name)).Point);

    [Fact]
    public void Each_type_goes_to_its_own_place()
    {
        var expected = new Bib1Attributes(
            Points["title"],
            Bib1Relation.Equal,
            Bib1Position.FirstInField,
            Bib1Structure.Word,
            Bib1Truncation.None,
            Bib1Completeness.CompleteField);

        var attributes = Read(
            Attribute(Bib1Completeness.CompleteField),
            Attribute(Bib1Truncation.None),
            Attribute(Bib1Structure.Word),
            Attribute(Bib1Position.FirstInField),
            Attribute(Bib1Relation.Equal),
            Attribute(Use.Title));

        Assert.Equal(expected, attributes);
    }

    [Theory]
    [InlineData(Bib1Truncation.Absent)]
    [InlineData(Bib1Truncation.Right)]
    public void A_second_value_that_is_zero_or_the_same_changes_nothing(Enum second) =>
        Assert.Equal(Bib1Truncation.Right, Read(Attribute(Bib1Truncation.Right), Attribute(second)).Truncation);

    [Theory]
    [InlineData(Use.Unknown, Condition.UnsupportedUse)]
    [InlineData(Phonetic, Condition.UnsupportedRelation)]
    [InlineData(FirstInSubfield, Condition.UnsupportedPosition)]
    [InlineData(StructuredTerm, Condition.UnsupportedStructure)]
    [InlineData(RegularExpression, Condition.UnsupportedTruncation)]
    [InlineData(CompleteSubfield, Condition.UnsupportedCompleteness)]
    public void An_unsupported_value_is_refused_with_its_number(Enum value, Condition expected) =>
        Assert.Equal(new Diagnostic(expected, value.ToString("D")), Refusal(Attribute(value)));

    [Fact]
    public void An_unknown_use_is_refused_with_its_name() =>
        Assert.Equal(new Diagnostic(Condition.UnsupportedUse, "colour"), Refusal(Named(Bib1Type.Use, "colour")));

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void An_unknown_type_is_refused(int type) => Assert.Equal(
        new Diagnostic(Condition.UnsupportedAttributeType, $"{type}"), Refusal(new AttributeElement(type, Number: 1)));

    [Fact]
    public void Two_values_of_one_type_are_refused() => Assert.Equal(
        Condition.UnsupportedAttributeCombination, Refusal(Attribute(Use.Title), Attribute(Use.Author)).Condition);

    [Fact]
    public void A_use_by_name_and_another_by_number_are_refused() => Assert.Equal(
        Condition.UnsupportedAttributeCombination,
        Refusal(Named(Bib1Type.Use, "title"), Attribute(Use.Author)).Condition);

    [Fact]
    public void A_list_of_values_is_refused() => Assert.Equal(
        Condition.UnsupportedComplexAttribute, Refusal(Attribute(Use.Title) with { IsList = true }).Condition);

    [Fact]
    public void Only_the_use_attribute_may_be_a_name() =>
        Assert.Equal(Condition.UnsupportedComplexAttribute, Refusal(Named(Bib1Type.Relation, "equal")).Condition);

    [Fact]
    public void A_query_in_another_attribute_set_is_refused() => Assert.Equal(
        new Diagnostic(Condition.UnsupportedAttributeSet, $"{Explain}"),
        RefusalOf(() => Bib1Attributes.Read([Attribute(Use.Title)], Explain, Points)));

    [Fact]
    public void The_set_of_an_attribute_overrides_that_of_the_query()
    {
        var attributes = Bib1Attributes.Read([Attribute(Use.Title) with { Set = Oid.Bib1 }], Explain, Points);

        Assert.Same(Points["title"], attributes.Point);
    }

    private static Bib1Attributes Read(params AttributeElement[] attributes) =>
        Bib1Attributes.Read(attributes, Oid.Bib1, Points);

    private static Diagnostic Refusal(params AttributeElement[] attributes) => RefusalOf(() => Read(attributes));
}
