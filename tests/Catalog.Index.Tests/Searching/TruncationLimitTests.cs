using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class TruncationLimitTests(TruncationLimitTests.Shelf shelf) : IClassFixture<TruncationLimitTests.Shelf>
{
    private const int Limit = 5;

    private readonly TestCatalogue test = shelf.Test;

    [Fact]
    public void A_truncated_word_list_survives_a_short_word()
    {
        using var set = test.Search(test.Term("title", "Walk in the park", Match.Words, Truncation.Right), Limit);

        Assert.Null(set.Cut);
        Assert.Equal("inz", test.Ids(set));
    }

    [Theory]
    [InlineData("wti=walk and wti=in?", "inz")]
    [InlineData("wti=in? and wau=m? and wti=park", "inz")]
    [InlineData("wti=walk and (wti=in? or wti=run)", "inz run")]
    [InlineData("wti=walk not wti=in?", "run")]
    [InlineData("wti=walk !1 in?", "inz")]
    [InlineData("wti=\"wal? in*z* the\"", "inz")]
    [InlineData("wti=in? and wau=mz?", "inz")]
    [InlineData("wti=nothing and wti=in?", "")]
    public void Only_the_terms_that_occur_with_the_other_words_count(string command, string ids)
    {
        using var set = test.Search(FindParser.Parse(command, test.Catalogue.AccessPoints), Limit);

        Assert.Null(set.Cut);
        Assert.Equal(ids, test.Ids(set));
    }

    [Theory]
    [InlineData("wti=in?", true, Limit)]
    [InlineData("wti=common and wti=in?", true, Limit)]
    [InlineData("wti=common not wti=in?", false, 20 - Limit)]
    public void Too_many_terms_among_the_hits_still_cut_the_search(string command, bool isSubset, int hits)
    {
        using var set = test.Search(FindParser.Parse(command, test.Catalogue.AccessPoints), Limit);

        Assert.Equal(new TruncationCut("in", Limit, isSubset), set.Cut);
        Assert.Equal(hits, set.Count);
    }

    [Fact]
    public void A_negative_limit_is_no_limit()
    {
        using var set = test.Search(test.Term("title", "in", Match.Words, Truncation.Right), limit: -1);

        Assert.Null(set.Cut);
        Assert.Equal(21, set.Count);
    }

    [Fact]
    public void A_limit_changes_no_result_without_saying_how()
    {
        var random = new Random(1);
        using var library = new TestCatalogue();
        library.Load(Enumerable.Range(0, 300).Select(number => Book($"r{number}", $"245 00 $a{Words(5, 4)}")));
        for (var round = 0; round < 500; round++)
        {
            var query = RandomQuery(depth: 3);
            using var whole = library.Search(query);
            using var limited = library.Search(query, limit: 8);
            var expected = whole.RowIds(0, whole.Count).ToHashSet();
            var found = limited.RowIds(0, limited.Count).ToHashSet();
            if (limited.Cut is null)
            {
                Assert.Equal(expected, found);
            }
            else if (limited.Cut.IsSubset)
            {
                Assert.Subset(expected, found);
            }
        }

        string Words(int most, int longest) => string.Join(' ',
            Enumerable.Range(0, random.Next(1, most + 1))
                .Select(_ => random.GetString("abcd", random.Next(1, longest + 1))));

        Query Term(Match match) => library.Term("title", Words(2, 3), match, (Truncation)random.Next(4));

        Query RandomQuery(int depth) => random.Next(depth == 0 ? 2 : 5) switch
        {
            0 => Term((Match)random.Next(4)),
            1 => new ProximityQuery(Term(Match.Phrase), Term(Match.Words), Comparison.Less, 3, Ordered: false),
            _ => new BooleanQuery((Operator)random.Next(3), RandomQuery(depth - 1), RandomQuery(depth - 1)),
        };
    }

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
        [
            .. Enumerable.Range(0, 20).Select(n => Book($"f{n}", $"100 1_ $aM{n}x, Ann", $"245 00 $aIn{n}z common")),
            Book("inz", "100 1_ $aMzz, Ann", "245 00 $aWalk inzz the park"),
            Book("run", "245 00 $aWalk or run"),
        ]);

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
