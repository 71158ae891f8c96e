using System.Text.RegularExpressions;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Compares a server that denies some records with one that never had them.</summary>
public class DenialTests
{
    private const int BookCount = 80;
    private const int Rounds = 12;

    private const string GetRecord =
        "/oai?verb=GetRecord&metadataPrefix=marc21&identifier=oai:bathserver.localhost:UNICORN-";

    private static readonly string[] Words = ["amber", "basalt", "coral", "delta", "ember", "fjord", "amble", "cove"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Every_protocol_answers_as_if_denied_records_had_never_been_there(int seed)
    {
        var random = new Random(seed);
        var books = Enumerable.Range(0, BookCount).Select(number => RandomBook(number, random)).ToList();
        var denial = new Denial(TitleWord: RandomWord(random), LawSubject: RandomWord(random));
        var allowed = books.FindAll(denial.Allows);
        Assert.NotEqual(books.Count, allowed.Count);

        using var denying = Serve(books);
        using var lacking = Serve(allowed);
        denying.Run("profile", "import", denying.Table(denial.ProfileTable()));
        await AssertGivesRealAnswersAsync(denying, allowed);

        for (var round = 0; round < Rounds; round++)
        {
            var probe = RandomProbe(random);
            Assert.Equal(Say(lacking, probe.Commands()), Say(denying, probe.Commands()));
            foreach (var path in probe.Paths())
            {
                Assert.Equal(await GetAsync(lacking, path), await GetAsync(denying, path));
            }
        }
    }

    private static string RandomWord(Random random) => Words[random.Next(Words.Length)];

    private static Book RandomBook(int number, Random random) => new(
        Id: $"r{number}",
        Title: $"{RandomWord(random)} {RandomWord(random)} own{number}",
        Subject: RandomWord(random),
        Library: random.Next(3) == 0 ? "LAW" : "MAIN");

    private static Probe RandomProbe(Random random) => new(
        Word: RandomWord(random),
        OtherWord: RandomWord(random),
        Database: random.Next(3) == 0 ? "LAWLIB" : "UNICORN",
        Id: $"r{random.Next(BookCount)}");

    private static TestSite Serve(IEnumerable<Book> books)
    {
        var records = books.Select(book => Records.Book(
            book.Id,
            $"245 00 $a{book.Title}",
            $"650 _0 $a{book.Subject}",
            $"926 __ $a{book.Library}$bSTACKS$cA$dBOOK$f1"));
        var site = new TestSite("Bases:LAWLIB:Find=wsl=law", "Z3950:TruncationLimit=4").Load(records).Start();
        Assert.NotEqual("", site.Harvest());
        return site;
    }

    /// <summary>Equal answers prove something only if they are real ones.</summary>
    private static async Task AssertGivesRealAnswersAsync(TestSite site, List<Book> allowed)
    {
        Assert.Contains($"Number of hits: {allowed.Count},", site.Say("find @attr 1=_ALLRECORDS @attr 2=103 x"));

        var book = allowed[0];
        string[] paths = [$"/sru/UNICORN?query=rec.id={book.Id}", $"/record/UNICORN/{book.Id}", GetRecord + book.Id];
        foreach (var path in paths)
        {
            Assert.Contains(book.Title, await GetAsync(site, path));
        }
    }

    private static string Say(TestSite site, string[] commands) => WithoutTimesAndPort(site, site.Say(commands));

    private static async Task<string> GetAsync(TestSite site, string path)
    {
        var cancel = TestContext.Current.CancellationToken;
        using var response = await site.Http.GetAsync(path, cancel);
        Assert.InRange((int)response.StatusCode, 200, 499);
        return WithoutTimesAndPort(site, await response.Content.ReadAsStringAsync(cancel));
    }

    private static string WithoutTimesAndPort(TestSite site, string answer) =>
        Regex.Replace(answer, $@"Elapsed: \S+|\d\d\d\d-\d\d-\d\dT[\d:]+Z|:{site.HttpPort}\b", "");

    private sealed record Book(string Id, string Title, string Subject, string Library);

    /// <summary>Denies the books with one word in their title, and the law library's on all subjects but one.</summary>
    private sealed record Denial(string TitleWord, string LawSubject)
    {
        public bool Allows(Book book)
        {
            var hasDeniedTitle = book.Title.Split(' ').Contains(TitleWord);
            var isDeniedLawBook = book.Library == "LAW" && book.Subject != LawSubject;
            return !hasDeniedTitle && !isDeniedLawBook;
        }

        /// <summary>The same rule, as the profile of the station 127.0.0.1.</summary>
        public string[] ProfileTable() =>
        [
            "id,denied_library_1,denied_command_1,denied_library_2,denied_command_2",
            $"127000000001,UNICORN,wti={TitleWord},LAWLIB,alldocuments not wsu={LawSubject}",
        ];
    }

    /// <summary>One round of requests, in every protocol.</summary>
    private sealed record Probe(string Word, string OtherWord, string Database, string Id)
    {
        public string[] Commands() =>
        [
            $"base {Database}",
            $"find @or @attr 1=4 {Word} @attr 1=21 {OtherWord}", "show 1+30",
            "sort 1=4 >", "show 1+30",
            $"find @not @set 1 @attr 5=1 {OtherWord[..2]}", "show 1+30",
            "find @attr 1=4 @attr 5=1 own1",
            $"find @attr 1=12 {Id}",
            $"scan @attr 1=4 {Word}",
            $"scan @attr 1=4 @attr 3=1 @attr 4=1 {OtherWord}",
            "scanpos 10", "scan @attr 1=4 own5",
        ];

        public string[] Paths() =>
        [
            $"/sru/{Database}?query={Word} not {OtherWord} sortby dc.title",
            $"/sru/{Database}?operation=scan&version=1.2&scanClause=dc.subject={Word}",
            $"/search?q={Word}&base={Database}",
            $"/browse?by=title&from={OtherWord}&base={Database}",
            $"/record/{Database}/{Id}",
            "/",
            GetRecord + Id,
            "/oai?verb=ListIdentifiers&metadataPrefix=marc21",
        ];
    }
}
