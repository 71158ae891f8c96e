namespace Architecture.Tests;

public class FolderCycleTests
{
    public static TheoryData<string> Projects => [.. SourceProject.Names];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_of_a_project_form_a_cycle(string name)
    {
        using var project = new SourceProject(name);

        var uses = project.FolderUses();
        var inCycles = InCycles(uses);

        Assert.NotEmpty(uses);
        Assert.True(inCycles.Count == 0, Describe(inCycles));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found_and_the_way_into_it_is_not_blamed()
    {
        FolderUse[] cycle = [new("A", "B", ""), new("B", "C", ""), new("C", "A", "")];

        Assert.Equal(cycle, InCycles([new FolderUse("Outside", "A", ""), .. cycle]));
    }

    private static List<FolderUse> InCycles(List<FolderUse> uses) =>
        uses.FindAll(use => ReachableFrom(use.To, uses).Contains(use.From));

    private static HashSet<string> ReachableFrom(string start, List<FolderUse> uses)
    {
        HashSet<string> reached = [start];
        var waiting = new Queue<string>(reached);
        while (waiting.TryDequeue(out var folder))
        {
            foreach (var use in uses)
            {
                if (use.From == folder && reached.Add(use.To))
                {
                    waiting.Enqueue(use.To);
                }
            }
        }

        return reached;
    }

    private static string Describe(List<FolderUse> uses)
    {
        const int MostExamples = 5;
        var lines = uses
            .GroupBy(use => $"{use.From} -> {use.To}", use => use.Example)
            .Select(pair => $"{pair.Key} ({pair.Count()}): {string.Join(", ", pair.Take(MostExamples))}");
        return "These uses form a cycle:\n" + string.Join('\n', lines.Order());
    }
}
