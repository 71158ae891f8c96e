using System.Diagnostics;
using System.Text.RegularExpressions;
using Catalog.Marc;

namespace Z3950.Server.Tests.Reliability;

/// <summary>Kills commands and the server at random moments. KILLS sets how often.</summary>
public sealed class KillTests : IDisposable
{
    private const int Bulk = 3000;

    private static readonly int Kills = int.TryParse(Environment.GetEnvironmentVariable("KILLS"), out var count) ? count : 8;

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
        site.Load(Edition(0)).Run(
            "patron", "import", site.Table(["id,email", .. Enumerable.Range(0, 20).Select(patron => $"p{patron},p{patron}@example.org")]));
        site.Run("sdi", "import", site.Table(["id,request", .. Enumerable.Range(0, 20).Select(patron => $"p{patron},wti=arrival")]));
        site.Start();
        var round = 0;
        while (kills < Kills)
        {
            site.Load(Records.Book($"new{++round}", "245 00 $aArrival", "926 __ $aLAW$bSTACKS$cA$dBOOK$f1"));
            Interrupt("load", site.MarcFile(Edition(round)), "--backfile");
            Interrupt(
                "items", site.Table(
                    ["record,barcode,library", .. Some().Select(number => $"b{number},{number},{(round % 2 == 0 ? "LAW" : "MAIN")}")]),
                    "--backfile");
            Interrupt([round % 2 == 0 ? "hide" : "delete", .. Some().Take(50).Select(number => $"b{number}")]);
            Interrupt("sdi", "run", "--force");
            HarvestChanges();
        }

        site.Run("sdi", "run", "--force");
        site.Run("check");
        HarvestChanges();
        var catalogue = Enumerable.Range(0, 5).SelectMany(
            page => site.Xml($"/sru/UNICORN?query=cql.allRecords=1&maximumRecords=1000&startRecord={1 + 1000 * page}").Named("recordData"));
        Assert.Equal(catalogue.Select(record => Squeezed(record.Value)).Order(), copy.Values.Order());

        var announced = Directory.GetFiles(Path.Combine(site.Data, "outbox"), "*.eml").Select(path => MimeKit.MimeMessage.Load(path))
            .SelectMany(
                letter => Regex.Matches(letter.TextBody!, @"/record/UNICORN/(\w+)").Select(link => $"{letter.To} {link.Groups[1]}"));
        var expected = from patron in Enumerable.Range(0, 20)
                       from number in Enumerable.Range(1, round)
                       select $"p{patron}@example.org new{number}";
        Assert.Equal(expected.Order(), announced.Order());
        Assert.Equal(round, copy.Keys.Count(id => id.StartsWith("new", StringComparison.Ordinal)));
        TestContext.Current.TestOutputHelper?.WriteLine($"{kills} kills in {round} rounds");
    }

    private static string Squeezed(string text) => Regex.Replace(text, @"\s", "");

    private IEnumerable<int> Some() => Enumerable.Range(0, Bulk).Where(_ => random.Next(3) == 0);

    private IEnumerable<MarcRecord> Edition(int round) =>
        (round == 0 ? Enumerable.Range(0, Bulk) : Some()).Select(number => Records.Book($"b{number}", $"245 00 $aEdition {round}"));

    // A run that ends by itself is timed, so that the next kills fall within the command's work.
    // Now and then the server is killed instead, while it publishes.
    private void Interrupt(params string[] words)
    {
        var started = Stopwatch.StartNew();
        using var command = Process.Start(
            new ProcessStartInfo(TestSite.Program, site.Arguments(words)) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var draining = Task.WhenAll(command.StandardOutput.ReadToEndAsync(), command.StandardError.ReadToEndAsync());
        if (usualMilliseconds.TryGetValue(words[0], out var usual)
            && !command.WaitForExit((int)(usual * (0.4 + 0.6 * random.NextDouble()))))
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

        draining.Wait();
        usualMilliseconds[words[0]] = command.WaitForExit(Timeout.Infinite) && command.ExitCode == 0 ? started.ElapsedMilliseconds : usual;
    }

    private void HarvestChanges()
    {
        foreach (var page in site.Pages($"&from={harvested}").ToList())
        {
            harvested = page.Named("responseDate").Single().Value;
            foreach (var header in page.Named("header"))
            {
                var id = Harvester.Id(header).TrimEnd('-');
                copy.Remove(id);
                header.Parent!.Named("metadata").ToList().ForEach(metadata => copy[id] = Squeezed(metadata.Value));
            }
        }
    }
}
