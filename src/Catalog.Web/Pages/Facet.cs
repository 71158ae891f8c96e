using Catalog.Services.Languages;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <summary>A way to narrow a search.</summary>
/// <param name="Name">Of its access point, and of its parameter in the page's address.</param>
/// <param name="Display">Gives the words for one of its values.</param>
internal sealed record Facet(string Name, string Label, Func<Language, string, string> Display)
{
    public static IReadOnlyList<Facet> All { get; } =
    [
        new("library", "Library", (_, code) => code),
        new("format", "Format", CodeNames.MaterialName),
        new("language", "Language", CodeNames.LanguageName),
        new("year", "Year", (_, year) => year),
    ];
}
