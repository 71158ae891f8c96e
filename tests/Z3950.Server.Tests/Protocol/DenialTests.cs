using System.Text.RegularExpressions;

namespace Z3950.Server.Tests.Protocol;

public class DenialTests
{
    private const string GetRecord = "/oai?verb=GetRecord&metadataPrefix=marc21&identifier=oai:bathserver.localhost:UNICORN-";

    private static readonly string[] Words = ["amber", "basalt", "coral", "delta", "ember", "fjord", "amble", "cove"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Every_protocol_answers_as_if_denied_records_had_never_been_there(int seed)
    {
        var random = new Random(seed);
        string Word() => Words[random.Next(Words.Length)];
        var books = Enumerable.Range(0, 80)
            .Select(number =>
                (Id: $"r{number}", Title: $"{Word()} {Word()} own{number}", Subject: Word(), Library: random.Next(3) == 0 ? "LAW" : "MAIN"))
            .ToList();
        var (title, subject) = (Word(), Word());
        var allowed = books.Where(book => !book.Title.Split(' ').Contains(title) && !(book.Library == "LAW" && book.Subject != subject));

        using var denying = Serve(books);
        using var innocent = Serve(allowed);
        denying.Run("profile", "import", denying.Table(
            "id,denied_library_1,denied_command_1,denied_library_2,denied_command_2",
            $"127000000001,UNICORN,wti={title},LAWLIB,alldocuments not wsu={subject}"));

        // Equal answers prove something only if they are real ones.
        var shown = allowed.First().Id;
        Assert.Contains($"Number of hits: {allowed.Count()},", denying.Say("find @attr 1=_ALLRECORDS @attr 2=103 x"));
        Assert.NotEqual(books.Count, allowed.Count());
        foreach (var path in new[] { $"/sru/UNICORN?query=rec.id={shown}", $"/record/UNICORN/{shown}", GetRecord + shown })
        {
            Assert.Contains(allowed.First().Title, await GetAsync(denying, path));
        }

        for (var round = 0; round < 12; round++)
        {
            var (one, other, database, id) = (Word(), Word(), random.Next(3) == 0 ? "LAWLIB" : "UNICORN", $"r{random.Next(books.Count)}");
            string[] commands =
            [
                $"base {database}", $"find @or @attr 1=4 {one} @attr 1=21 {other}", "show 1+30", "sort 1=4 >", "show 1+30",
                $"find @not @set 1 @attr 5=1 {other[..2]}", "show 1+30",
                "find @attr 1=4 @attr 5=1 own1", $"find @attr 1=12 {id}", $"scan @attr 1=4 {one}",
                $"scan @attr 1=4 @attr 3=1 @attr 4=1 {other}", "scanpos 10", "scan @attr 1=4 own5",
            ];
            Assert.Equal(Plain(innocent, innocent.Say(commands)), Plain(denying, denying.Say(commands)));
            string[] paths =
            [
                $"/sru/{database}?query={one} not {other} sortby dc.title",
                $"/sru/{database}?operation=scan&version=1.2&scanClause=dc.subject={one}",
                $"/search?q={one}&base={database}", $"/browse?by=title&from={other}&base={database}", $"/record/{database}/{id}", "/",
                GetRecord + id, "/oai?verb=ListIdentifiers&metadataPrefix=marc21",
            ];
            foreach (var path in paths)
            {
                Assert.Equal(await GetAsync(innocent, path), await GetAsync(denying, path));
            }
        }
    }

    private static TestSite Serve(IEnumerable<(string Id, string Title, string Subject, string Library)> books)
    {
        var site = new TestSite("Bases:LAWLIB:Find=wsl=law", "Z3950:TruncationLimit=4").Load(books.Select(book =>
            Records.Book(book.Id, $"245 00 $a{book.Title}", $"650 _0 $a{book.Subject}", $"926 __ $a{book.Library}$bSTACKS$cA$dBOOK$f1")));
        Assert.NotEqual("", site.Start().Harvest());
        return site;
    }

    private static async Task<string> GetAsync(TestSite site, string path)
    {
        using var response = await site.Http.GetAsync(path, TestContext.Current.CancellationToken);
        Assert.InRange((int)response.StatusCode, 200, 499);
        return Plain(site, await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
    }

    private static string Plain(TestSite site, string answer) =>
        Regex.Replace(answer, $@"Elapsed: \S+|\d\d\d\d-\d\d-\d\dT[\d:]+Z|:{site.HttpPort}\b", "");
}
