namespace Catalog.Services.Tests;

public class TransliterationTests
{
    [Fact]
    public void Latin1_joins_a_letter_and_its_accent() =>
        Assert.Equal("ÀéÿÇ", Transliteration.ToLatin1("A\u0300e\u0301y\u0308C\u0327"));

    [Fact]
    public void Latin1_drops_an_accent_that_it_lacks() => Assert.Equal("c", Transliteration.ToLatin1("c\u030C"));

    [Fact]
    public void Ascii_spells_another_script() => Assert.Equal("Moskva", Transliteration.ToAscii("Москва"));
}
