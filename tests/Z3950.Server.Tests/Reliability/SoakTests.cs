using System.Collections.Concurrent;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Writing;
using static Testing.Wire;

namespace Z3950.Server.Tests.Reliability;

/// <summary>
/// Searches, loads and reindexing at once, beside idle connections. SOAK_SECONDS=600 makes it the long run, with 5,000
/// of those.
/// </summary>
public class SoakTests
{
    private const int Groups = 100;
    private const int GroupSize = 100;
    private const int Title = 4;
    private const int RecordsReturnedTag = 24;

    [Fact]
    public async Task No_answer_is_wrong_and_in_the_long_run_nothing_grows()
    {
        var isLong = int.TryParse(Environment.GetEnvironmentVariable("SOAK_SECONDS"), out var seconds);
        using var site = new TestSite("Log:Level=Warning").Load(Edition(0)).Start();
        var idle = Enumerable.Range(0, isLong ? 5000 : 100).Select(number => IdleWithASet(site, number)).ToList();

        using var time = new CancellationTokenSource(TimeSpan.FromSeconds(isLong ? seconds : 6));
        var samples = new ConcurrentQueue<Usage>();
        using var one = new Wire(site.Port).Open();
        using var other = new Wire(site.Port).Open();
        var rounds = await Task.WhenAll(
            Repeat(round => SearchAndRead(one, round), time.Token),
            Repeat(round => SearchAndRead(other, round), time.Token),
            Repeat(round => site.Run("load", site.Folder.Write("edition.mrc", FifthOfEdition(round + 1))), time.Token),
            Repeat(_ => ReindexAndSample(), time.Token));

        Assert.All(idle, wire => Assert.Equal(1, wire.Ask(Present(GroupSize, 1))![RecordsReturnedTag]));
        idle.ForEach(wire => wire.Dispose());
        site.Run("check");
        Assert.DoesNotContain(" ERR ", site.Log);

        var quarters = samples.Chunk(Math.Max(1, (samples.Count + 3) / 4)).Select(Usage.Peak).ToList();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"searches, loads, reindexings: {string.Join(' ', rounds)}; by quarter: {string.Join(' ', quarters)}");

        // A short run ends before the server has warmed up, so it can only show that no answer is wrong.
        if (isLong)
        {
            AssertNoGrowth(early: quarters[1], late: quarters[3]);
        }

        void ReindexAndSample()
        {
            site.Run("reindex");
            samples.Enqueue(Usage.Of(site));
            time.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(3));
        }
    }

    private static void AssertNoGrowth(Usage early, Usage late)
    {
        Assert.InRange(late.MemoryMegabytes, 0, 1.25 * early.MemoryMegabytes);
        Assert.InRange(late.Handles, 0, early.Handles + 50);
        Assert.InRange(late.DiskMegabytes, 0, 1.5 * early.DiskMegabytes);
    }

    /// <summary>Does the work on a thread of its own, once and then until the time is up.</summary>
    /// <returns>How often it was done.</returns>
    private static Task<int> Repeat(Action<int> work, CancellationToken timeIsUp)
    {
        return Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);

        int Run()
        {
            var round = 0;
            while (round == 0 || !timeIsUp.IsCancellationRequested)
            {
                work(round);
                round++;
            }

            return round;
        }
    }

    private static Wire IdleWithASet(TestSite site, int number)
    {
        var wire = new Wire(site.Port).Open();
        Assert.Equal(GroupSize, wire.Ask(Search(Term(Title, $"group{number % Groups}")))!.Hits);
        return wire;
    }

    private static void SearchAndRead(Wire wire, int round)
    {
        var group = $"group{round % Groups}";
        var set = $"{round}";
        Assert.Equal(GroupSize, wire.Ask(Search(Term(Title, group), set))!.Hits);

        var record = wire.Ask(Present(1 + round % GroupSize, 1, set))!;
        Assert.Contains($"{group} ", Encoding.Latin1.GetString(record.Bytes));
    }

    private static IEnumerable<MarcRecord> Edition(int edition) =>
        Enumerable.Range(0, Groups * GroupSize)
            .Select(number => Records.Book($"b{number}", $"245 00 $agroup{number % Groups} edition {edition}"));

    private static byte[] FifthOfEdition(int edition)
    {
        const int Fifth = Groups * GroupSize / 5;
        return [.. Edition(edition).Skip(edition % 5 * Fifth).Take(Fifth).SelectMany(Iso2709Writer.ToBytes)];
    }

    private sealed record Usage(long MemoryMegabytes, int Handles, long DiskMegabytes)
    {
        public static Usage Of(TestSite site)
        {
            var server = site.Server!;
            server.Refresh();
            var files = new DirectoryInfo(site.Data).GetFiles("*", SearchOption.AllDirectories);
            var diskBytes = files.Sum(file => file.Exists ? file.Length : 0);
            return new Usage(server.WorkingSet64 >> 20, server.HandleCount, diskBytes >> 20);
        }

        public static Usage Peak(Usage[] samples) => new(
            samples.Max(sample => sample.MemoryMegabytes),
            samples.Max(sample => sample.Handles),
            samples.Max(sample => sample.DiskMegabytes));
    }
}
