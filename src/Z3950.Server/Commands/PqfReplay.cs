using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Services.Access;
using Z3950.Ber.Messages;
using Z3950.Server.Hosting;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Commands;

/// <summary>Runs a query from the log as a Z39.50 Search would, with the same truncation limit.</summary>
internal static class PqfReplay
{
    private static readonly InitRequest Init = new(
        Versions.Three, Options.Search, PreferredMessageSize: 0, MaximumRecordSize: 0, Credentials: null,
        Proposal: null, Software: null);

    /// <param name="databases">Apart by plus signs, as in the log. Null for the visitor's default.</param>
    /// <exception cref="CatalogException">The query is malformed, or the server would refuse it.</exception>
    public static CatalogueResponse Search(Site site, Visitor visitor, string text, string? databases, ResultPage page)
    {
        var settings = site.Settings.Z3950;
        var agreed = InitService.Negotiate(Init, settings);
        using var session = new Session(settings, site.Catalogue.AccessPoints, site.Catalogue.Names, agreed, visitor);
        var limits = SearchLimits.None with { Truncation = settings.TruncationLimit };
        var query = Parse(text);
        try
        {
            var scope = session.Open(databases?.Split('+') ?? []).Scope;
            var request = SearchService.Translate(session, scope, query, limits);
            var result = visitor.View.Search(request with { Page = page });
            if (result.Hits.Cut is { } cut)
            {
                CommandFrame.Warn(
                    $"{cut.Term}: only the first {cut.Limit} terms were searched, as in the server. "
                    + "Add --set Z3950:TruncationLimit=0 to search them all.");
            }

            return result;
        }
        catch (Exception fault) when (DiagnosticException.Of(fault) is { } diagnostic)
        {
            var hint = diagnostic.Condition == Condition.NoSuchResultSet ? " Put the set's query in its place." : "";
            throw new CatalogException($"The query gets diagnostic {RequestText.Of(diagnostic)}.{hint}", fault);
        }
    }

    private static SearchQuery Parse(string text)
    {
        try
        {
            return PqfParser.Parse(text);
        }
        catch (FormatException fault)
        {
            throw new CatalogException($"The query is no PQF: {fault.Message}.", fault);
        }
    }
}
