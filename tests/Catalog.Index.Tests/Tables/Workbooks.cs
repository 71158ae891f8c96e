using System.IO.Compression;
using System.Security;

namespace Catalog.Index.Tests.Tables;

/// <summary>Makes the smallest .xlsx files that a spreadsheet would open.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // The first style is plain, the second a date, and the third a number with leading zeros.
    private const string Styles = $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='000000'/></numFmts>"
        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/>"
        + "<xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>";

    /// <summary>
    /// The sheets are named S1, S2 and so on. Each has lines of cells apart by |. A cell is text, or else a number
    /// after # if it is plain, after @ if it is a date and after % if it is padded. A ^ is merged with the cell
    /// above.
    /// </summary>
    public static byte[] Of(params string[] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var names = numbers.Select(number => $"<sheet name='S{number}' sheetId='{number}' r:id='r{number}'/>");
        var links = numbers.Select(
            number => $"<Relationship Id='r{number}' Type='{Relations}/worksheet' Target='worksheets/{number}.xml'/>");
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("[Content_Types].xml", "<Types/>");
            Add("xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{string.Concat(links)}</Relationships>");
            Add("xl/styles.xml", Styles);
            numbers.ForEach(number => Add($"xl/worksheets/{number}.xml", Sheet(sheets[number - 1])));

            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    private static string Sheet(string text)
    {
        List<string> merges = [];
        var rows = string.Concat(text.Split('\n').Select((line, place) => Row(line, place + 1)));
        return $"<worksheet {Main}><sheetData>{rows}</sheetData>"
            + $"<mergeCells>{string.Concat(merges)}</mergeCells></worksheet>";

        string Row(string line, int row)
        {
            var cells = line.Split('|').Select((cell, place) => Cell(cell, (char)('A' + place), row));
            return $"<row r='{row}'>{string.Concat(cells)}</row>";
        }

        string Cell(string cell, char column, int row)
        {
            if (cell == "^")
            {
                merges.Add($"<mergeCell ref='{column}{row - 1}:{column}{row}'/>");
            }

            return cell switch
            {
                "" or "^" => "",
                ['#' or '@' or '%', .. var number] =>
                    $"<c r='{column}{row}' s='{"#@%".IndexOf(cell[0])}'><v>{number}</v></c>",
                _ => $"<c r='{column}{row}' t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>",
            };
        }
    }
}
