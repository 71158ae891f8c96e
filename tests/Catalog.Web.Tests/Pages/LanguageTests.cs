using System.Text.RegularExpressions;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Languages;
using Catalog.Web.Presentation;

namespace Catalog.Web.Tests.Pages;

public partial class LanguageTests
{
    [Fact]
    public void Every_phrase_is_translated_with_the_same_values()
    {
        const int FewestExpected = 200;
        var french = Language.Of("FRE");
        HashSet<string> phrases =
        [
            .. PhrasesInSource(),
            .. PrintFormat.Labels,
            .. PrintFormat.All.Select(format => format.Name),
            .. CodeNames.Languages.Values,
            .. FacetChoices.Facets.Select(facet => facet.Label),
            .. Order.All.Select(order => order.Label),
        ];

        Assert.True(phrases.Count > FewestExpected);
        Assert.All(phrases, phrase =>
        {
            var translation = french.Find(phrase);
            Assert.NotNull(translation);
            Assert.Equal(PlaceholdersIn(phrase), PlaceholdersIn(translation));
        });
    }

    private static IEnumerable<string> PhrasesInSource()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "BathServer.sln")))
        {
            root = root.Parent!;
        }

        return Directory.GetFiles(Path.Combine(root.FullName, "src"), "*.cs*", SearchOption.AllDirectories)
            .SelectMany(path => Phrase().Matches(File.ReadAllText(path)))
            .Select(match => string.Concat(match.Groups["part"].Captures));
    }

    private static IEnumerable<string> PlaceholdersIn(string text) =>
        Regex.Matches(text, "{.*?}").Select(match => match.Value).Order();

    // A translation in C# or Razor, such as T["Search"]. A long one may be several literals joined by plus signs.
    [GeneratedRegex("""\b(?:T|words|language)\[\s*"(?<part>[^"]+)"(?:\s*\+\s*"(?<part>[^"]+)")*""")]
    private static partial Regex Phrase();
}
