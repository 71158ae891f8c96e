using System.Formats.Tar;
using System.IO.Compression;
using Catalog.Marc.Reading;
using static Catalog.Marc.Tests.Reading.TestFiles;

namespace Catalog.Marc.Tests.Reading;

public sealed class MarcSourceTests : IDisposable
{
    private static readonly ReadOptions LittleRoom = new() { Limits = { FreeExpansionBytes = 200_000 } };

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Folders_and_archives_are_opened_whatever_their_names()
    {
        folder.Write("1.txt", Gzip(Book("a", "xml")));
        var inner = Zip(("c", Book("c", "json")));
        folder.Write("2.mrc", Zip(("b.gz", Gzip(Book("b"))), ("__MACOSX/._b", [1]), ("inner", inner)));
        folder.Write(".DS_Store", [0]);
        Directory.CreateDirectory(folder["3"]);
        folder.Write("3/all", Gzip(Tar(Book("d", "text"))));
        using var source = MarcSource.Open(folder.Path);

        var found = source.Files(new()).Select(file => $"{NameInFolder(file)} {file.Records().Ids()}").ToList();

        Assert.Equal(["1.txt a", "2.mrc/b.gz b", "2.mrc/inner/c c", "3/all/part d"], found);
        Assert.Equal(source.Length, source.Position);
    }

    [Fact]
    public void A_stream_that_cannot_seek_can_be_read_twice()
    {
        var packed = new MemoryStream(Gzip(Zip(("a", Book("a")))));
        using var source = MarcSource.Of("input", new GZipStream(packed, CompressionMode.Decompress));

        Assert.Equal("a", source.Files(new()).SelectMany(file => file.Records()).Ids());
        Assert.Equal("a", source.Files(new()).SelectMany(file => file.Records()).Ids());
    }

    [Theory]
    [InlineData(4)]
    [InlineData(2000)]
    public void Gzip_that_was_cut_short_is_noticed(int lost)
    {
        var books = Enumerable.Range(0, 5000).Select(number => Records.Book($"{number}", "245 10 $aTides"));
        var packed = Gzip(Write("marc", books));

        Assert.Contains("cut short", Trouble(packed[..^lost]));
    }

    [Fact]
    public void A_zip_that_was_cut_short_is_noticed() =>
        Assert.Contains("cut short", Trouble(Zip(("a", Book("a")))[..^10]));

    [Fact]
    public void A_changed_byte_in_a_zip_is_noticed()
    {
        var packed = Zip(("a", Book("a")));
        packed[packed.AsSpan().IndexOf("Tides"u8)] = (byte)'R';

        Assert.Contains("damaged", Trouble(packed));
    }

    [Fact]
    public void The_expansion_of_gzip_is_limited() =>
        Assert.Contains("200 times", Trouble(Gzip(Gzip([.. Book("a"), .. new byte[2_000_000]])), LittleRoom));

    [Fact]
    public void The_expansion_of_a_zip_is_limited() =>
        Assert.Contains("200 times", Trouble(Gzip(Zip(("a", new byte[2_000_000]))), LittleRoom));

    [Fact]
    public void The_nesting_of_archives_is_limited()
    {
        var fiveDeep = Gzip(Gzip(Gzip(Gzip(Gzip(Book("a"))))));

        Assert.Contains("deeper in archives", Trouble(fiveDeep, LittleRoom));
    }

    [Fact]
    public void A_missing_file_is_named() =>
        Assert.EndsWith("lost.mrc cannot be read: there is no such file.",
            Assert.Throws<CatalogException>(() => MarcSource.Open(folder["lost.mrc"])).Message);

    internal static byte[] Gzip(byte[] bytes) => Packed(output =>
    {
        using var gzip = new GZipStream(output, CompressionLevel.Optimal);
        gzip.Write(bytes);
    });

    internal static byte[] Zip(params (string Name, byte[] Bytes)[] entries) => Packed(output =>
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create);
        foreach (var (name, bytes) in entries)
        {
            var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var content = entry.Open();
            content.Write(bytes);
        }
    });

    internal static byte[] Tar(byte[] bytes) => Packed(output =>
    {
        using var tar = new TarWriter(output, TarEntryFormat.Ustar);
        tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "part")
        {
            DataStream = new MemoryStream(bytes),
            ModificationTime = DateTimeOffset.UnixEpoch,
        });
    });

    private static byte[] Packed(Action<Stream> write)
    {
        using var output = new MemoryStream();
        write(output);
        return output.ToArray();
    }

    private static byte[] Book(string id, string format = "marc") => Write(format, Records.Book(id, "245 10 $aTides"));

    /// <summary>Reads every file in the bytes to its end, and returns why any was refused or is incomplete.</summary>
    private static string Trouble(byte[] bytes, ReadOptions? options = null)
    {
        using var source = MarcSource.Of("input", new MemoryStream(bytes));
        var files = source.Files(options ?? new());
        return string.Concat(files.Select(file => $"{file.Records().Count()} {file.Refusal}{file.CutShort}"));
    }

    private string NameInFolder(MarcFile file) => Path.GetRelativePath(folder.Path, file.Name).Replace('\\', '/');
}
