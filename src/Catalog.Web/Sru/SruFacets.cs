using System.Globalization;
using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Faceting;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Scanning;

namespace Catalog.Web.Sru;

/// <summary>
/// The facets of an SRU 2.0 search. Each of their parameters is a list such as <c>10,5:dc.date</c>, in which a value
/// with an index is for that facet, and one without is for all the others.
/// </summary>
internal sealed partial class SruFacets
{
    public const string Limit = "facetLimit";
    public const string Start = "facetStart";
    public const string Sort = "facetSort";

    private const string Namespace = "http://docs.oasis-open.org/ns/search-ws/facetedResults";

    /// <summary>As a limit: all the values.</summary>
    private const int Unlimited = -1;

    private readonly AccessPointTable points;
    private readonly List<Asked> asked = [];

    /// <exception cref="SruException">A value is malformed, or an index is no facet.</exception>
    public SruFacets(SruRequest request, AccessPointTable points)
    {
        this.points = points;
        var limits = Read(request, Limit);
        var starts = Read(request, Start);
        var sorts = Read(request, Sort);

        List<Setting> all = [.. limits, .. starts, .. sorts];
        var named = all.Select(setting => setting.Facet).OfType<Facet>().ToList();
        var wantsAll = limits.Exists(limit => limit.Facet is null) || (all.Count > 0 && named.Count == 0);
        foreach (var facet in named.Union(wantsAll ? Facet.All : []))
        {
            var limit = Number(ValueFor(facet, limits), Limit, absent: FacetRequest.UsualCount, least: Unlimited);
            var isCapped = limit is Unlimited or > FacetRequest.MostValues;
            var wanted = facet.Request(points, isCapped ? FacetRequest.MostValues : limit) with
            {
                Skip = Number(ValueFor(facet, starts), Start, absent: 1, least: 1) - 1,
                Order = OrderOf(ValueFor(facet, sorts), sorts),
            };
            if (limit != 0)
            {
                var index = all.Find(setting => setting.Facet == facet)?.Index ?? facet.CqlName(points);
                asked.Add(new Asked(facet, index, wanted, isCapped));
            }
        }
    }

    public IReadOnlyList<FacetRequest> Requests => asked.ConvertAll(each => each.Request);

    /// <summary>One for each facet that has more values than a response may hold, if more were wanted.</summary>
    public IEnumerable<SruDiagnostic> Diagnostics(IReadOnlyList<FacetResult> results) =>
        from pair in asked.Zip(results)
        where pair.First.IsCapped && pair.Second.HasMore
        let message = $"{pair.First.Index} gives {FacetRequest.MostValues} terms at a time. Go on with {Start}."
        select new SruDiagnostic(SruFault.ValidPartialResults, message, Limit);

    /// <param name="cql">The search's query, which each term's query narrows.</param>
    public async Task WriteAsync(SruResponse response, IReadOnlyList<FacetResult> results, string cql)
    {
        // The schema allows neither a facet without terms nor an empty list of facets.
        var filled = asked.Zip(results).Where(pair => pair.Second.Entries.Count > 0).ToList();
        if (filled.Count == 0)
        {
            return;
        }

        var (clauses, sortBy) = CqlQuery.SplitAtSortBy(cql);
        response.Open("zs:facetedResults", $" xmlns:facet=\"{Namespace}\"");
        foreach (var (each, result) in filled)
        {
            response.Open("facet:facet");
            response.Element("facet:facetDisplayLabel", each.Facet.Label);
            response.Element("facet:index", each.Index);
            response.Open("facet:terms");
            foreach (var entry in result.Entries)
            {
                response.Open("facet:term");
                response.Element("facet:actualTerm", each.Facet.Display(entry));
                response.Element("facet:query", $"({clauses}) and {Clause(each.Facet, entry)} {sortBy}".TrimEnd());
                response.Element("facet:count", entry.Count);
                response.Close();
                await response.SendIfLargeAsync();
            }

            response.Close();
            response.Close();
        }

        response.Close();
    }

    private static string? ValueFor(Facet facet, List<Setting> settings)
    {
        var own = settings.FindLast(setting => setting.Facet == facet);
        return (own ?? settings.Find(setting => setting.Facet is null))?.Value;
    }

    private static int Number(string? text, string parameter, int absent, int least)
    {
        if (text is null)
        {
            return absent;
        }

        var isNumber = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least)
        {
            var message = $"{parameter} is a list such as 10,5:dc.date, of whole numbers from {least} up.";
            throw new SruException(SruFault.UnsupportedValue, message, parameter);
        }

        return (int)Math.Min(number, int.MaxValue);
    }

    /// <summary>The standard lets a direction follow the order. Each order is given only in its usual one.</summary>
    private static FacetOrder OrderOf(string? name, List<Setting> sorts)
    {
        var direction = sorts.Skip(1).FirstOrDefault(setting => setting.Facet is null)?.Value.ToLowerInvariant();
        return (name?.ToLowerInvariant(), direction) switch
        {
            (null, _) => FacetOrder.ByCount,
            ("recordcount", null or "descending" or "recordcount") => FacetOrder.ByCount,
            ("alphanumeric", null or "ascending" or "alphanumeric") => FacetOrder.Alphabetical,
            _ => throw new SruException(
                SruFault.UnsupportedValue,
                $"{Sort} may be recordCount, which is descending, or alphanumeric, which is ascending.",
                Sort),
        };
    }

    [GeneratedRegex("""[*?^\\"]""")]
    private static partial Regex SpecialInTerm();

    private List<Setting> Read(SruRequest request, string parameter)
    {
        List<Setting> settings = [];
        var options = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        foreach (var item in request[parameter]?.Split(',', options) ?? [])
        {
            var parts = item.Split(':', 2, StringSplitOptions.TrimEntries);
            var index = parts.ElementAtOrDefault(1);
            settings.Add(new Setting(parts[0], index, index is null ? null : FacetOf(index, parameter)));
        }

        return settings;
    }

    private Facet FacetOf(string index, string parameter)
    {
        if (Facet.Named(index, points) is { } facet)
        {
            return facet;
        }

        var names = string.Join(", ", Facet.All.Select(known => known.CqlName(points)));
        throw new SruException(SruFault.UnsupportedValue, $"{index} is no facet. The facets are {names}.", parameter);
    }

    /// <summary>The CQL that finds the records which were counted for a value.</summary>
    private string Clause(Facet facet, ScanEntry entry)
    {
        var index = points[facet.PointName].CqlNames[0];
        var text = facet.SearchText(entry, points);
        return facet == Facet.Decade
            ? $"{index} within \"{text.Replace('-', ' ')}\""
            : $"{index} == \"{SpecialInTerm().Replace(text, @"\$0")}\"";
    }

    /// <summary>One member of a parameter's list.</summary>
    private sealed record Setting(string Value, string? Index, Facet? Facet);

    /// <param name="Index">The facet's name as the client wrote it.</param>
    /// <param name="IsCapped">The client wanted more values than the request has.</param>
    private sealed record Asked(Facet Facet, string Index, FacetRequest Request, bool IsCapped);
}
