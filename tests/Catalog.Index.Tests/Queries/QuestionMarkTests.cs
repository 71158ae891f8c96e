using Catalog.Index.Queries.Cql;
using Catalog.Index.Tests.Searching;
using static Testing.Records;

namespace Catalog.Index.Tests.Queries;

public sealed class QuestionMarkTests(QuestionMarkTests.Shelf shelf) : IClassFixture<QuestionMarkTests.Shelf>
{
    private readonly TestCatalogue test = shelf.Test;

    [Theory]
    [InlineData("title = \"Can you forgive her?\"", "her")]
    [InlineData("title == \"Can you forgive her?\"", "her")]
    [InlineData("title adj \"forgive her?\"", "her")]
    [InlineData("title all \"her? forgive\"", "her")]
    [InlineData("title = \"^Can you forgive her?^\"", "her")]
    [InlineData("title any \"her? nothing\"", "her herb")]
    [InlineData("title = her??", "her herb")]
    [InlineData("title = her?*", "herb")]
    [InlineData("title = h?er", "")]
    [InlineData("title == \"'Who goes there?', he said?!\"", "who")]
    [InlineData("title == \"Que faire ? : essai\"", "faire")]
    [InlineData("title = \"faire ?\"", "faire")]
    [InlineData("title == \"vitamin ?\"", "vitamin")]
    [InlineData("title == \"你好?\"", "hao")]
    public void A_question_mark_that_ends_a_word_matches_one_character_or_none(string cql, string ids) =>
        Assert.Equal(ids, test.Ids(CqlQuery.Parse(cql, test.Catalogue.AccessPoints).Query));

    [Fact]
    public void A_scan_starts_at_the_title_that_ends_in_a_question_mark()
    {
        var view = test.Catalogue.Unrestricted;
        var scan = CqlQuery.ParseScan(
            "title == \"Can you forgive her?\"", test.Catalogue.AccessPoints, count: 1, position: 1);

        Assert.Equal("can you forgive her", view.Scan(view.Scope("UNICORN"), scan).Entries[0].Term);
    }

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
            Book("her", "245 00 $aCan you forgive her?"),
            Book("herb", "245 00 $aHerb gardens"),
            Book("who", "245 00 $a'Who goes there?', he said?!"),
            Book("faire", "245 00 $aQue faire ? :$bessai"),
            Book("vitamin", "245 00 $aVitamin C"),
            Book("hao", "245 00 $a你好?"));

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
