using System.Text;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Reading;

namespace Catalog.Index.Books;

/// <summary>Reads a small library's list of books, from CSV or a workbook, as a file of MARC records.</summary>
internal sealed class BookList
{
    public static readonly MarcFormat Format = new("A list of books", ".csv");

    private readonly BookRemarks remarks = new();
    private readonly Dictionary<BookRow, List<Field>> copiesOfRow = [];
    private readonly List<ReadRecord> rejected = [];
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly HashSet<string> barcodes = [];
    private readonly Dictionary<string, string> firstSpellings = [];

    /// <param name="stream">It is disposed.</param>
    /// <param name="encoding">The code page that the user has named.</param>
    /// <returns>Null when the file shows no sign of being such a list.</returns>
    public static MarcFile? Read(string name, Stream stream, TableSettings settings, Encoding? encoding)
    {
        try
        {
            using var table = new TableReader(name, stream, BookColumns.Layout, settings, encoding);
            if (!IsList(table))
            {
                return null;
            }

            return table.UnknownColumns.Contains("record", StringComparer.OrdinalIgnoreCase)
                && table.Has(BookColumns.Barcode)
                ? new MarcFile(name, "it is a table of items, which the command items loads")
                : new BookList().ReadSheets(table, name);
        }
        catch (CatalogException fault) when (TableReader.HasNameOfTable(name))
        {
            return new MarcFile(name, $"{fault.Message} Records are MARC, or a list of books with a column Title");
        }
        catch (CatalogException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether a table that came without a command is a list of books. Reports of loans and shelves name titles too,
    /// and as books they would take the copies from their records.
    /// </summary>
    public static bool IsUnlikeItems(TableReader table, TableLayout items)
    {
        string[] describing = [BookColumns.Isbn, BookColumns.Year, BookColumns.Publisher, BookColumns.Subject];
        string[] circulating = ["record", "due_date", "hidden", "delete"];
        var ofItems = table.Headings.Select(heading => items.Recognise(heading.Text)).OfType<int>()
            .Select(place => items.Columns[place].Name)
            .ToList();
        if (!ofItems.Remove(BookColumns.Barcode))
        {
            return IsList(table);
        }

        return !ofItems.Intersect(circulating).Any() && (ofItems.Count == 0 || describing.Any(table.Has));
    }

    /// <summary>The word "title" alone on a line of some text does not make it a list.</summary>
    private static bool IsList(TableReader table) =>
        table.Headings.Count(heading => heading.Column is not null) > 1 || TableReader.HasNameOfTable(table.Name);

    private static string Reading(Heading heading) =>
        $"\"{heading.Text}\" as {BookColumns.MeaningOf(heading.Column!)}";

    private MarcFile ReadSheets(TableReader table, string name)
    {
        do
        {
            ReadRows(table);
        }
        while (table.NextSheet());

        warnings.AddRange(table.SheetWarnings);
        var books = Book.Of(copiesOfRow.Keys);
        WarnOfSharedIsbns(books);
        books.ForEach(DropRespelledCopies);
        foreach (var row in copiesOfRow.Keys.ToList())
        {
            copiesOfRow[row] = copiesOfRow[row].ConvertAll(copy => Unique(copy, row));
        }

        var copies = copiesOfRow.Values.Sum(fields => fields.Count);
        notes.Add($"{name}: {LoadReport.Counted(copiesOfRow.Count, "row")} made "
            + $"{LoadReport.Counted(books.Count, "title")} with {copies:N0} {(copies == 1 ? "copy" : "copies")}.");
        return new MarcFile(name, Format, [.. books.Select(RecordOf), .. rejected])
        {
            Notes = notes,
            Warnings = [.. warnings, .. remarks.Warnings.Select(warning => $"{name}: {warning}")],
        };
    }

    private void ReadRows(TableReader table)
    {
        var readings = table.Headings.Where(heading => heading.Column is not null).Select(Reading);
        notes.Add($"{table.Place} is a list of books. Its columns were read so: {string.Join("; ", readings)}.");
        var hasCopies = BookColumns.OfCopies.Any(table.Has);
        if (!hasCopies)
        {
            warnings.Add(
                $"{table.Place} has no column such as Barcode, Shelf or Copies, so its titles have no copies.");
        }

        warnings.AddRange(table.ColumnWarnings);
        var otherColumns = table.Headings.Select(heading => heading.Column).OfType<string>()
            .Except([BookColumns.Title])
            .ToList();
        foreach (var row in table.Rows())
        {
            try
            {
                var book = new BookRow(row, remarks);
                if (otherColumns.Count > 1 && otherColumns.TrueForAll(column => book[column] == ""))
                {
                    remarks.Warn("only a title, and became a book though it may be a heading", row, book.Title);
                }

                copiesOfRow[book] = hasCopies ? book.ReadCopies(remarks) : [];
            }
            catch (RowException fault)
            {
                rejected.Add(Rejected(table, row, fault));
            }
        }

        warnings.AddRange(table.RowWarnings);
    }

    /// <summary>Within one book, 001004, 1004 and 1004.0 are one copy. The row that has the zeros gives it.</summary>
    private void DropRespelledCopies(Book book)
    {
        var alikes = book.Rows.OrderBy(row => row.Line)
            .SelectMany(row => copiesOfRow[row].Select(copy => (Row: row, Copy: copy, Barcode: copy['p'] ?? "")))
            .Where(each => each.Barcode != "")
            .GroupBy(each => BookRow.WithoutZeros(each.Barcode));
        foreach (var alike in alikes)
        {
            var kept = alike.MaxBy(each => each.Barcode.Length);
            foreach (var (row, copy, barcode) in alike)
            {
                if (row.AsTyped(barcode) != kept.Row.AsTyped(kept.Barcode))
                {
                    copiesOfRow[row].Remove(copy);
                    remarks.Warn(
                        "a barcode that its book also has with other leading zeros or .0, and made no second copy",
                        $"line {row.Line}, \"{row.AsTyped(barcode)}\", and line {kept.Row.Line}, \"{kept.Barcode}\"");
                }
            }
        }
    }

    /// <summary>
    /// The copy, without its barcode if an earlier row has that. Else one of the two copies would be lost.
    /// </summary>
    private Field Unique(Field copy, BookRow row)
    {
        if (copy['p'] is not { } barcode)
        {
            return copy;
        }

        var example = $"line {row.Line}, \"{barcode}\"";
        if (barcodes.Add(barcode))
        {
            var digits = BookRow.WithoutZeros(barcode);
            if (!firstSpellings.TryAdd(digits, barcode))
            {
                remarks.Warn(
                    "another book's barcode but for leading zeros, and kept it",
                    $"{example}, and \"{firstSpellings[digits]}\"");
            }

            return copy;
        }

        remarks.Warn("the barcode of an earlier row, so the copy has none", example);
        var others = copy.Subfields.Where(subfield => subfield.Code != 'p');
        return Field.Of(copy.Tag, ' ', ' ', [.. others.Select(subfield => (subfield.Code, (string?)subfield.Text))]);
    }

    private static ReadRecord Rejected(TableReader table, TableRow row, RowException fault) => new()
    {
        Fault = (table.Sheet is null ? "" : $"In the sheet {table.Sheet}: ") + fault.Message.ReplaceLineEndings(" "),
        Bytes = Encoding.UTF8.GetBytes(row.Text),
        Header = table.HeaderText,
        Line = row.Line,
    };

    private void WarnOfSharedIsbns(List<Book> books)
    {
        var firstRows = books.Select(book => book.Rows[0]).Where(row => row.Isbn13 != "");
        foreach (var sharing in firstRows.GroupBy(row => row.Isbn13))
        {
            foreach (var row in sharing.Skip(1))
            {
                var example = $"line {row.Line}, \"{row.Title}\", and line {sharing.First().Line}";
                remarks.Warn("the ISBN of a row with another title or volume, and stayed a title apart", example);
            }
        }
    }

    private ReadRecord RecordOf(Book book)
    {
        var rows = book.Rows.OrderBy(row => row.Line).ToList();
        return new ReadRecord
        {
            Record = book.ToRecord(rows.SelectMany(row => copiesOfRow[row])),
            Bytes = ReadOnlyMemory<byte>.Empty,
            Line = rows[0].Line,
        };
    }
}
