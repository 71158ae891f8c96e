using System.Text.RegularExpressions;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Languages;
using Catalog.Web.Presentation;

namespace Catalog.Web.Tests.Pages;

public class LanguageTests
{
    [Fact]
    public void Every_phrase_is_translated_with_the_same_values()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "BathServer.sln")))
        {
            root = root.Parent!;
        }

        var phrases = Directory.GetFiles(Path.Combine(root.FullName, "src"), "*.cs*", SearchOption.AllDirectories)
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), """\b(?:T|words|language)\["([^"]+)" """.TrimEnd())
            .Select(match => match.Groups[1].Value))
            .Concat(
                [.. PrintFormat.Labels, .. PrintFormat.All.Select(format => format.Name), .. Choices.LanguageNames.Values,
                    .. Order.All.Select(order => order.Label)])
            .ToHashSet();
        Assert.True(phrases.Count > 200);
        Assert.All(phrases, phrase => Assert.Equal(Values(phrase), Values(Language.Of("FRE").Find(phrase) ?? "{missing}")));

        static IEnumerable<string> Values(string text) => Regex.Matches(text, "{.*?}").Select(match => match.Value).Order();
    }
}
