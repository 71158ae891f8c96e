using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class RankingTests : IDisposable
{
    private readonly TestCatalogue test = new();

    private View Open => test.Catalogue.Unrestricted;

    public void Dispose() => test.Dispose();

    [Fact]
    public void Title_and_author_come_before_subjects_and_subjects_before_notes()
    {
        test.Load(
            Book("note", "245 00 $aHarbours", "500 __ $aOn marsh land"),
            Book("summary", "245 00 $aHarbours", "520 __ $aA marsh"),
            Book("subject", "245 00 $aHarbours", "650 _0 $aMarsh ecology$zGreat Britain$xHistory$y20th century"),
            Book("added", "245 00 $aHarbours", "700 1_ $aMarsh, Ngaio,$d1895-1982"),
            Book("author", "100 1_ $aMarsh, Ngaio", "245 00 $aHarbours"),
            Book("title", "245 00 $aBirds of the marsh"));

        Assert.Equal("author title added subject summary note", Cql("cql.serverChoice =/relevant marsh"));
    }

    [Fact]
    public void A_whole_title_comes_before_any_number_of_mentions()
    {
        string[] mentions = ["245 00 $aTides and more tides", "650 _0 $aTides", "651 _0 $aTides", "490 0_ $aTides"];
        test.Load([.. Numbered(300, mentions), Book("whole", "245 04 $aThe tides")]);

        Assert.StartsWith("whole ", Cql("cql.serverChoice =/relevant tides"));
    }

    [Fact]
    public void A_phrase_comes_before_the_same_words_apart()
    {
        test.Load(Book("apart", "500 __ $ahigh water low tide"), Book("phrase", "500 __ $alow water high tide"));

        Assert.Equal("phrase apart", Cql("cql.serverChoice all/relevant \"high tide\""));
    }

    [Fact]
    public void A_rare_word_counts_for_more_than_a_common_one()
    {
        test.Load([.. Numbered(5, "500 __ $asea"), Book("rare", "500 __ $aneap")]);

        Assert.StartsWith("rare ", Cql("cql.serverChoice any/relevant \"sea neap\""));
    }

    [Fact]
    public void An_access_point_outside_the_pool_of_words_is_ranked_by_its_own_zone()
    {
        test.Load(Book("once", "773 0_ $tTides"), Book("twice", "773 0_ $tTides and tides"));

        Assert.Equal("twice once", Cql("dc.source =/relevant tides"));
    }

    [Fact]
    public void A_truncated_word_ranks_by_what_it_stands_for()
    {
        test.Load(Book("note", "500 __ $aTidal"), Book("title", "245 00 $aTides"));

        Assert.Equal("title note", Cql("cql.serverChoice =/relevant tid*"));
    }

    [Fact]
    public void Ties_keep_their_order_when_a_record_changes()
    {
        test.Load(Numbered(3, "245 00 $aTides"));
        test.Load(Book("0", "245 00 $aTides", "300 __ $a9 p."));

        Assert.Equal("0 1 2", Cql("dc.title =/relevant tides"));
    }

    [Fact]
    public void Denied_records_do_not_change_the_order()
    {
        test.Load([Book("sea", "500 __ $asea"), Book("neap", "500 __ $aneap"), .. Numbered(9, "500 __ $asea secret")]);
        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wrd=secret")], Links: true));

        Assert.Equal("sea neap", Cql("cql.serverChoice any/relevant \"sea neap\"", view));
    }

    [Fact]
    public void Ranking_keeps_the_hits_and_pages_agree_however_far_they_are_read()
    {
        var random = new Random(1);
        string[] words = ["sea", "tide", "tides", "high", "low", "neap", "of", "l'eau"];
        string Text() => string.Join(' ', random.GetItems(words, random.Next(1, 6)));
        for (var load = 0; load < 3; load++)
        {
            test.Load(Enumerable.Range(0, 400)
                .Select(_ => Book($"{random.Next(900)}", $"245 00 $a{Text()}", $"500 __ $a{Text()}")));
        }

        string[] clauses = ["dc.title any", "dc.title all", "cql.serverChoice any", "cql.serverChoice adj"];
        for (var trial = 0; trial < 30; trial++)
        {
            var clause = clauses[trial % clauses.Length];
            var text = Text();
            using var plain = Search($"{clause} \"{text}\"", Open);
            using var atOnce = Search($"{clause}/relevant \"{text}\"", Open);
            using var byPages = Search($"{clause}/relevant \"{text}\"", Open);

            var ranked = atOnce.RowIds(0, atOnce.Count);
            Assert.Equal(plain.RowIds(0, plain.Count).Order(), ranked.Order());
            Assert.Equal(ranked, Enumerable.Range(0, 90).SelectMany(page => byPages.RowIds(10 * page, 10)));
        }
    }

    [Fact]
    public void The_shortcut_for_one_word_gives_the_order_of_full_scoring()
    {
        var random = new Random(2);
        string[] words = ["sea", "sea", "sea", "tide", "neap", "of"];
        string Text() => string.Join(' ', random.GetItems(words, random.Next(1, 5)));
        for (var load = 0; load < 3; load++)
        {
            test.Load(Enumerable.Range(0, 500)
                .Select(_ => Book($"{random.Next(1200)}", $"245 00 $a{Text()}", $"650 _0 $a{Text()}")));
        }

        var view = test.Catalogue.View(new Restriction([new Denial("UNICORN", "wsu=neap")], Links: true));
        foreach (var word in words.Distinct())
        {
            var clause = $"cql.serverChoice =/relevant {word}";

            Assert.Equal(Cql($"{clause} and cql.allRecords=1", view), Cql(clause, view));
        }
    }

    [Theory]
    [InlineData("tide", "exact plural")]
    [InlineData("harbor", "british")]
    [InlineData("mueller", "umlaut")]
    [InlineData("Gödel", "spelt")]
    [InlineData("e-mail", "joined")]
    [InlineData("jrr tolkien", "initials")]
    [InlineData("The harbours by Tolkien", "")]
    [InlineData("The email by Mu*", "")]
    [InlineData("The rings by Tolkien", "initials")]
    [InlineData("978 0 306 40615 7", "joined")]
    public void The_forgiving_search_finds_other_forms_after_the_exact_word(string typed, string ids)
    {
        test.Load(
            Book("plural", "245 00 $aTides"),
            Book("exact", "245 00 $aTide"),
            Book("british", "245 00 $aHarbours"),
            Book("umlaut", "100 1_ $aMüller, Eva"),
            Book("spelt", "100 1_ $aGoedel, Kurt"),
            Book("joined", "020 __ $a0306406152", "245 00 $aEmail"),
            Book("initials", "100 1_ $aTolkien, J. R. R.", "245 00 $aRings"));

        Assert.Equal(ids, test.Find($"wrd~=({typed})"));
    }

    [Fact]
    public void A_stem_counts_only_in_records_of_its_language()
    {
        test.Load(
            Book("german", Fixed(language: "ger"), "245 00 $aKinder"),
            Book("english", Fixed(language: "eng"), "245 00 $aKinder"),
            Book("japanese", Fixed(language: "jpn"), "245 00 $aKinds"),
            Book("unnamed", Fixed(language: "und"), "245 00 $aKinds"));

        Assert.Equal("german unnamed", test.Find("wti~=kind"));
    }

    [Fact]
    public void In_free_text_any_word_is_enough()
    {
        test.Load(Book("one", "245 00 $aTides"), Book("both", "245 00 $aNeap tides"), Book("none", "245 00 $aSea"));

        Assert.Equal("both one", Ids(Open, FreeText("neap tide xyzzy")));
    }

    [Fact]
    public void In_free_text_a_part_of_a_run_of_Chinese_is_enough()
    {
        test.Load(Book("history", "245 00 $a中國歷史"), Book("other", "245 00 $a国中"));

        Assert.Equal("history", Ids(Open, FreeText("中国的历史")));
    }

    [Theory]
    [InlineData(" ", QueryFault.EmptyTerm)]
    [InlineData("word ", QueryFault.TooManyTerms)]
    public void A_free_text_of_no_words_or_too_many_is_refused(string repeated, QueryFault fault)
    {
        var query = FreeText(string.Concat(Enumerable.Repeat(repeated, 1001)));

        Assert.Equal(fault, Assert.Throws<QueryException>(() => Ids(Open, query)).Fault);
    }

    private static IEnumerable<MarcRecord> Numbered(int count, params string[] lines) =>
        Enumerable.Range(0, count).Select(number => Book($"{number}", lines));

    private static string Ids(View view, Query query)
    {
        using var set = view.Search(view.Scope("UNICORN"), query);
        return string.Join(' ', view.Fetch(set, 0, set.Count).Select(found => found!.Key.Id));
    }

    private FreeTextQuery FreeText(string text) => new(test.Catalogue.AccessPoints.Any, text, NeedsAllWords: false);

    private Query Parse(string cql) => CqlQuery.Parse(cql, test.Catalogue.AccessPoints).Query;

    private string Cql(string cql, View? view = null) => Ids(view ?? Open, Parse(cql));

    private ResultSet Search(string cql, View view) => view.Search(view.Scope("UNICORN"), Parse(cql));
}
