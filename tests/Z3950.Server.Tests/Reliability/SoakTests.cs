using System.Collections.Concurrent;
using Catalog.Marc;
using static Testing.Wire;

namespace Z3950.Server.Tests.Reliability;

/// <summary>
/// Searches, loads and reindexing at once, beside idle connections. SOAK_SECONDS=600 makes it the long run, with 5,000 of those.
/// </summary>
public class SoakTests
{
    private const int Groups = 100, GroupSize = 100;

    [Fact]
    public async Task No_answer_is_wrong_and_in_the_long_run_nothing_grows()
    {
        var isLong = int.TryParse(Environment.GetEnvironmentVariable("SOAK_SECONDS"), out var seconds);
        using var site = new TestSite("Log:Level=Warning").Load(Edition(0)).Start();
        var idle = Enumerable.Range(0, isLong ? 5000 : 100).Select(number => new Wire(site.Port).Open()).ToList();
        Assert.All(idle.Index(), entry => Assert.Equal(GroupSize, entry.Item.Ask(Search(Term(4, $"group{entry.Index % Groups}")))!.Hits));
        using var time = new CancellationTokenSource(TimeSpan.FromSeconds(isLong ? seconds : 6));
        var samples = new ConcurrentQueue<(long Memory, int Handles, long Disk)>();
        using Wire one = new Wire(site.Port).Open(), other = new Wire(site.Port).Open();

        var counts = await Task.WhenAll(
            Repeat(round => Look(one, round)),
            Repeat(round => Look(other, round)),
            Repeat(round => site.Run("load", site.Folder.Write("edition.mrc", FifthOfEdition(round + 1)))),
            Repeat(_ =>
            {
                site.Run("reindex");
                samples.Enqueue(Sample(site));
                time.Token.WaitHandle.WaitOne(3000);
            }));

        Assert.All(idle, wire => Assert.Equal(1, wire.Ask(Present(GroupSize, 1))![24]));
        idle.ForEach(wire => wire.Dispose());
        site.Run("check");
        Assert.DoesNotContain(" ERR ", site.Log);
        var quarters = samples.Chunk(Math.Max(1, (samples.Count + 3) / 4))
            .Select(part => (Memory: part.Max(at => at.Memory), Handles: part.Max(at => at.Handles), Disk: part.Max(at => at.Disk)))
            .ToList();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"searches, loads, reindexings: {string.Join(' ', counts)}; peak MB, handles, disk MB by quarter: {string.Join(' ', quarters)}");

        // A short run ends before the server has warmed up, so it can only show that no answer is wrong.
        if (isLong)
        {
            Assert.InRange(quarters[3].Memory, 0, 1.25 * quarters[1].Memory);
            Assert.InRange(quarters[3].Handles, 0, quarters[1].Handles + 50);
            Assert.InRange(quarters[3].Disk, 0, 1.5 * quarters[1].Disk);
        }

        Task<int> Repeat(Action<int> work) => Task.Factory.StartNew(
            () => Enumerable.Range(0, int.MaxValue).TakeWhile(round => round == 0 || !time.IsCancellationRequested).Count(round =>
            {
                work(round);
                return true;
            }),
            TaskCreationOptions.LongRunning);
    }

    private static void Look(Wire wire, int round)
    {
        Assert.Equal(GroupSize, wire.Ask(Search(Term(4, $"group{round % Groups}"), $"{round}"))!.Hits);
        Assert.Contains($"group{round % Groups} ",
            System.Text.Encoding.Latin1.GetString(wire.Ask(Present(1 + round % GroupSize, 1, $"{round}"))!.Bytes));
    }

    private static IEnumerable<MarcRecord> Edition(int edition) =>
        Enumerable.Range(0, Groups * GroupSize)
            .Select(number => Records.Book($"b{number}", $"245 00 $agroup{number % Groups} edition {edition}"));

    private static byte[] FifthOfEdition(int edition) =>
        [.. Edition(edition).Skip(edition % 5 * 2000).Take(2000).SelectMany(Catalog.Marc.Writing.Iso2709Writer.ToBytes)];

    private static (long, int, long) Sample(TestSite site)
    {
        site.Server!.Refresh();
        var files = new DirectoryInfo(site.Data).GetFiles("*", SearchOption.AllDirectories);
        return (site.Server.WorkingSet64 >> 20, site.Server.HandleCount, files.Sum(file => file.Exists ? file.Length : 0) >> 20);
    }
}
