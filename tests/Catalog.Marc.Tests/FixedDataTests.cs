namespace Catalog.Marc.Tests;

public class FixedDataTests
{
    [Theory]
    [InlineData("1883", "260 __ $c1901.", 1883)]
    [InlineData("19uu", "260 __ $cc1901.", 1901)]
    [InlineData("9999", "264 _1 $c[2011]", 2011)]
    [InlineData("0000", "264 _4 $c©2011", null)]
    [InlineData("    ", "260 __ $c12345", null)]
    public void The_year_is_date_1_or_else_that_of_the_imprint(string date1, string imprint, int? year) =>
        Assert.Equal(year, Records.Book("a", Records.Fixed(date1), imprint).Year());

    [Theory]
    [InlineData("eng", "041 0_ $aengFRE$dger$hrus", "eng fre ger")]
    [InlineData("|||", "041 0_ $aita, spa", "ita spa")]
    [InlineData("fre", "041 0_ $aen", "fre")]
    public void The_languages_are_those_of_008_and_041(string main, string field, string languages) =>
        Assert.Equal(languages.Split(' '), Records.Book("a", Records.Fixed(language: main), field).Languages());

    [Theory]
    [InlineData("nam", "502 __ $aThesis", "book, thesis")]
    [InlineData("nam", "007 cr", "book, electronic")]
    [InlineData("ngm", "007 vd", "visual material, video")]
    [InlineData("ndm", "008 short", "score, manuscript")]
    public void Every_type_of_material_that_applies_is_given(string type, string field, string expected) =>
        Assert.Equal(expected.Split(", "), Records.Of(type, "a", field).MaterialTypes().Select(names => names[0]));
}
