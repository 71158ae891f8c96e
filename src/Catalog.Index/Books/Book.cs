using System.IO.Hashing;
using System.Text;
using Catalog.Marc;
using static Catalog.Index.Books.BookColumns;

namespace Catalog.Index.Books;

/// <summary>The rows of one book, and the MARC 21 record that they make.</summary>
internal sealed class Book(BookRow first)
{
    // Leader/17 is 3 for an abbreviated record, and /18 is c for one without ISBD's punctuation.
    private const string Leader = "00000nam a22000003c 4500";

    public List<BookRow> Rows { get; } = [first];

    /// <summary>It is made from what tells the book from others, so it is the same on every load.</summary>
    public string Id { get; } = IdOf(first);

    /// <summary>
    /// Puts the rows of each book together. With an ISBN, that and the title decide. A row without one joins the first
    /// book with its title and author whose year, publisher and edition it does not contradict.
    /// </summary>
    public static List<Book> Of(IEnumerable<BookRow> rows)
    {
        Dictionary<string, Book> byId = [];
        Dictionary<(string Title, string Author), List<Book>> byWork = [];

        // The fullest rows go first, so that sorting the table changes no id.
        var fullestFirst = rows
            .OrderBy(row => row.Isbn13 == "")
            .ThenBy(row => row.EditionKeys.Count(key => key == ""))
            .ThenBy(IdOf, StringComparer.Ordinal);
        foreach (var row in fullestFirst)
        {
            var work = (row.TitleKey, row.AuthorKey);
            byWork.TryAdd(work, []);
            var book = byId.GetValueOrDefault(IdOf(row))
                ?? (row.Isbn13 == "" ? byWork[work].Find(other => other.Admits(row)) : null);
            if (book is null)
            {
                book = new Book(row);
                byId[book.Id] = book;
                byWork[work].Add(book);
            }
            else
            {
                book.Rows.Add(row);
            }
        }

        return [.. byId.Values.OrderBy(book => book.Rows.Min(row => row.Line))];
    }

    public MarcRecord ToRecord(IEnumerable<Field> copies)
    {
        var year = First(row => row.Year);
        var language = First(row => row.Language);
        var authors = Rows.Select(row => row.Authors).MaxBy(names => names.Length)!;
        var added = authors.Skip(1).Concat(BookCells.Names(Cell(Contributor)));
        List<Field> fields =
        [
            Field.Control("001", Id),
            Field.Control("008", FixedData(year, language)),
            .. All(row => row.Isbns).Select(isbn => Data("020", "  ", ('a', isbn))),
            .. All(row => row.WrongIsbns).Select(isbn => Data("020", "  ", ('z', isbn))),
            .. authors.Take(1).Select(name => Name('1', name)),
            TitleField(authors, language),
            Data("250", "  ", ('a', Cell(Edition))),
            Data("264", " 1", ('a', Cell(Place)), ('b', Cell(Publisher)), ('c', year == "" ? Cell(Year) : year)),
            Data("300", "  ", ('a', Extent(Cell(Pages)))),
            Data("490", "0 ", ('a', Cell(Series))),
            .. All(row => [row[Note]]).Select(note => Data("500", "  ", ('a', note))),
            Data("520", "  ", ('a', Cell(Summary))),
            Data("546", "  ", ('a', language == "" ? Cell(Language) : "")),
            .. All(row => BookCells.Terms(row[Subject])).Select(SubjectField),
            .. All(row => BookCells.Terms(row[Genre])).Select(genre => Data("655", " 4", ('a', genre))),
            .. added.Select(name => Name('7', name)),
            Data("856", "4 ", ('u', Cell(Link))),
            .. copies,
        ];
        return new MarcRecord(Leader, fields.FindAll(field => field.Data.Length > Field.IndicatorCount));
    }

    private static string IdOf(BookRow row)
    {
        string[] keys = row.Isbn13 == ""
            ? [row.TitleKey, row.AuthorKey, .. row.EditionKeys]
            : [row.TitleKey, row.Isbn13];
        return $"b{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', keys))):x16}";
    }

    /// <summary>It has no date of entry, which would make the record another on every day's load.</summary>
    private static string FixedData(string year, string language)
    {
        var dates = year == "" ? "nuuuuuuuu" : $"s{year}    ";
        return $"000000{dates}xx {new string('|', 17)}{(language == "" ? "und" : language)} d";
    }

    private static Field Data(string tag, string indicators, params ReadOnlySpan<(char, string?)> subfields) =>
        Field.Of(tag, indicators[0], indicators[1], subfields);

    /// <param name="block">1 for the main entry, and 7 for an added one.</param>
    private static Field Name(char block, string name)
    {
        if (BookCells.IsBody(name))
        {
            return Data($"{block}10", "2 ", ('a', name));
        }

        var heading = BookCells.Inverted(name);
        return Data($"{block}00", heading.Contains(',') ? "1 " : "0 ", ('a', heading));
    }

    private static Field SubjectField(string heading)
    {
        var parts = heading.Split("--", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Data("650", " 4", [.. parts.Select((part, place) => (place == 0 ? 'a' : 'x', (string?)part))]);
    }

    private static string Extent(string pages) =>
        pages != "" && pages.All(char.IsAsciiDigit) ? $"{pages} pages" : pages;

    private bool Admits(BookRow row) =>
        row.EditionKeys.Zip(first.EditionKeys).All(keys => keys.First == keys.Second || keys is ("", _) or (_, ""));

    private Field TitleField(string[] authors, string language)
    {
        var indicators = $"{(authors.Length > 0 ? 1 : 0)}{BookCells.ArticleLength(first.Title, language)}";
        var title = first[Subtitle] == "" ? first.Title : $"{first.Title} :";
        return Data("245", indicators, ('a', title), ('b', first[Subtitle]), ('n', first[Volume]));
    }

    private string Cell(string column) => First(row => row[column]);

    private string First(Func<BookRow, string> value) => Rows.Select(value).FirstOrDefault(text => text != "", "");

    private IEnumerable<string> All(Func<BookRow, IEnumerable<string>> values) =>
        Rows.SelectMany(values).Where(text => text != "").DistinctBy(BookCells.Key);
}
