using Catalog.Engine.MappedFiles;
using Lucene.Net.Store;

namespace Catalog.Engine.Tests.MappedFiles;

public sealed class MappedFileTests : IDisposable
{
    private const string Name = "file";

    private static readonly byte[] Content = [.. "High tide"u8];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0, 1)]
    [InlineData(127, 1)]
    [InlineData(128, 2)]
    [InlineData(int.MaxValue, 5)]
    [InlineData(long.MaxValue, 9)]
    public void A_number_of_variable_length_is_read_as_it_was_written(long number, int expectedLength)
    {
        using (var output = new FileOutput(folder[Name], onWritten: _ => { }))
        {
            output.WriteVarInt(number);
        }

        using var input = new MappedInput(folder[Name]);
        var offset = 0L;
        Assert.Equal(number, input.Bytes.ReadVarInt(ref offset));
        Assert.Equal(expectedLength, offset);
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, -1)]
    [InlineData(5, 5)]
    public void A_read_outside_the_file_throws(long offset, int count)
    {
        using var input = new MappedInput(folder.Write(Name, Content));

        Assert.Throws<EndOfStreamException>(() => input.Bytes.Slice(offset, count).Length);
    }

    [Fact]
    public void Disposing_a_clone_leaves_the_file_mapped()
    {
        using var input = new MappedInput(folder.Write(Name, Content));

        ((MappedInput)input.Clone()).Dispose();

        Assert.Equal(Content, AllOf(input));
    }

    [Fact]
    public void A_file_that_is_created_again_keeps_its_old_bytes_for_whoever_has_it_mapped()
    {
        using var directory = new MappedDirectory(folder.Path);
        using var input = new MappedInput(folder.Write(Name, Content));

        directory.CreateOutput(Name, IOContext.DEFAULT).Dispose();

        Assert.Equal(Content, AllOf(input));
    }

    [Fact]
    public void A_guarded_file_that_nobody_changes_is_kept()
    {
        folder.Write(Name, Content);
        using var directory = new MappedDirectory(folder.Path, isGuarded: true);
        using var input = directory.OpenInput(Name, IOContext.DEFAULT);

        Assert.Empty(directory.LetGoOfChangingFiles());
    }

    private static byte[] AllOf(MappedInput input) => input.Bytes.Slice(0, (int)input.Length).ToArray();
}
