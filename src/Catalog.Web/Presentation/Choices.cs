using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Web.Presentation;

/// <summary>The lists to choose from that several forms offer.</summary>
internal static class Choices
{
    private const string BriefListCode = "000";

    public static IEnumerable<(string Value, string Text)> Languages =>
        Language.All.Select(language => (language.Code, language.Name));

    public static IEnumerable<(string Value, string Text)> Bases(Visitor visitor) =>
        visitor.View.Bases.Select(entry => (entry.Name, entry.Name));

    public static IEnumerable<(string Value, string Text)> PrintFormats(Language words) =>
        PrintFormat.All.Select(format => (format.Code, words[format.Name]));

    public static IEnumerable<(string Value, string Text)> ListFormats(Language words) =>
        PrintFormats(words).Prepend((BriefListCode, words["Brief list"]));

    public static IEnumerable<(string Value, string Text)> Orders(Language words) =>
        Order.All.Select(order => (order.Name, words[order.Label]));
}
