using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Tests.Protocol;

public class RecordFormTests
{
    private static readonly Oid Grs1 = Oid.Parse("1.2.840.10003.5.105");
    private static readonly Source Law = new("LAW", new Base("LAW", "LAW", IsAuthority: false), WantsMarc8: false);

    [Fact]
    public void With_nothing_asked_for_the_form_is_full_MARC21() => Assert.Equal(
        new RecordForm(Law, Oid.Marc21, RecordFormat.Marc21, IsBrief: false, TermEncoding.Unknown),
        Choose(Composition.Default));

    [Fact]
    public void An_element_set_that_names_a_schema_brings_the_XML_syntax()
    {
        var form = Choose(Asking(new Specification("mods")));

        Assert.Equal(Oid.TextXml, form.Syntax);
        Assert.Same(RecordFormat.Mods, form.Format);
    }

    [Fact]
    public void The_element_set_of_a_database_overrides_the_generic_one() =>
        Assert.True(Choose(new Composition(new("F"), [("law", new Specification("B"))], [])).IsBrief);

    [Fact]
    public void The_first_served_syntax_of_a_comp_spec_is_taken() =>
        Assert.Equal(Oid.Sutrs, Choose(Composition.Default with { Syntaxes = [Grs1, Oid.Sutrs] }, Oid.Opac).Syntax);

    [Fact]
    public void A_comp_spec_may_leave_the_syntax_to_the_server() => Assert.Equal(
        Oid.Marc21, Choose(Composition.Default with { Syntaxes = [Grs1], AllowsOtherSyntax = true }).Syntax);

    [Fact]
    public void An_unserved_preferred_syntax_is_refused() =>
        Assert.Equal(Condition.UnsupportedRecordSyntax, Refusal(Composition.Default, Grs1));

    [Fact]
    public void A_comp_spec_with_only_unserved_syntaxes_is_refused() =>
        Assert.Equal(Condition.UnsupportedRecordSyntax, Refusal(Composition.Default with { Syntaxes = [Grs1] }));

    [Fact]
    public void An_external_element_specification_is_refused() =>
        Assert.Equal(Condition.UnsupportedCompSpec, Refusal(Asking(new Specification(IsExternal: true))));

    [Theory]
    [InlineData("T", null, Condition.UnknownElementSetName)]
    [InlineData("mods", null, Condition.UnknownElementSetName)]
    [InlineData(null, "unknown", Condition.UnsupportedSchema)]
    [InlineData(null, "mods", Condition.UnsupportedSchema)]
    public void What_MARC21_cannot_give_is_refused(string? elementSet, string? schema, Condition expected) =>
        Assert.Equal(expected, Refusal(Asking(new Specification(elementSet, schema)), Oid.Marc21));

    private static Composition Asking(Specification generic) => Composition.Default with { Generic = generic };

    private static RecordForm Choose(Composition composition, Oid? preferred = null) =>
        RecordFormChoice.Choose(composition, preferred, Law, TermEncoding.Unknown);

    private static Condition Refusal(Composition composition, Oid? preferred = null) =>
        Bib1.RefusalOf(() => Choose(composition, preferred)).Condition;
}
