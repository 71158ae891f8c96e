using System.Text;
using Catalog.Index.Books;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Index.Tests.Loading;
using Catalog.Index.Tests.Tables;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Tests.Books;

public sealed class BookListTests : IDisposable
{
    private const string Header = "Title,Author,ISBN,Year,Barcode\n";

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("Author", "Ann Rivers", "100 1_ $aRivers, Ann")]
    [InlineData("Author", "Le Guin, Ursula K.", "100 1_ $aLe Guin, Ursula K.")]
    [InlineData("Author", "García Márquez, Gabriel", "100 1_ $aGarcía Márquez, Gabriel")]
    [InlineData("Author", "Ludwig van Beethoven", "100 1_ $avan Beethoven, Ludwig")]
    [InlineData("Author", "Martin Luther King Jr.", "100 1_ $aKing, Martin Luther Jr.")]
    [InlineData("Author", "Homer", "100 0_ $aHomer")]
    [InlineData("Author", "Royal Society of Arts", "110 2_ $aRoyal Society of Arts")]
    [InlineData("Authors", "Ann Rivers & Bo Lind", "700 1_ $aLind, Bo")]
    [InlineData("Authors", "Ann Rivers, Bo Lind", "700 1_ $aLind, Bo")]
    [InlineData("Auteur", "Rivers, Ann; Lind, Bo", "700 1_ $aLind, Bo")]
    [InlineData("ISBN-13", "978-0-306-40615-7", "020 __ $a9780306406157")]
    [InlineData("ISBN", "306406152", "020 __ $a0306406152")]
    [InlineData("ISBN", "9780306406157.0", "020 __ $a9780306406157")]
    [InlineData("ISBN", "ISBN 080442957x (pbk)", "020 __ $a080442957X")]
    [InlineData("ISBN", "9780306406158", "020 __ $z9780306406158")]
    [InlineData("Year published", "1998.0", "264 _1 $c1998")]
    [InlineData("Année", "c. 1998", "264 _1 $c1998")]
    [InlineData("Subject 2", "Owls -- Wales; Night", "650 _4 $aOwls$xWales")]
    [InlineData("Tags", "owls, night, birds", "650 _4 $anight")]
    [InlineData("Pages", "92", "300 __ $a92 pages")]
    [InlineData("Language", "Klingon", "546 __ $aKlingon")]
    [InlineData("Subtitle", "a life", "245 04 $aThe owls :$ba life")]
    public void A_cell_makes_its_field(string heading, string cell, string line)
    {
        Load($"Title,{heading}\n\"owls, The\",\"{cell}\"\n");

        Assert.Contains(Records.Line(line).ToString(), Stored().Single().Record.Fields.Select(field => $"{field}"));
    }

    [Theory]
    [InlineData(1, "Owls,Ann Rivers,9780306406157,,1", "OWLS.,\"Rivers, A.\",0-306-40615-2,,2")]
    [InlineData(1, "The owls,Ann Rivers,,1998,1", "\"Owls, The\",\"Rivers, Ann\",,,2")]
    [InlineData(1, "Owls,Ann Rivers,,,1", "Owls,Ann Rivers,9780306406157,1998,2")]
    [InlineData(2, "Owls,Ann Rivers,,1998,1", "Owls,Ann Rivers,,2005,2")]
    [InlineData(2, "Poems,Keats,,,1", "Poems,Blake,,,2")]
    [InlineData(2, "Owls,Ann Rivers,9780306406157,,1", "Owls,Ann Rivers,080442957X,,2")]
    [InlineData(2, "Owls,Ann Rivers,9780306406157,,1", "Foxes,Ann Rivers,9780306406157,,2")]
    [InlineData(2, "C,,,,1", "C++,,,,2")]
    [InlineData(2, "Owls,,9.78031E+12,,1", "Foxes,,9.78031E+12,,2")]
    public void The_rows_of_one_book_become_one_title_in_either_order(int titles, string one, string other)
    {
        Assert.Equal(titles, Load($"{Header}{one}\n{other}\n").Added);
        Assert.Equal(0, Load($"{Header}{other}\n{one}\n").Added);
        Assert.Equal(2, Items().Count);
    }

    [Fact]
    public void The_report_says_how_each_column_was_read()
    {
        var report = Load("Book title,Location,Price\nOwls,A1,3\n");

        Assert.Contains("\"Book title\" as the title (245); \"Location\" as the copy's shelf", report.Notes[0]);
        Assert.Contains("\"Price\"", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData("Status", "On shelf", "A1")]
    [InlineData("Status", "on loan", Item.CheckedOut)]
    [InlineData("Status", "Lost", Item.Missing)]
    [InlineData("Status", "In transit", "INTRANSIT")]
    [InlineData("Status", "Reference only", "NOTFORLOAN")]
    [InlineData("Status", "with Bo", "UNAVAILABLE")]
    [InlineData("Status", "", "A1")]
    [InlineData("Due", "2027-07-17", Item.CheckedOut)]
    [InlineData("Lent to", "Bo Lind", Item.CheckedOut)]
    [InlineData("Copies", "3", "A1 A1 A1")]
    [InlineData("Copies", "0", "")]
    [InlineData("Barcode", "1; 2", "A1 A1")]
    public void A_row_stands_for_its_copies(string heading, string cell, string places)
    {
        Load($"Title,Shelf,{heading}\nOwls,A1,{cell}\n");

        Assert.Equal(places, string.Join(' ', Items().Select(item => item.CurrentLocation)));
        Assert.DoesNotContain("Lind", Stored().Single().Record.ToString());
    }

    [Theory]
    [InlineData("Title,Barcode\nOwls,1\nFoxes,1", "the barcode of an earlier row", 2)]
    [InlineData("Title,Barcode\nOwls,3.9E+13\nFoxes,3.9E+13", "has rounded", 2)]
    [InlineData("Title,Status\nOwls,elsewhere", "a status that is not known", 1)]
    [InlineData("Title,Shelf,Year\nOwls,A1,soon", "a year without four digits", 1)]
    [InlineData("Title,Copies\nTotal Recall,2\nTotal,2", "a total", 2)]
    [InlineData("Title,Author,Shelf\nFiction,,", "may be a heading", 1)]
    [InlineData("Title,Author\nOwls,Ann Rivers", "have no copies", 0)]
    [InlineData("Title,Titre,Shelf\nOwls,Hiboux,A1", "repeats another", 1)]
    public void What_is_doubtful_is_warned_of_and_costs_no_copy(string table, string warning, int copies)
    {
        Assert.Contains(warning, Load(table + "\n").Warnings[0]);
        Assert.Equal(copies, Items().Count);
    }

    [Fact]
    public void A_row_without_a_title_is_rejected_and_holds_back_deletions()
    {
        Load("Title,Barcode\nOwls,1\nFoxes,2\nBats,3\n");

        var report = Load("Title,Barcode\nOwls,1\n,2\nBats,3\n", new LoadOptions { Replace = true });

        Assert.Equal("line 3", Assert.Single(report.Rejections).Place);
        Assert.Equal("Title,Barcode\r\n,2\r\n", File.ReadAllText(Assert.Single(report.RejectsFiles)));
        Assert.Equal(3, Stored().Count);
    }

    [Fact]
    public void Every_sheet_of_a_workbook_is_read()
    {
        site.LoadFile(Workbooks.Of("Title|ISBN\nOwls|#9780306406157", "Shelf|Title\nA1|Foxes"));

        Assert.Equal(2, site.Find("isbn=0306406152 or wti=foxes").Split(' ').Length);
    }

    [Theory]
    [InlineData("record,barcode,title\na,1,Tides\n", "a table of items")]
    [InlineData("Dear reader,\ntitle\nis a word\n", "it is not ISO 2709")]
    public void What_only_names_titles_is_refused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<CatalogException>(() => Load(text)).Message);

    [Theory]
    [InlineData("Title,Author", false)]
    [InlineData("Title,Author,Barcode,Shelf", false)]
    [InlineData("Title,ISBN,Barcode,Location", false)]
    [InlineData("Title,Author,Barcode,Location", true)]
    [InlineData("Title,ISBN,Barcode,Due date", true)]
    public void Without_a_command_a_report_of_loans_or_shelves_stays_a_table_of_items(string header, bool isItems)
    {
        File.WriteAllText(site.Folder["table.csv"], header + "\n");

        Assert.Equal(isItems, ItemLoader.IsTable(site.Folder["table.csv"]));
    }

    [Fact]
    public void A_damaged_list_makes_sound_records_or_is_refused()
    {
        var seed = "Title,Author,ISBN,Year,Subject,Barcode,Copies,Due\n\"Été, The\",Ann Rivers & Bo Lind,0306406152,"u8
            + "1998,Owls--Wales,1;2,2,2027-07-17\nOwls,Homer,,,,3,,\nTotal,3\n"u8;
        var fragments = ", \" ; -- \n \u001f \0 $ \u0301".Split(' ').Select(Encoding.UTF8.GetBytes).ToArray();
        var fields = 0;
        Fuzzing.Run([seed.ToArray()], fragments, input =>
        {
            var file = BookList.Read("books.csv", new MemoryStream(input), new TableSettings(), encoding: null)!;
            foreach (var field in file.Records().SelectMany(read => read.Record?.Fields ?? []))
            {
                Assert.DoesNotContain(field.Text, char.IsControl);
                fields++;
            }
        });
        Assert.True(fields > 0);
    }

    [Fact]
    public void Lists_that_are_loaded_together_keep_the_copies_of_both()
    {
        byte[][] lists = [[.. "Title,Barcode\nOwls,1001\n"u8], [.. "Title,Barcode\nOwls,1002\n"u8]];
        site.LoadFiles(new LoadOptions(), lists);

        var report = site.LoadFiles(new LoadOptions(), lists);

        Assert.Equal("1001 1002", string.Join(' ', Items().Select(item => item.Barcode)));
        Assert.StartsWith("1 book stood in more than one list", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData("Owls,1001", "Owls,1002", false, "barcode 1001.")]
    [InlineData("Owls,\nOwls,1", "Owls,1", false, "1 without a barcode")]
    [InlineData("Owls,1001\nBats,2", "Bats,2", true, "barcode 1001.")]
    public void A_list_that_removes_a_copy_names_it(string before, string after, bool replace, string expected)
    {
        Load($"Title,Barcode\n{before}\n");

        var report = Load($"Title,Barcode\n{after}\n", new LoadOptions { Replace = replace, Force = replace });

        Assert.Contains(report.Warnings, warning => warning.Contains("was removed") && warning.Contains(expected));
    }

    [Theory]
    [InlineData("001004", "1004", "001004")]
    [InlineData("1004.0", "001004", "001004")]
    [InlineData("1004", "1004.0", "1004")]
    public void Two_spellings_of_a_barcode_in_one_book_are_one_copy(string first, string second, string kept)
    {
        var report = Load($"Title,Barcode\nOwls,{first}\nOwls,{second}\n");

        Assert.Equal(kept, Assert.Single(Items()).Barcode);
        Assert.Contains(report.Warnings, warning => warning.Contains("made no second copy"));
    }

    private LoadReport Load(string table, LoadOptions? options = null) =>
        site.LoadFiles(options ?? new LoadOptions(), Encoding.UTF8.GetBytes(table));

    private List<GivenRecord> Stored() => [.. Contents.Read(site.Catalogue.Store)];

    private List<Item> Items() => [.. Stored().SelectMany(given => given.Items).Select(given => given.Item)];
}
