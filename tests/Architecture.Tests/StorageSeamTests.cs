using System.Text.RegularExpressions;

namespace Architecture.Tests;

/// <summary>A second database must be able to take SQLite's place by implementing Catalog.Storage's seam.</summary>
public partial class StorageSeamTests
{
    private const string Storage = "Catalog.Storage";

    public static TheoryData<string> OtherProjects => [.. SourceProject.Names.Where(name => name != Storage)];

    [Theory]
    [MemberData(nameof(OtherProjects))]
    public void No_other_project_uses_a_SQLite_library(string name)
    {
        using var project = new SourceProject(name);

        Assert.DoesNotContain(
            project.UsedAssemblies, used => used.Contains("sqlite", StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [MemberData(nameof(OtherProjects))]
    public void No_other_project_gives_SQLites_own_commands_or_asks_the_store_for_a_file_lock(string name)
    {
        var files = SourceProject.FilesIn(Path.Combine(SourceProject.Repository, "src", name), "*.cs");

        Assert.DoesNotContain(files, file => WayRoundTheSeam().IsMatch(File.ReadAllText(file)));
    }

    [Fact]
    public void Only_the_root_of_the_storage_project_uses_its_SQLite_folder()
    {
        const string Root = ".";
        using var project = new SourceProject(Storage);

        var waysIn = project.FolderUses().Where(use => IsSqlite(use.To) && !IsSqlite(use.From));

        Assert.Equal([Root], waysIn.Select(use => use.From).Distinct());
    }

    private static bool IsSqlite(string folder) => folder.StartsWith("Sqlite", StringComparison.Ordinal);

    [GeneratedRegex(@"\b(PRAGMA|VACUUM|ATTACH|DETACH)\b|\bsqlite_|[sS]tore\??\.Lock\(")]
    private static partial Regex WayRoundTheSeam();
}
