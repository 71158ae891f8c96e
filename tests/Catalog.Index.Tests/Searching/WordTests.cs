using Catalog.Index.Scanning;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

/// <summary>What counts as a word in the exact searches of every protocol.</summary>
public sealed class WordTests(WordTests.Shelf shelf) : IClassFixture<WordTests.Shelf>
{
    [Theory]
    [InlineData("wti=etranger", "elided spaced")]
    [InlineData("wti=letranger", "elided")]
    [InlineData("wti=l'étranger", "elided spaced")]
    [InlineData("wrd=aimer", "elided")]
    [InlineData("wti=\"art d'aimer\"", "elided")]
    [InlineData("wti=\"et l art d aimer\"", "elided")]
    [InlineData("wti=\"aimer art\"", "")]
    [InlineData("wti=\"in d epth\"", "")]
    [InlineData("tit=\"l etranger et l art d aimer\"", "elided")]
    [InlineData("wti=risjord", "genitive")]
    [InlineData("wti=(risjord s)", "genitive")]
    [InlineData("wti=\"risjord s books\"", "genitive")]
    [InlineData("wti=risjords !0 books", "genitive")]
    public void Both_sides_of_an_apostrophe_are_words(string command, string ids) => Finds(command, ids);

    [Theory]
    [InlineData("wti=usa", "dotted joined")]
    [InlineData("wti=U.S.A.", "dotted joined")]
    [InlineData("wti=\"usa trilogy\"", "dotted")]
    [InlineData("wti=\"u s a trilogy\"", "dotted")]
    [InlineData("tit=\"usa trilogy\"", "dotted")]
    [InlineData("wau=ma", "joined")]
    [InlineData("wau=M.A.", "dotted")]
    public void An_initialism_is_a_word_but_two_initials_are_not(string command, string ids) => Finds(command, ids);

    [Theory]
    [InlineData("wti=ไทย", "thai")]
    [InlineData("wti=ยทไ", "")]
    [InlineData("wti=中国", "han")]
    [InlineData("tit=中国历史", "han")]
    [InlineData("wti=جريمه", "arabic")]
    [InlineData("wti=c", "c")]
    [InlineData("wti=c++", "plus")]
    [InlineData(@"wti=c\#", "sharp")]
    public void Scripts_and_signs_are_found_as_they_are_typed(string command, string ids) => Finds(command, ids);

    [Fact]
    public void A_scan_shows_no_marks_of_non_sorting_words()
    {
        var view = shelf.Test.Catalogue.Unrestricted;
        var scan = new ScanQuery(shelf.Test.Catalogue.AccessPoints["title"], Headings: true, "zauber", Count: 1);

        Assert.Equal("Der Zauberberg", view.Scan(view.Scope("UNICORN"), scan).Entries[0].Display);
    }

    private void Finds(string command, string ids) => Assert.Equal(ids, shelf.Test.Find(command));

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
            Book("elided", "245 02 $aL'étranger et l’art d'aimer"),
            Book("spaced", "245 03 $aL' étranger"),
            Book("genitive", "245 00 $aRisjord's books"),
            Book("dotted", "245 00 $aU.S.A. trilogy /$cM.A. Smith"),
            Book("joined", "100 1_ $aMa, Jian", "245 00 $aUSA today"),
            Book("thai", "245 00 $aประวัติศาสตร์ไทย"),
            Book("han", "245 00 $a中國歷史"),
            Book("arabic", "245 00 $aجريمة في الريف"),
            Book("c", "245 00 $aC in depth"),
            Book("plus", "245 00 $aC++ in depth"),
            Book("sharp", "245 00 $aC# in depth"),
            Book("marks", "245 00 $a<<Der>> Zauberberg"));

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
