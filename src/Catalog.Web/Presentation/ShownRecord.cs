using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;

namespace Catalog.Web.Presentation;

/// <summary>One record in one format, as _Record.cshtml and _Brief.cshtml show it.</summary>
/// <param name="AllCopiesUrl">The address that shows the record with the holdings of every library.</param>
internal sealed record ShownRecord(CataloguePage Page, FoundRecord Found, PrintFormat Format, string AllCopiesUrl)
{
    public Highlighter Highlighter { get; init; } = Highlighter.None;

    /// <summary>The record's lines. The full format leaves out the holdings, which the page shows as tables.</summary>
    public IReadOnlyList<PrintLine> Lines() => Format == PrintFormat.Full
        ? PrintFormat.DescriptionLines(Found.Record.Description)
        : Format.Lines(Found.Record);

    /// <summary>Where a line leads: to its own link, or for a heading to a search. Null for nowhere.</summary>
    public string? LinkOf(PrintLine line)
    {
        if (line.Link is not null)
        {
            return line.Link;
        }

        if (line.Search is not { } heading || !heading.Term.Any(char.IsLetterOrDigit))
        {
            return null;
        }

        var code = heading.AccessPoint switch
        {
            "author" => "wau",
            "subject" => "wsu",
            _ => "wti",
        };
        return FindCommands.SearchPath(FindCommands.Clause(code, heading.Term), Found.Key.Database);
    }

    /// <summary>A line's text. The full format has words in the place of codes.</summary>
    public string TextOf(PrintLine line)
    {
        if (Format != PrintFormat.Full)
        {
            return line.Text;
        }

        return line.Label switch
        {
            "Language" => NameEach(line.Text, Page.T.LanguageName),
            "Format" => NameEach(line.Text, Page.T.MaterialName),
            _ => line.Text,
        };
    }

    private static string NameEach(string codes, Func<string, string> name) =>
        string.Join(", ", codes.Split(", ").Select(name));
}
