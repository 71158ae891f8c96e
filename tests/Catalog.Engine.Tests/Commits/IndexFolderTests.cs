using Catalog.Engine.Tests.Writing;

namespace Catalog.Engine.Tests.Commits;

public sealed class IndexFolderTests : IDisposable
{
    private readonly WrittenIndex index = new();

    public IndexFolderTests() => index.Write(Documents.Numbered(3));

    private string TermsFile => Directory.GetFiles(index.Folder.Path, "*.terms").Single();

    public void Dispose() => index.Dispose();

    [Fact]
    public void The_state_is_that_of_the_last_commit()
    {
        index.Write([Documents.Titled(rowId: 2, "Waves") with { Changed = 9 }]);

        var state = index.Folder.ReadState()!;

        Assert.Equal(9, state.Cursor);
        Assert.Equal(3, state.TopRow);
    }

    [Fact]
    public void A_sound_index_has_no_damaged_files() => Assert.Empty(index.Folder.DamagedFiles());

    [Fact]
    public void A_file_with_a_changed_byte_is_damaged()
    {
        var bytes = File.ReadAllBytes(TermsFile);
        bytes[0] ^= 1;
        File.WriteAllBytes(TermsFile, bytes);

        Assert.Equal([Path.GetFileName(TermsFile)], index.Folder.DamagedFiles());
    }

    [Fact]
    public void An_emptied_file_is_damaged()
    {
        File.WriteAllBytes(TermsFile, []);

        Assert.Equal([Path.GetFileName(TermsFile)], index.Folder.DamagedFiles());
    }

    [Fact]
    public void A_missing_file_is_damaged()
    {
        var file = TermsFile;
        File.Delete(file);

        Assert.Equal([Path.GetFileName(file)], index.Folder.DamagedFiles());
    }
}
