using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Tests.Text;

public class TextFileTests
{
    [Theory]
    [InlineData("Zoë Müller", "windows-1252", false)]
    [InlineData("Толстой", "utf-8", false)]
    [InlineData("Толстой", "utf-16", false)]
    [InlineData("Толстой", "windows-1251", true)]
    public void Another_scripts_code_page_is_noticed(string name, string codePage, bool expected)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(expected, TextFile.LooksGarbled(encoding.GetBytes($"id,name\n1,{name}\n")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("name;note\r\nÉté;5 € «\u00A0café\u00A0»\r\n")]
    public void Text_reads_the_same_in_every_encoding(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, TextFile.Windows1252];
        foreach (var encoding in encodings)
        {
            Assert.Equal(text, Read(encoding.GetBytes(text)));
            Assert.Equal(text, Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
        }
    }

    [Theory]
    [InlineData(32_767)]
    [InlineData(200_000)]
    public void The_first_accent_may_come_late(int after)
    {
        var text = new string('x', after) + "é and on";
        Assert.Equal(text, Read(Encoding.UTF8.GetBytes(text)));
        Assert.Equal(text, Read(TextFile.Windows1252.GetBytes(text)));
    }

    private static string Read(byte[] bytes)
    {
        using var reader = TextFile.Open(new MemoryStream(bytes));
        return reader.ReadToEnd();
    }
}
