namespace Architecture.Tests;

/// <summary>The walls between the projects, as docs/architecture.md draws them.</summary>
public class LayerTests
{
    /// <summary>What each project may use. Every row names only rows above it, so there is no cycle.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Z3950.Ber"] = [],
        ["Catalog.Marc"] = [],
        ["Catalog.Queries"] = ["Catalog.Marc"],
        ["Catalog.Storage"] = ["Catalog.Marc"],
        ["Catalog.Engine"] = ["Catalog.Marc", "Catalog.Queries"],
        ["Catalog.Index"] = ["Catalog.Marc", "Catalog.Queries", "Catalog.Storage", "Catalog.Engine"],
        ["Catalog.Services"] = ["Catalog.Marc", "Catalog.Queries", "Catalog.Storage", "Catalog.Index"],
        ["Catalog.Web"] = ["Catalog.Marc", "Catalog.Queries", "Catalog.Storage", "Catalog.Index", "Catalog.Services"],
        ["Z3950.Server"] =
        [
            "Z3950.Ber", "Catalog.Marc", "Catalog.Queries", "Catalog.Storage", "Catalog.Index", "Catalog.Services",
            "Catalog.Web",
        ],
    };

    public static TheoryData<string> Projects => [.. SourceProject.Names];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_projects_below_it(string name)
    {
        using var project = new SourceProject(name);

        var ours = project.UsedAssemblies.Where(MayUse.ContainsKey);

        Assert.Empty(ours.Except(MayUse[name]));
    }

    [Theory]
    [InlineData("Lucene", "Catalog.Engine")]
    [InlineData("Sqlite", "Catalog.Storage")]
    public void A_library_behind_a_wall_is_used_by_one_project_alone(string library, string owner)
    {
        var users = SourceProject.Names.Where(name =>
        {
            using var project = new SourceProject(name);
            return project.UsedAssemblies.Any(used => used.Contains(library, StringComparison.OrdinalIgnoreCase));
        });

        Assert.Equal([owner], users);
    }
}
