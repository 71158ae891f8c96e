using System.Diagnostics;
using System.Text.RegularExpressions;
using Catalog.Marc;

namespace Z3950.Server.Tests.Reliability;

/// <summary>Kills commands and the server at random moments. KILLS sets how often.</summary>
public sealed class KillTests : IDisposable
{
    private const int Bulk = 3000;
    private const int SruPage = 1000;

    private static readonly string[] Patrons = [.. Enumerable.Range(0, 20).Select(number => $"p{number}")];

    private static readonly int Kills =
        int.TryParse(Environment.GetEnvironmentVariable("KILLS"), out var count) ? count : 8;

    private readonly TestSite site = new(
        "Sdi:Automatic=false", "Bases:LAWLIB:Find=wsl=law", "Publishing:Sets:law:Base=LAWLIB", "Oai:PageSize=700");
    private readonly Random random = new(2200);
    private readonly Dictionary<string, string> copy = [];
    private readonly Dictionary<string, double> usualMilliseconds = [];
    private string harvested = "2000-01-01T00:00:00Z";
    private int kills;

    public void Dispose() => site.Dispose();

    [Fact]
    public void What_was_confirmed_is_there_harvested_and_announced_once()
    {
        site.Load(Edition(0));
        site.Run("patron", "import", site.Table(["id,email", .. Patrons.Select(id => $"{id},{id}@example.org")]));
        site.Run("sdi", "import", site.Table(["id,request", .. Patrons.Select(id => $"{id},wti=arrival")]));
        site.Start();

        var rounds = 0;
        while (kills < Kills)
        {
            rounds++;
            RunRound(rounds);
        }

        site.Run("sdi", "run", "--force");
        site.Run("check");
        HarvestChanges();

        var expectedNews = from patron in Patrons
                           from round in Enumerable.Range(1, rounds)
                           select $"{patron}@example.org new{round}";
        Assert.Equal(ServedRecords(site).Order(), copy.Values.Order());
        Assert.Equal(expectedNews.Order(), Announced().Order());
        Assert.Equal(rounds, copy.Keys.Count(id => id.StartsWith("new", StringComparison.Ordinal)));
        TestContext.Current.TestOutputHelper?.WriteLine($"{kills} kills in {rounds} rounds");
    }

    [Fact]
    public void A_catalogue_whose_pulls_are_killed_ends_as_a_copy_of_its_source()
    {
        using var source = new TestSite("Oai:PageSize=100");
        source.Load(Edition(0)).Start();
        site.Settings.AddRange([$"Sources:home:Oai={source.Http.BaseAddress}oai", "Sources:home:Every=00:00:01"]);
        site.Start();

        var rounds = 0;
        while (kills < Kills)
        {
            rounds++;
            source.Load(Edition(rounds));
            source.Try(["delete", .. Some().Take(50).Select(number => $"b{number}")]);
            Interrupt(rounds % 3 == 0 ? ["pull", "--full"] : ["pull"]);
        }

        // From here on the server's own pulls must be enough, and they never delete what no identifier has brought.
        var expected = ServedRecords(source).Order().ToList();
        var served = TestSite.Eventually(() => ServedRecords(site).Order().ToList(), expected.SequenceEqual);

        Assert.Equal(expected, served);
        site.Terminate();
        site.Run("check");
        TestContext.Current.TestOutputHelper?.WriteLine($"{kills} kills in {rounds} rounds");
    }

    private static string Squeezed(string text) => Regex.Replace(text, @"\s", "");

    private IEnumerable<int> Some() => Enumerable.Range(0, Bulk).Where(_ => random.Next(3) == 0);

    /// <summary>All the bulk records at first, and then some of them.</summary>
    private IEnumerable<MarcRecord> Edition(int round)
    {
        var numbers = round == 0 ? Enumerable.Range(0, Bulk) : Some();
        return numbers.Select(number => Records.Book($"b{number}", $"245 00 $aEdition {round}"));
    }

    /// <summary>Loads one new title for certain, and then runs four commands that may be killed.</summary>
    private void RunRound(int round)
    {
        var isEven = round % 2 == 0;
        var library = isEven ? "LAW" : "MAIN";
        site.Load(Records.Book($"new{round}", "245 00 $aArrival", "926 __ $aLAW$bSTACKS$cA$dBOOK$f1"));

        Interrupt("load", site.MarcFile(Edition(round)), "--backfile");
        var items = site.Table(["record,barcode,library", .. Some().Select(number => $"b{number},{number},{library}")]);
        Interrupt("items", items, "--backfile");
        Interrupt([isEven ? "hide" : "delete", .. Some().Take(50).Select(number => $"b{number}")]);
        Interrupt("sdi", "run", "--force");
        HarvestChanges();
    }

    /// <summary>
    /// Runs a command, and kills it partway. A run that ends by itself is timed, so that the next kills fall within
    /// the command's work.
    /// </summary>
    private void Interrupt(params string[] words)
    {
        var start = new ProcessStartInfo(TestSite.Program, site.Arguments(words))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var running = Stopwatch.StartNew();
        using var command = Process.Start(start)!;
        var draining = Task.WhenAll(command.StandardOutput.ReadToEndAsync(), command.StandardError.ReadToEndAsync());
        if (usualMilliseconds.TryGetValue(words[0], out var usual))
        {
            var share = 0.4 + 0.6 * random.NextDouble();
            if (!command.WaitForExit((int)(share * usual)))
            {
                Kill(command);
            }
        }

        draining.Wait();
        command.WaitForExit();
        usualMilliseconds[words[0]] = command.ExitCode == 0 ? running.ElapsedMilliseconds : usual;
    }

    // One time in four the server is killed instead, while it publishes or pulls.
    private void Kill(Process command)
    {
        kills++;
        if (random.Next(4) > 0)
        {
            command.Kill();
        }
        else
        {
            site.Kill();
            site.Start();
        }
    }

    private static IEnumerable<string> ServedRecords(TestSite server) =>
        from page in Enumerable.Range(0, 5)
        let query = $"query=cql.allRecords=1&maximumRecords={SruPage}&startRecord={1 + SruPage * page}"
        from record in server.Xml($"/sru/UNICORN?{query}").Named("recordData")
        select Squeezed(record.Value);

    /// <summary>Each title in each letter, as the address and the record's id.</summary>
    private IEnumerable<string> Announced() =>
        from path in Directory.GetFiles(Path.Combine(site.Data, "outbox"), "*.eml")
        let letter = MimeKit.MimeMessage.Load(path)
        from link in Regex.Matches(letter.TextBody!, @"/record/UNICORN/(\w+)").AsEnumerable()
        select $"{letter.To} {link.Groups[1]}";

    private void HarvestChanges()
    {
        foreach (var page in site.Pages($"&from={harvested}").ToList())
        {
            harvested = page.Named("responseDate").Single().Value;
            foreach (var header in page.Named("header"))
            {
                var id = Harvester.Id(header).TrimEnd('-');
                copy.Remove(id);
                foreach (var metadata in header.Parent!.Named("metadata"))
                {
                    copy[id] = Squeezed(metadata.Value);
                }
            }
        }
    }
}
