using System.IO.Compression;
using System.Text;
using Catalog.Index.Tables;
using Catalog.Marc;

namespace Catalog.Index.Tests.Tables;

public class WorkbookTests
{
    private static readonly TableLayout Layout = new("things", [new("id", Required: true), new("name")]);

    [Theory]
    [InlineData("Marée, \"haute\"; 3", "Marée, \"haute\"; 3")]
    [InlineData("#39001000123456", "39001000123456")]
    [InlineData("#823.914", "823.914")]
    [InlineData("#1234567890123456789", "1.23456789012346E+18")]
    [InlineData("%215", "000215")]
    [InlineData("@46585", "2027-07-17")]
    public void A_cell_keeps_all_that_the_workbook_knows(string cell, string expected)
    {
        using var reader = Open(Workbooks.Of($"id|name\nA1|{cell}"));

        Assert.Equal(expected, Assert.Single(reader.Rows())["name"]);
    }

    [Fact]
    public void A_rows_line_is_its_number_in_the_sheet()
    {
        using var reader = Open(Workbooks.Of("Our things\n\nid|name\n\nA1|Tides"));

        Assert.Equal(5, Assert.Single(reader.Rows()).Line);
    }

    [Fact]
    public void A_merged_cell_speaks_for_each_of_its_rows()
    {
        using var reader = Open(Workbooks.Of("id|name\nA1|Tides\nA2|^\nA3|"));

        Assert.Equal(["Tides", "Tides", ""], reader.Rows().Select(row => row["name"]));
    }

    [Fact]
    public void The_first_sheet_with_the_header_is_read_and_the_others_are_named()
    {
        using var reader = Open(Workbooks.Of("Read me", "id\nA1", "id\nA2", ""));

        Assert.Equal("A1", Assert.Single(reader.Rows())["id"]);
        Assert.Equal(["book: the sheet S1 was not read.", "book: the sheet S3 was not read."], reader.Warnings);
    }

    [Theory]
    [InlineData("content.xml", 10, "no Excel workbook")]
    [InlineData("xl/workbook.xml", 70_000_000, "unpacks to more than")]
    public void Another_archive_is_refused(string entry, int length, string reason)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var content = zip.CreateEntry(entry).Open();
            content.Write(new byte[length]);
        }

        Assert.Contains(reason, Assert.Throws<CatalogException>(() => Open(bytes.ToArray())).Message);
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused()
    {
        var fragments = "< > ' 99999999 -1 XFD <row> </c>".Split(' ').Select(Encoding.ASCII.GetBytes).ToArray();
        var rows = 0;
        Fuzzing.Run([Workbooks.Of("id|name\nA1|@46585\n#2|^")], fragments, input =>
        {
            try
            {
                using var reader = Open(input);
                rows += reader.Rows().Count();
            }
            catch (CatalogException refusal)
            {
                Assert.StartsWith("book", refusal.Message);
            }
        });
        Assert.True(rows > 0);
    }

    private static TableReader Open(byte[] bytes) => new("book", new MemoryStream(bytes), Layout, new TableSettings());
}
