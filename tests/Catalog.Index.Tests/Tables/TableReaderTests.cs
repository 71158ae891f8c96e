using System.Text;
using Catalog.Index.Tables;
using Catalog.Marc;

namespace Catalog.Index.Tests.Tables;

public class TableReaderTests
{
    private static readonly TableLayout Layout = new(
        "things",
        [new("id", Width: 4, Required: true), new("name", Width: 8), new("count", Width: 3, ColumnKind.Number)],
        prefix: "z1_");

    [Theory]
    [InlineData("id,name\nA1,Tides")]
    [InlineData("name;id\r\nTides;A1\r\n")]
    [InlineData("Z1-ID\tZ1-NAME\rA1\tTides\r\x1a")]
    [InlineData("Things of 2027\n\nid|name\nA1|Tides\n|\nid|name\n")]
    [InlineData("A1  Tides   007\n")]
    public void The_separator_the_header_and_the_layout_are_told_by_content(string table)
    {
        var row = Assert.Single(Rows(table));

        Assert.Equal("A1", row["id"]);
        Assert.Equal("Tides", row["name"]);
    }

    [Theory]
    [InlineData("\"a, b\"", "a, b")]
    [InlineData("\"say \"\"hi\"\"\"", "say \"hi\"")]
    [InlineData("\"two\nlines\"", "two\nlines")]
    [InlineData("'=1+1", "=1+1")]
    [InlineData("=\"007\"", "007")]
    public void A_cell_is_read_as_a_spreadsheet_shows_it(string cell, string expected) =>
        Assert.Equal(expected, Assert.Single(Rows($"id,name\nA1,{cell}\n"))["name"]);

    [Theory]
    [InlineData("A1,\"open", "does not end with one")]
    [InlineData("A1,\"closed\" and more", "does not end with one")]
    [InlineData("A1,a,b", "The row has 3 cells and the header 2")]
    public void A_row_that_cannot_be_split_does_not_swallow_the_next(string row, string reason)
    {
        var rows = Rows($"id,name\n{row}\nA2,Tides\n");

        Assert.Contains(reason, Assert.Throws<RowException>(() => rows[0]["id"]).Message);
        Assert.Equal("A2", rows[1]["id"]);
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("Dear reader,\n", "it has no header with columns such as id, name, count")]
    [InlineData("name,count\n", "line 1: the header lacks the column id")]
    [InlineData("id,name,NAME\n", "line 1: the header has the column name twice")]
    [InlineData("PK\u0003\u0004", "it is a damaged workbook")]
    public void What_is_no_such_table_is_refused_with_the_reason(string table, string reason) =>
        Assert.Contains(reason, Assert.Throws<CatalogException>(() => Rows(table)).Message);

    [Theory]
    [InlineData("Total,,2")]
    [InlineData(",Grand total:,2")]
    [InlineData("TOTAL,2 things,")]
    [InlineData("Total: 2")]
    [InlineData("-----,-----,---")]
    [InlineData("Page 1 of 1,,")]
    [InlineData("Printed on 5 January, 2027")]
    [InlineData("End of report")]
    [InlineData("Please check with Ann,,")]
    [InlineData("# old")]
    public void A_total_or_a_stray_line_is_no_row_and_is_warned_of(string line)
    {
        using var reader = Open($"id,name,count\nA1,Tides,2\n{line}");

        Assert.Equal("A1", Assert.Single(reader.Rows())["id"]);
        Assert.Contains("Line 3", Assert.Single(reader.Warnings));
    }

    [Theory]
    [InlineData("TOTAL,Total Energies,1")]
    [InlineData("Totality,,1")]
    [InlineData("A2,,")]
    [InlineData("A 2,,")]
    public void A_row_that_only_resembles_one_stays(string line) => Assert.Single(Rows($"id,name,count\n{line}\n"));

    [Theory]
    [InlineData(850, "Müller, Café Señor", "cp850")]
    [InlineData(1254, "Işık, Yılmaz", "windows-1254")]
    [InlineData(1251, "Иванова Мария", "windows-1251")]
    public void A_table_is_read_in_its_likely_code_page_which_is_named(int page, string name, string named)
    {
        var filler = string.Concat(Enumerable.Repeat("A0,Plain\n", 10_000));
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"id,name\n{filler}A1,\"{name}\"\n");
        using var reader = new TableReader("table", new MemoryStream(bytes), Layout, new TableSettings());

        Assert.Equal(name, reader.Rows().Last()["name"]);
        Assert.Contains(named, Assert.Single(reader.Warnings));
    }

    [Fact]
    public void An_unknown_column_is_warned_of()
    {
        using var reader = Open("id,colour\nA1,red\n");

        Assert.Contains("\"colour\"", Assert.Single(reader.Warnings));
    }

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.Aleph)]
    public void What_is_written_is_read_back(TableFormat format)
    {
        using var text = new StringWriter();
        using (var writer = new TableWriter(text, Layout, format))
        {
            writer.Write("A1", "=Marée", 7);
        }

        var row = Assert.Single(Rows(text.ToString()));

        Assert.Equal("=Marée", row["name"]);
        Assert.Equal(7, row.Number("count"));
    }

    private static TableReader Open(string table) =>
        new("table", new MemoryStream(Encoding.UTF8.GetBytes(table)), Layout, new TableSettings());

    private static List<TableRow> Rows(string table)
    {
        using var reader = Open(table);
        return [.. reader.Rows()];
    }
}
