using System.Text.RegularExpressions;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Catalog.Index.Books.BookColumns;

namespace Catalog.Index.Books;

/// <summary>One row of a list of books: what tells its book from others, and its copies.</summary>
internal sealed partial class BookRow
{
    private const int MostCopies = 999;

    private readonly TableRow row;

    /// <exception cref="RowException">The row cannot be split, or has no title.</exception>
    public BookRow(TableRow row, BookRemarks remarks)
    {
        this.row = row;

        // "?" may be a title, where in other cells it stands for nothing.
        var title = this[BookColumns.Title] is "" && row[BookColumns.Title] is ['?', ..] marks ? marks : null;
        Title = title ?? BookCells.Title(this[BookColumns.Title]);
        if (Title.Length == 0)
        {
            throw new RowException("The title is empty. Each copy's row needs the title of its book.");
        }

        var inTwoColumns = string.Join(", ", new[] { this[Surname], this[Forename] }.Where(part => part != ""));
        Authors = [.. BookCells.Names(this[Author]).Prepend(inTwoColumns).Where(name => name != "")];
        ReadIsbns(remarks);
        Year = BookCells.Year(this[BookColumns.Year]);
        Language = BookCells.Language(this[BookColumns.Language]);
        if (Year == "" && this[BookColumns.Year] != "")
        {
            remarks.Warn("a year without four digits, which is shown but not searched", row, this[BookColumns.Year]);
        }

        if (Language == "" && this[BookColumns.Language] != "")
        {
            remarks.Warn("a language that is not known, which became a note", row, this[BookColumns.Language]);
        }
    }

    public int Line => row.Line;

    public string Title { get; }

    public string[] Authors { get; }

    public string Year { get; }

    public string Language { get; }

    public List<string> Isbns { get; } = [];

    public List<string> WrongIsbns { get; } = [];

    /// <summary>Empty when the row has no sound ISBN.</summary>
    public string Isbn13 => Isbns.Count == 0 ? "" : BookCells.Isbn13(Isbns[0])!;

    /// <summary>The title and volume, whatever their case, accents, punctuation and English article.</summary>
    public string TitleKey
    {
        get
        {
            var withoutArticle = Title[BookCells.ArticleLength(Title, language: "")..];
            var key = BookCells.Key($"{withoutArticle} {this[Subtitle]} {this[Volume]}");
            return key == "" ? Title : key;
        }
    }

    /// <summary>The words of the first author's name, in whichever order they were typed.</summary>
    public string AuthorKey =>
        string.Join(' ', BookCells.Words(Authors.FirstOrDefault("")).Order(StringComparer.Ordinal));

    /// <summary>What tells editions apart where no ISBN does.</summary>
    public string[] EditionKeys => field ??=
        [Year, .. new[] { Publisher, Edition }.Select(column => BookCells.Key(this[column]))];

    /// <summary>Empty when the cell is, or the table has no such column.</summary>
    public string this[string column] => BookCells.Plain(row[column]);

    /// <summary>What a spreadsheet leaves of a barcode that it takes for a number.</summary>
    public static string WithoutZeros(string barcode) =>
        barcode.All(char.IsAsciiDigit) ? barcode.TrimStart('0') : barcode;

    /// <summary>One of its barcodes, with the .0 that reading the cell may have taken off.</summary>
    public string AsTyped(string barcode) =>
        row.Text.Contains($"{barcode}.0", StringComparison.Ordinal) ? $"{barcode}.0" : barcode;

    /// <summary>The copies that the row stands for, as the 926 fields that the preset of that name reads.</summary>
    /// <exception cref="RowException">The number of copies or the due date is none.</exception>
    public List<Field> ReadCopies(BookRemarks remarks)
    {
        var count = this[Copies] == "" ? 1 : row.Number(Copies, most: MostCopies)!.Value;
        var barcodes = ReadBarcodes(remarks);
        var dueDate = this[DueDate] == "" ? null : row.Date(DueDate);
        var state = ReadState(remarks) ?? (dueDate is not null || this[Borrower] != "" ? Item.CheckedOut : null);
        var shelf = this[Shelf].Replace("; ", ", ");
        count = Math.Max(count, barcodes.Length);

        // One borrower has one copy, and the row says nothing of the others.
        var isOneLoan = state == Item.CheckedOut && this[Status] == "";
        return [.. Enumerable.Range(0, count).Select(CopyField)];

        Field CopyField(int place)
        {
            var ownState = isOneLoan && place > 0 ? null : state;
            return Field.Of(
                ItemField.Tag, ' ', ' ',
                ('a', this[Library]),
                ('b', ownState ?? (shelf == "" ? ItemField.UnknownShelf : shelf)),
                ('c', this[CallNumber]),
                ('d', this[BookColumns.Type]),
                ('e', ownState == Item.CheckedOut ? $"{dueDate:yyyy-MM-dd}" : null),
                ('f', this[Copy]),
                ('l', ownState is null ? null : shelf),
                ('p', barcodes.ElementAtOrDefault(place)));
        }
    }

    private void ReadIsbns(BookRemarks remarks)
    {
        foreach (var text in IsbnSeparator().Split(this[Isbn]).Where(text => text.Any(char.IsAsciiDigit)))
        {
            if (TableRow.IsRounded(text))
            {
                remarks.Warn("an ISBN that a spreadsheet has rounded, which was left out", row, text);
            }
            else if (BookCells.Isbn(text) is { } isbn)
            {
                Isbns.Add(isbn);
            }
            else
            {
                remarks.Warn("an ISBN with a wrong length or check digit, which went into 020 $z", row, text);
                WrongIsbns.Add(text);
            }
        }
    }

    private string[] ReadBarcodes(BookRemarks remarks)
    {
        if (TableRow.IsRounded(this[Barcode]))
        {
            remarks.Warn("a barcode that a spreadsheet has rounded, so the copy has none", row, this[Barcode]);
            return [];
        }

        return BarcodeSeparator().Split(this[Barcode]).Where(barcode => barcode != "").ToArray();
    }

    /// <summary>What stands in 926 $b in the place of the shelf. Null for a copy that is on it.</summary>
    private string? ReadState(BookRemarks remarks)
    {
        if (BookStatuses.Of(this[Status]) is { } status)
        {
            return status == "" ? null : status;
        }

        // A partner is better told too little than sent for a copy that is not there.
        remarks.Warn("a status that is not known, so the copy counts as unavailable", row, this[Status]);
        return Availability.Unavailable;
    }

    [GeneratedRegex(@" ?[;|/] ?|, ")]
    private static partial Regex IsbnSeparator();

    [GeneratedRegex(" ?[;|] ?|, ")]
    private static partial Regex BarcodeSeparator();
}
