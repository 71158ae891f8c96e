namespace Architecture.Tests;

/// <summary>The formatter does not wrap lines, so this keeps the limit that .editorconfig states.</summary>
public class LineLengthTests
{
    private const int LastColumn = 120;

    [Theory]
    [InlineData("src", "*.cs")]
    [InlineData("src", "*.cshtml")]
    [InlineData("tests", "*.cs")]
    public void Every_line_ends_by_column_120(string folder, string pattern)
    {
        var files = SourceProject.FilesIn(Path.Combine(SourceProject.Repository, folder), pattern).ToList();

        var longLines =
            from file in files
            from line in File.ReadLines(file).Index()
            where line.Item.EnumerateRunes().Count() > LastColumn
            select $"{Path.GetRelativePath(SourceProject.Repository, file)}:{line.Index + 1}";

        Assert.NotEmpty(files);
        Assert.Empty(longLines);
    }
}
