using System.Text;
using static Catalog.Marc.Tests.Reading.TestFiles;

namespace Catalog.Marc.Tests.Reading;

public class CodePageTests
{
    public static TheoryData<int, string, string> Samples => new()
    {
        { 850, "cp850", "Café de l'école à Orléans" },
        { 850, "cp850", "Müller über Bären" },
        { 850, "cp850", "Muñoz, canción del país" },
        { 1254, "windows-1254", "Işık ve gölge: Türk şiiri" },
        { 1250, "windows-1250", "Pamięć i tożsamość: książka o przełomie" },
        { 28592, "iso-8859-2", "Pamięć i tożsamość: książka o przełomie" },
        { 852, "cp852", "Książka o Łodzi" },
        { 1257, "windows-1257", "Latviešu valodas vārdnīca: ģimene, ķīmija, ļaudis" },
        { 1251, "windows-1251", "Война и мир" },
        { 20866, "koi8-r", "Война и мир" },
        { 866, "cp866", "Война и мир" },
        { 1253, "windows-1253", "Ιστορία της νεότερης Ελλάδας" },
        { 1255, "windows-1255", "תולדות עם ישראל בימים ההם" },
        { 1256, "windows-1256", "تاريخ الأدب العربي" },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void The_likely_code_page_is_used_and_named(int page, string name, string title)
    {
        var read = Assert.Single(Read(Book(page, title)));

        Assert.Equal(title, read.Title());
        Assert.Contains(read.Repairs, repair => repair.Kind.IsWarning && repair.Detail.Contains(name));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Its_name_settles_it(int page, string name, string title) =>
        Assert.Empty(Assert.Single(Read(Book(page, title), name)).Repairs);

    [Theory]
    [InlineData("Søren à Liège – « l’été », nº 5, 20 °C, ½ litre")]
    [InlineData("Þórður Guðmundsson, Íslensk orðabók")]
    [InlineData("Novotný über Dvorský")]
    public void Sound_Windows_1252_raises_no_doubt(string title)
    {
        var read = Assert.Single(Read(Book(1252, title)));

        Assert.Equal(title, read.Title());
        Assert.Equal("encoding", read.Kinds());
    }

    [Fact]
    public void One_doubtful_letter_is_warned_of_with_both_readings()
    {
        var read = Assert.Single(Read(Book(1254, "Yılmaz")));

        Assert.Contains(read.Repairs, each => each.Detail.Contains("Yýlmaz") && each.Detail.Contains("Yılmaz"));
    }

    [Fact]
    public void The_rest_of_the_file_settles_a_record_that_shows_too_little()
    {
        string[] titles = ["Yılmaz", .. Enumerable.Repeat("Işık ve ağaç", 5)];

        var read = Read([.. titles.SelectMany(title => Book(1254, title))]);

        Assert.Equal(titles, read.Select(TestFiles.Title));
    }

    [Fact]
    public void Text_that_fits_no_code_page_is_warned_of() => Assert.Contains(
        Read(Book(936, "中国现代文学史研究丛书与图书馆目录"))[0].Repairs,
        repair => repair.Detail.Contains("cannot be told"));

    [Fact]
    public void XML_without_a_declaration_is_judged_too()
    {
        var xml = Encoding.UTF8.GetString(Write("xml", Records.Book("a", "245 10 $aMüller à l'école")));

        Assert.Equal("Müller à l'école", Read(In(850, xml))[0].Title());
    }

    private static byte[] In(int page, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);

    private static byte[] Book(int page, string title) =>
        Raw(' ', $"245 10|a{Encoding.Latin1.GetString(In(page, title))}");
}
