using Catalog.Index.Faceting;
using Catalog.Index.Scanning;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>
/// The facets that one Search asks for by YAZ's extension. That has no diagnostics, and a search must not fail for an
/// extra. So a facet that cannot be given is left out, and a remark in the response says why.
/// </summary>
internal sealed class SearchFacets
{
    private const int MostFields = 20;

    private readonly Session session;
    private readonly List<Asked> asked = [];
    private readonly List<string> remarks = [];

    public SearchFacets(Session session, IReadOnlyList<FacetField> fields)
    {
        this.session = session;
        foreach (var field in fields.Take(MostFields))
        {
            Add(field);
        }

        if (fields.Count > MostFields)
        {
            remarks.Add($"Only the first {MostFields} facets were counted.");
        }
    }

    private enum AttributeType
    {
        Field = 1,
        Order,
        Limit,
        Start,
    }

    public IReadOnlyList<FacetRequest> Requests => asked.ConvertAll(each => each.Request);

    /// <param name="results">One for each of <see cref="Requests"/>.</param>
    public FacetList Answer(IReadOnlyList<FacetResult> results)
    {
        List<FacetField> fields = [];
        List<string> cuts = [];
        foreach (var (each, result) in asked.Zip(results))
        {
            var terms = result.Entries.Select(entry => new FacetTerm(Encode(each.Facet, entry), entry.Count));
            fields.Add(each.Field with { Terms = [.. terms] });
            if (each.IsCapped && result.HasMore)
            {
                cuts.Add($"The facet {each.Facet.Name} gives {FacetRequest.MostValues} terms at a time.");
            }
        }

        return new FacetList(fields, [.. remarks, .. cuts]);
    }

    private static string? ValueOf(FacetField field, AttributeType type) => field.Attributes
        .Where(attribute => attribute.Type == (int)type && !attribute.IsList)
        .Select(attribute => attribute.Value)
        .LastOrDefault();

    /// <summary>Null for a value that is no number.</summary>
    private static int? NumberOf(FacetField field, AttributeType type, int absent)
    {
        if (ValueOf(field, type) is not { } value)
        {
            return absent;
        }

        return int.TryParse(value, out var number) ? number : null;
    }

    private byte[] Encode(Facet facet, ScanEntry entry) =>
        session.Encoding.EncodeExactly(facet.SearchText(entry, session.Points));

    private void Add(FacetField field)
    {
        var name = ValueOf(field, AttributeType.Field) ?? "";
        var facet = int.TryParse(name, out var use)
            ? Facet.Of(session.Points.ByUse(use))
            : Facet.Named(name, session.Points);
        if (facet is null)
        {
            var names = string.Join(", ", Facet.All.Select(known => known.Name));
            remarks.Add($"There is no facet \"{name}\". The facets are {names}.");
            return;
        }

        var order = NumberOf(field, AttributeType.Order, absent: 0);
        var limit = NumberOf(field, AttributeType.Limit, absent: FacetRequest.UsualCount);
        var start = NumberOf(field, AttributeType.Start, absent: 1);
        var hasOtherType = field.Attributes.Any(attribute => !Enum.IsDefined((AttributeType)attribute.Type));
        if (order is not (0 or 1) || limit is not >= 0 || start is not >= 1 || hasOtherType)
        {
            remarks.Add(
                $"The facet {name} takes attribute 2 (0 by count, 1 alphabetical), 3 (the limit) "
                + "and 4 (the start, from 1).");
            return;
        }

        var request = facet.Request(session.Points, Math.Min(limit.Value, FacetRequest.MostValues)) with
        {
            Order = order == 1 ? FacetOrder.Alphabetical : FacetOrder.ByCount,
            Skip = start.Value - 1,
        };
        asked.Add(new Asked(field, facet, request, IsCapped: limit > FacetRequest.MostValues));
    }

    /// <param name="IsCapped">The client wanted more values than the request has.</param>
    private sealed record Asked(FacetField Field, Facet Facet, FacetRequest Request, bool IsCapped);
}
