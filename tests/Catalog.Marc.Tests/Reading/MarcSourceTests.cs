using System.Formats.Tar;
using System.IO.Compression;
using Catalog.Marc.Reading;
using static Catalog.Marc.Tests.Reading.Files;

namespace Catalog.Marc.Tests.Reading;

public sealed class MarcSourceTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Folders_and_archives_are_opened_whatever_their_names()
    {
        folder.Write("1.txt", Gzip(Book("a", "xml")));
        folder.Write("2.mrc", Zip(("b.gz", Gzip(Book("b"))), ("__MACOSX/._b", [1]), ("inner", Zip(("c", Book("c", "json"))))));
        folder.Write(".DS_Store", [0]);
        Directory.CreateDirectory(folder["3"]);
        folder.Write("3/all", Gzip(Tar(Book("d", "text"))));
        using var source = MarcSource.Open(folder.Path);
        var found = source.Files(new()).Select(file => $"{Path.GetRelativePath(folder.Path, file.Name)} {file.Records().Ids()}").ToList();
        Assert.Equal(["1.txt a", "2.mrc/b.gz b", "2.mrc/inner/c c", "3/all/part d"], found.Select(line => line.Replace('\\', '/')));
        Assert.Equal(source.Length, source.Position);
    }

    [Fact]
    public void A_stream_that_cannot_seek_can_be_read_twice()
    {
        using var source =
            MarcSource.Of("input", new GZipStream(new MemoryStream(Gzip(Zip(("a", Book("a"))))), CompressionMode.Decompress));
        Assert.All([1, 2], _ => Assert.Equal("a", source.Files(new()).SelectMany(file => file.Records()).Ids()));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(2000)]
    public void Gzip_that_was_cut_short_is_noticed(int lost)
    {
        var packed = Gzip(Write("marc", Enumerable.Range(0, 5000).Select(number => Records.Book($"{number}", "245 10 $aTides"))));
        Assert.Contains("cut short", Trouble(packed[..^lost]));
    }

    [Fact]
    public void A_damaged_zip_is_noticed()
    {
        var packed = Zip(("a", Book("a")));
        Assert.Contains("cut short", Trouble(packed[..^10]));
        packed[packed.AsSpan().IndexOf("Tides"u8)] = (byte)'R';
        Assert.Contains("damaged", Trouble(packed));
    }

    [Fact]
    public void Expansion_and_nesting_are_limited()
    {
        var options = new ReadOptions { Limits = { FreeExpansionBytes = 200_000 } };
        Assert.Contains("200 times", Trouble(Gzip(Gzip([.. Book("a"), .. new byte[2_000_000]])), options));
        Assert.Contains("200 times", Trouble(Gzip(Zip(("a", new byte[2_000_000]))), options));
        Assert.Contains("deeper in archives", Trouble(Gzip(Gzip(Gzip(Gzip(Gzip(Book("a")))))), options));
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

    private static string Trouble(byte[] bytes, ReadOptions? options = null)
    {
        using var source = MarcSource.Of("input", new MemoryStream(bytes));
        return string.Concat(source.Files(options ?? new()).Select(file => $"{file.Records().Count()} {file.Refusal}{file.CutShort}"));
    }
}
