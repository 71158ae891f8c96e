using System.Text;
using Catalog.Index.AccessPoints;

namespace Catalog.Queries.Tests.Keys;

public class NonFilingTests
{
    [Theory]
    [InlineData("The river", 4, "river")]
    [InlineData("L'été", 2, "été")]
    [InlineData("L'été", 3, "été")]
    [InlineData("Hē kainē", 4, "kainē")]
    [InlineData("He\u0304 kaine", 4, "kaine")]
    [InlineData("al-ʻArab", 3, "ʻArab")]
    [InlineData("Dogma", 4, "Dogma")]
    [InlineData("The", 4, "The")]
    [InlineData("\u200Fالكتاب", 2, "كتاب")]
    [InlineData("\u0098Der \u009CProzess", 0, "Prozess")]
    [InlineData("<<The>> river", 0, " river")]
    public void A_title_files_without_its_article(string title, int count, string filed)
    {
        var bytes = Encoding.UTF8.GetBytes(title);
        Assert.Equal(filed, Encoding.UTF8.GetString(bytes.AsSpan(NonFiling.Start(bytes, count))));
    }
}
