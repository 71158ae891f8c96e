using Catalog.Index.Tables;

namespace Catalog.Index.Books;

/// <summary>The columns of a list of books, with the headings that people give them.</summary>
internal static class BookColumns
{
    public const string Title = "title";
    public const string Subtitle = "subtitle";
    public const string Volume = "volume";
    public const string Author = "author";
    public const string Surname = "surname";
    public const string Forename = "forename";
    public const string Contributor = "contributor";
    public const string Isbn = "isbn";
    public const string Year = "year";
    public const string Publisher = "publisher";
    public const string Place = "place";
    public const string Edition = "edition";
    public const string Pages = "pages";
    public const string Series = "series";
    public const string Language = "language";
    public const string Subject = "subject";
    public const string Genre = "genre";
    public const string Summary = "summary";
    public const string Note = "note";
    public const string Link = "url";
    public const string Barcode = "barcode";
    public const string Library = "library";
    public const string Shelf = "shelf";
    public const string CallNumber = "call_number";
    public const string Type = "type";
    public const string Copy = "copy";
    public const string Copies = "copies";
    public const string Status = "status";
    public const string DueDate = "due_date";
    public const string Borrower = "borrower";

    /// <summary>A table with one of these lists copies, and not only titles.</summary>
    public static readonly string[] OfCopies =
        [Barcode, Library, Shelf, CallNumber, Copy, Copies, Status, DueDate, Borrower];

    private static readonly (Column Column, string Meaning)[] Table =
    [
        (One(Title, "book title,title of book,book name,main title,titre,titel,título,titolo,название")
            with { Required = true }, "the title (245)"),
        (Many(Author, "authors,author(s),author name,primary author,writer,creator,by,auteur,autor,autore,автор"),
            "the authors (100, 700)"),
        (Many(Isbn, "isbns,isbn no,isbn number,ean,ean isbn"), "the ISBN (020)"),
        (One(Subtitle, "sous-titre,untertitel,subtítulo"), "the subtitle (245)"),
        (One(Volume, "vol,volume no,volume number,part,tome,band"), "the volume (245)"),
        (One(Surname, "author surname,author last name,last name"), "the author's surname (100)"),
        (One(Forename, "author forename,author first name,first name"), "the author's forename (100)"),
        (Many(Contributor, "contributors,additional authors,other authors,secondary author,editor,"
            + "illustrator,translator"), "further names (700)"),
        (One(Year, "year published,publication year,year of publication,pub year,published,date published,"
            + "publication date,publish date,pub date,année,jahr,año,anno,год"), "the year (264)"),
        (One(Publisher, "publishers,éditeur,verlag,editorial,editore,издательство"), "the publisher (264)"),
        (One(Place, "place of publication,publication place,city,lieu,ort"), "the place of publication (264)"),
        (One(Edition, "auflage,edición"), "the edition (250)"),
        (One(Pages, "number of pages,page count,no of pages,seiten"), "the pages (300)"),
        (One(Series, "series title,série,reihe"), "the series (490)"),
        (One(Language, "languages,lang,langue,sprache,idioma"), "the language (008)"),
        (Many(Subject, "subjects,subject(s),subject headings,topic,topics,keywords,tags,category,categories,sujet,"
            + "schlagwort,materia"), "subjects (650)"),
        (Many(Genre, "genres"), "genres (655)"),
        (One(Summary, "description,abstract,synopsis,résumé"), "the summary (520)"),
        (Many(Note, "notes,public note"), "a note for the public (500)"),
        (One(Link, "link,web address"), "a link (856)"),
        (One(Barcode, "item barcode,barcode no,barcode number,accession,accession no,accession number,acc no,"
            + "code-barres") with { IsKey = true }, "the copy's barcode"),
        (One(Library, "branch,site,bibliothèque,bibliothek"), "the copy's library"),
        (Many(Shelf, "location,shelf location,shelving location,shelf no,shelf number,section,room,emplacement,"
            + "standort,regal"), "the copy's shelf"),
        (One(CallNumber, "call no,call #,shelfmark,classmark,class number,classification,dewey,ddc,cote,signatur"),
            "the copy's call number"),
        (One(Type, "item type,format,material"), "the copy's type"),
        (One(Copy, "copy no,copy number,copy #"), "the copy's number"),
        (One(Copies, "quantity,qty,number of copies,no of copies,exemplaires"), "how many copies the row stands for"),
        (One(Status, "availability,statut"), "the copy's status"),
        (One(DueDate, "due,date due,due back") with { Kind = ColumnKind.Date }, "the copy's due date"),
        (One(Borrower, "lent to,loaned to,on loan to,borrowed by,checked out to"),
            "a sign that the copy is on loan (the name is not kept)"),
    ];

    public static TableLayout Layout { get; } =
        new("books", [.. Table.Select(row => row.Column)]) { OpensWithProse = true };

    /// <summary>What a column is read as, in the words of the load's report.</summary>
    public static string MeaningOf(string column) => Table[Layout.PlaceOf(column)].Meaning;

    private static Column One(string name, string headings) =>
        new(name) { OtherHeadings = headings.Split(','), Repeats = Repeats.FirstCounts };

    private static Column Many(string name, string headings) => One(name, headings) with { Repeats = Repeats.Joined };
}
