using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class MatchingTests(MatchingTests.Shelf shelf) : IClassFixture<MatchingTests.Shelf>
{
    private static readonly string LongTitle = string.Join(' ', Enumerable.Range(0, 80).Select(number => $"part{number}"));

    private readonly TestCatalogue test = shelf.Test;

    [Theory]
    [InlineData("title", "river", Match.Words, Truncation.None, "a12345 b2")]
    [InlineData("title", "the river a memoir", Match.Exact, Truncation.None, "a12345")]
    [InlineData("title", "River", Match.Exact, Truncation.None, "a12345")]
    [InlineData("title", "riv", Match.Exact, Truncation.Right, "a12345")]
    [InlineData("title", "riv", Match.FirstWords, Truncation.None, "")]
    [InlineData("title", "river so", Match.FirstWords, Truncation.Right, "b2")]
    [InlineData("title", "emoir", Match.Words, Truncation.Left, "a12345")]
    [InlineData("title", "song riv", Match.Words, Truncation.Right, "b2")]
    [InlineData("title", "riv song", Match.Phrase, Truncation.Right, "")]
    [InlineData("title", "r\uFDD1ver\uFDD2 s\uFDD0s", Match.Phrase, Truncation.None, "b2")]
    [InlineData("title", "river\uFDD0moir", Match.Exact, Truncation.None, "a12345")]
    [InlineData("title", "山灰", Match.Words, Truncation.None, "b2")]
    [InlineData("title", "灰山", Match.Words, Truncation.None, "")]
    [InlineData("title", "& :", Match.Words, Truncation.None, "")]
    [InlineData("title", "twain", Match.Words, Truncation.None, "")]
    [InlineData("author", "Twain, Mark", Match.Exact, Truncation.None, "a12345")]
    [InlineData("subject", "red wine", Match.Phrase, Truncation.None, "")]
    [InlineData("subject", "red wine", Match.Words, Truncation.None, "b2")]
    [InlineData("any", "twain 0-306-40615-2", Match.Words, Truncation.None, "a12345")]
    [InlineData("any", "0306406152 (pbk.)", Match.Words, Truncation.None, "a12345")]
    [InlineData("any", "0306406152 unheard", Match.Words, Truncation.None, "")]
    [InlineData("any", "030640", Match.Words, Truncation.Right, "a12345")]
    [InlineData("any", "03", Match.Words, Truncation.Right, "")]
    [InlineData("any", "9d printing", Match.Words, Truncation.Right, "")]
    [InlineData("isbn", "URN:ISBN:0306406152", Match.Words, Truncation.None, "a12345")]
    [InlineData("modified", "2020-1-5", Match.Words, Truncation.None, "a12345")]
    [InlineData("any", "^C12345", Match.Words, Truncation.None, "a12345")]
    [InlineData("isbn", "978 0 306 40615 7", Match.FirstWords, Truncation.None, "a12345")]
    [InlineData("isbn", "ISBN 030640", Match.Words, Truncation.Right, "a12345")]
    [InlineData("isbn", "080442957X", Match.Words, Truncation.Right, "b2")]
    [InlineData("identifier", "0378-5955", Match.FirstWords, Truncation.None, "a12345")]
    [InlineData("lccn", "n78-89035", Match.Words, Truncation.None, "a12345")]
    [InlineData("ismn", "979-0-2306-7118-7", Match.Words, Truncation.None, "b2")]
    [InlineData("oclc", "(OCoLC)777", Match.Words, Truncation.None, "a12345")]
    [InlineData("id", "ocm00000777", Match.Words, Truncation.None, "a12345")]
    [InlineData("lc-call-number", "qa 76.9", Match.FirstWords, Truncation.None, "a12345 b2")]
    [InlineData("lc-call-number", "QA7", Match.FirstWords, Truncation.None, "")]
    [InlineData("dewey", "551.46", Match.Words, Truncation.None, "a12345")]
    [InlineData("call-number", "JC355", Match.Words, Truncation.None, "b2")]
    [InlineData("year", "188", Match.Words, Truncation.Right, "a12345")]
    [InlineData("format", "bks", Match.Words, Truncation.None, "a12345 b2 long")]
    [InlineData("library", "qeii", Match.Words, Truncation.None, "b2")]
    public void Terms_match(string point, string text, Match match, Truncation truncation, string ids) =>
        Assert.Equal(ids, test.Ids(test.Term(point, text, match, truncation)));

    [Fact]
    public void A_heading_longer_than_its_key_is_matched_to_its_end()
    {
        Assert.Equal("long", test.Ids(test.Term("title", LongTitle, Match.Exact)));
        Assert.Equal("", test.Ids(test.Term("title", LongTitle + " more", Match.Exact)));
        Assert.Equal("long", test.Ids(test.Term("title", LongTitle[..^7], Match.FirstWords)));
        Assert.Equal("", test.Ids(test.Term("title", LongTitle[..^7] + " other", Match.FirstWords)));
    }

    [Theory]
    [InlineData("the", "memoir", Comparison.Equal, 3, true, false, "a12345")]
    [InlineData("memoir", "the", Comparison.Equal, 3, true, false, "")]
    [InlineData("memoir", "the", Comparison.Equal, 3, false, false, "a12345")]
    [InlineData("the", "memoir", Comparison.Less, 3, true, false, "")]
    [InlineData("the", "memoir", Comparison.Less, 3, true, true, "a12345")]
    [InlineData("the river", "memoir", Comparison.Equal, 2, true, false, "a12345")]
    [InlineData("red", "wine", Comparison.Greater, 0, false, false, "")]
    public void Proximity_counts_words_within_one_field(
        string left, string right, Comparison comparison, int distance, bool ordered, bool excluded, string ids) =>
        Assert.Equal(
            ids, test.Ids(new ProximityQuery(test.Term("any", left), test.Term("any", right), comparison, distance, ordered, excluded)));

    [Fact]
    public void What_cannot_be_searched_says_why()
    {
        Assert.Equal(QueryFault.IllegalTerm, Fault(test.Term("year", "soon")));
        Assert.Equal(QueryFault.EmptyTerm, Fault(test.Term("title", " ")));
        Assert.Equal(QueryFault.UnsupportedProximity,
            Fault(new ProximityQuery(test.Term("title", "a"), test.Term("author", "b"), Comparison.Less, 2, true)));
        var view = test.Catalogue.Unrestricted;
        var late = new SearchLimits(Time: TimeSpan.FromSeconds(-1));
        Assert.Equal(
            QueryFault.TimeLimit,
            Assert.Throws<QueryException>(() =>
                view.Search(view.Scope("UNICORN"), test.Term("title", "r", Match.Words, Truncation.Both), late)).Fault);

        QueryFault Fault(Query query) => Assert.Throws<QueryException>(() => test.Search(query)).Fault;
    }

    [Fact]
    public void A_cut_truncation_says_whether_its_hits_are_all_true()
    {
        var parts = test.Term("title", "part", Match.Words, Truncation.Right);
        using var whole = test.Search(parts, limit: 80);
        using var cut = test.Search(parts, limit: 79);
        using var excluded = test.Search(new BooleanQuery(Operator.AndNot, new AllRecords(), parts), limit: 79);
        Assert.Equal([null, new TruncationCut("part", 79, true), new TruncationCut("part", 79, false)], [whole.Cut, cut.Cut, excluded.Cut]);
    }

    [Fact]
    public void In_a_phrase_only_the_words_that_complete_it_count_towards_the_limit()
    {
        using var set = test.Search(test.Term("title", "part78 p", Match.Phrase, Truncation.Right), limit: 1);
        Assert.Equal(("long", null), (test.Ids(set), set.Cut));

        using var names = new TestCatalogue();
        names.Load("Abel, Ma|Davis, Mary|Davis, Miles|Davis, Mo".Split('|').Select((name, at) => Book($"n{at}", $"100 1_ $a{name}")));
        using var cut = names.Search(names.Term("author", "Davis, M", Match.Phrase, Truncation.Right), limit: 2);
        Assert.Equal(("n1 n2", new TruncationCut("m", 2, true)), (names.Ids(cut), cut.Cut));
    }

    [Fact]
    public void Links_are_neither_served_nor_found_without_permission()
    {
        var (view, link) = (test.Catalogue.View(new Restriction([], Links: false)), test.Term("resource-id", "http://example.org/77"));
        Assert.Equal(("b2", ""), (test.Ids(link), test.Ids(link, view)));
        Assert.DoesNotContain("example.org", view.Fetch(new RecordKey("UNICORN", "", "b2"))!.Record.ToMarc().ToString());
    }

    [Fact]
    public void Every_scanned_term_finds_what_it_counts()
    {
        var view = test.Catalogue.Unrestricted;
        var entries = (from point in test.Catalogue.AccessPoints.All
                       from headings in new[] { true, false }
                       from entry in view.Scan(view.Scope("UNICORN"), new ScanQuery(point, headings, "", 500)).Entries
                       select (entry, headings, query: new TermQuery(point, headings ? Match.Exact : Match.Words, entry.Term))).ToList();
        Assert.All(
            entries, each => Assert.Equal(each.entry.Count, test.Ids(each.query).Split(' ', StringSplitOptions.RemoveEmptyEntries).Length));
        Assert.DoesNotContain(entries, each => each.entry.Count == 0);
        Assert.All(entries, each => Assert.Equal(
            each.entry, view.Scan(view.Scope("UNICORN"), new ScanQuery(each.query.Point, each.headings, each.entry.Term, 1)).Entries[0]));
        Assert.Contains(new ScanEntry("river a memoir", "The river : a memoir", 1), entries.Select(each => each.entry));
    }

    [Fact]
    public void An_authority_is_found_by_its_see_reference_but_listed_by_no_see_also()
    {
        Assert.Equal("sh1", test.Ids(test.Term("subject", "Sea level changes", Match.Exact), database: "AUTHORITY"));
        Assert.Equal("", test.Ids(test.Term("subject", "Oceanography", Match.Exact), database: "AUTHORITY"));
        Assert.Equal("sh1", test.Ids(test.Term("subject", "Oceanography"), database: "AUTHORITY"));
    }

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
            Book("a12345", "005 20200105120000.0", Fixed("1883"),
                "010 __ $an 78089035 //r82", "020 __ $a0306406152 (pbk.)", "022 __ $a0378-5955",
                "035 __ $a(OCoLC)ocn000000777", "050 00 $aQA76.9$b.C66",
                "082 04 $a551.4/6", "100 1_ $aTwain, Mark,$d1835-1910.", "245 14 $aThe river :$ba memoir /$cby Mark Twain."),
            Book("b2", Fixed("2001"), "020 __ $a9780804429573", "024 2_ $aM-2306-7118-7", "245 10 $6880-01$aRiver songs", "650 _0 $aRed",
                "650 _0 $aWine", "050 00 $aQA76.9",
                "856 40 $uhttp://example.org/77", "880 10 $6245-01$a火山灰地", "880 40 $6856-00$uhttp://example.org/78",
                "926 __ $aQEII$bSTACKS$cJC 355 D5$dBOOK$f1"),
            Book("long", $"245 00 $a{LongTitle}"),
            Of("nz ", "sh1", "150 __ $aTides", "450 __ $aSea level changes", "550 __ $wg$aOceanography"));

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
