using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class MatchingTests(MatchingTests.Shelf shelf) : IClassFixture<MatchingTests.Shelf>
{
    private const int PartsOfLongTitle = 80;

    private static readonly string LongTitle =
        string.Join(' ', Enumerable.Range(0, PartsOfLongTitle).Select(number => $"part{number}"));

    private readonly TestCatalogue test = shelf.Test;

    private TermQuery EveryPart => test.Term("title", "part", Match.Words, Truncation.Right);

    private View WithoutLinks => test.Catalogue.View(new Restriction([], Links: false));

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

    [Theory]
    [InlineData("part79", Match.Exact, "long")]
    [InlineData("part79 more", Match.Exact, "")]
    [InlineData("", Match.FirstWords, "long")]
    [InlineData("other", Match.FirstWords, "")]
    public void A_heading_longer_than_its_key_is_matched_to_its_end(string ending, Match match, string ids)
    {
        var withoutLastWord = LongTitle[..LongTitle.LastIndexOf(' ')];

        Assert.Equal(ids, test.Ids(test.Term("title", $"{withoutLastWord} {ending}", match)));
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
        string left, string right, Comparison comparison, int distance, bool ordered, bool excluded, string ids)
    {
        var proximity = new ProximityQuery(
            test.Term("any", left), test.Term("any", right), comparison, distance, ordered, excluded);

        Assert.Equal(ids, test.Ids(proximity));
    }

    [Theory]
    [InlineData("year", "soon", QueryFault.IllegalTerm)]
    [InlineData("title", " ", QueryFault.EmptyTerm)]
    public void A_term_that_cannot_be_searched_says_why(string point, string text, QueryFault fault) =>
        Assert.Equal(fault, FaultOf(test.Term(point, text)));

    [Fact]
    public void A_proximity_across_two_access_points_is_refused()
    {
        var proximity = new ProximityQuery(
            test.Term("title", "a"), test.Term("author", "b"), Comparison.Less, Distance: 2, Ordered: true);

        Assert.Equal(QueryFault.UnsupportedProximity, FaultOf(proximity));
    }

    [Fact]
    public void A_search_that_ends_past_its_deadline_says_so()
    {
        var view = test.Catalogue.Unrestricted;
        var late = new SearchLimits(Time: TimeSpan.FromSeconds(-1));
        var query = test.Term("title", "r", Match.Words, Truncation.Both);

        var fault = Assert.Throws<QueryException>(() => view.Search(view.Scope("UNICORN"), query, late));

        Assert.Equal(QueryFault.TimeLimit, fault.Fault);
    }

    [Fact]
    public void A_word_that_stands_for_just_as_many_terms_as_the_limit_is_not_cut()
    {
        using var set = test.Search(EveryPart, limit: PartsOfLongTitle);

        Assert.Null(set.Cut);
    }

    [Fact]
    public void A_cut_word_finds_only_true_hits()
    {
        using var set = test.Search(EveryPart, limit: PartsOfLongTitle - 1);

        Assert.Equal(new TruncationCut("part", PartsOfLongTitle - 1, IsSubset: true), set.Cut);
    }

    [Fact]
    public void A_cut_word_that_is_excluded_may_let_wrong_hits_in()
    {
        var query = new BooleanQuery(Operator.AndNot, new AllRecords(), EveryPart);

        using var set = test.Search(query, limit: PartsOfLongTitle - 1);

        Assert.Equal(new TruncationCut("part", PartsOfLongTitle - 1, IsSubset: false), set.Cut);
    }

    [Fact]
    public void In_a_phrase_only_the_words_that_complete_it_count_towards_the_limit()
    {
        using var set = test.Search(test.Term("title", "part78 p", Match.Phrase, Truncation.Right), limit: 1);

        Assert.Equal("long", test.Ids(set));
        Assert.Null(set.Cut);
    }

    [Fact]
    public void A_phrase_with_too_many_completions_is_cut_after_the_first_of_them()
    {
        string[] authors = ["Abel, Ma", "Davis, Mary", "Davis, Miles", "Davis, Mo"];
        using var names = new TestCatalogue();
        names.Load(authors.Select((name, number) => Book($"n{number}", $"100 1_ $a{name}")));

        using var set = names.Search(names.Term("author", "Davis, M", Match.Phrase, Truncation.Right), limit: 2);

        Assert.Equal("n1 n2", names.Ids(set));
        Assert.Equal(new TruncationCut("m", Limit: 2, IsSubset: true), set.Cut);
    }

    [Fact]
    public void A_link_is_found_only_with_permission()
    {
        var link = test.Term("resource-id", "http://example.org/77");

        Assert.Equal("b2", test.Ids(link));
        Assert.Equal("", test.Ids(link, WithoutLinks));
    }

    [Fact]
    public void A_link_is_not_served_without_permission()
    {
        var found = WithoutLinks.Fetch(new RecordKey("UNICORN", Location: "", "b2"))!;

        Assert.DoesNotContain("example.org", found.Record.ToMarc().ToString());
    }

    [Fact]
    public void Every_scanned_term_finds_what_it_counts() => Assert.All(AllScanned(), scanned =>
    {
        var (scan, entry) = scanned;
        using var set = test.Search(new TermQuery(scan.Point, scan.Headings ? Match.Exact : Match.Words, entry.Term));

        Assert.NotEqual(0, entry.Count);
        Assert.Equal(entry.Count, set.Count);
    });

    [Fact]
    public void A_scan_from_a_scanned_term_starts_with_it() => Assert.All(AllScanned(), scanned =>
    {
        var (scan, entry) = scanned;

        Assert.Equal([entry], Scan(scan with { Term = entry.Term, Count = 1 }));
    });

    [Fact]
    public void A_scanned_heading_files_without_its_article_and_is_shown_as_catalogued()
    {
        var scan = new ScanQuery(test.Catalogue.AccessPoints["title"], Headings: true, "river", Count: 10);

        Assert.Contains(new ScanEntry("river a memoir", "The river : a memoir", Count: 1), Scan(scan));
    }

    [Theory]
    [InlineData("Sea level changes", Match.Exact, "sh1")]
    [InlineData("Oceanography", Match.Exact, "")]
    [InlineData("Oceanography", Match.Words, "sh1")]
    public void An_authority_is_found_by_its_see_reference_but_listed_by_no_see_also(
        string text, Match match, string ids) =>
        Assert.Equal(ids, test.Ids(test.Term("subject", text, match), database: "AUTHORITY"));

    private QueryFault FaultOf(Query query) => Assert.Throws<QueryException>(() => test.Search(query)).Fault;

    private IReadOnlyList<ScanEntry> Scan(ScanQuery query)
    {
        var view = test.Catalogue.Unrestricted;
        return view.Scan(view.Scope("UNICORN"), query).Entries;
    }

    private List<(ScanQuery Scan, ScanEntry Entry)> AllScanned() =>
    [
        .. from point in test.Catalogue.AccessPoints.All
           from headings in new[] { true, false }
           let scan = new ScanQuery(point, headings, Term: "", Count: 500)
           from entry in Scan(scan)
           select (scan, entry),
    ];

    public sealed class Shelf : IDisposable
    {
        public Shelf() => Test.Load(
            Book("a12345",
                "005 20200105120000.0",
                Fixed("1883"),
                "010 __ $an 78089035 //r82",
                "020 __ $a0306406152 (pbk.)",
                "022 __ $a0378-5955",
                "035 __ $a(OCoLC)ocn000000777",
                "050 00 $aQA76.9$b.C66",
                "082 04 $a551.4/6",
                "100 1_ $aTwain, Mark,$d1835-1910.",
                "245 14 $aThe river :$ba memoir /$cby Mark Twain."),
            Book("b2",
                Fixed("2001"),
                "020 __ $a9780804429573",
                "024 2_ $aM-2306-7118-7",
                "245 10 $6880-01$aRiver songs",
                "650 _0 $aRed",
                "650 _0 $aWine",
                "050 00 $aQA76.9",
                "856 40 $uhttp://example.org/77",
                "880 10 $6245-01$a火山灰地",
                "880 40 $6856-00$uhttp://example.org/78",
                "926 __ $aQEII$bSTACKS$cJC 355 D5$dBOOK$f1"),
            Book("long", $"245 00 $a{LongTitle}"),
            Of("nz ", "sh1", "150 __ $aTides", "450 __ $aSea level changes", "550 __ $wg$aOceanography"));

        internal TestCatalogue Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
