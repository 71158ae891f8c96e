using Catalog.Index.AccessPoints;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Index.Queries.Cql;

/// <summary>A query in CQL 1.1, 1.2 or 2.0. <see cref="SortKeys"/> is empty without a sortby.</summary>
public sealed record CqlQuery(Query Query, IReadOnlyList<SortKey> SortKeys)
{
    /// <param name="resultSets">Finds the sets that cql.resultSetId names, for a protocol that keeps any.</param>
    /// <exception cref="CqlException">The query is malformed, or asks for what is not supported.</exception>
    public static CqlQuery Parse(string text, AccessPointTable points, Func<string, ResultSet?>? resultSets = null) =>
        new CqlParser(text, points, resultSets).ParseQuery();

    /// <summary>
    /// A scan clause: words for = and its like, whole headings for ==. An empty term starts at the beginning.
    /// </summary>
    public static ScanQuery ParseScan(string clause, AccessPointTable points, int count, int position)
    {
        var (point, headings, term) = new CqlParser(clause, points, null).ParseScan();
        return new ScanQuery(point, headings, term, count, position);
    }

    /// <summary>The key that sorts by a CQL index.</summary>
    public static SortKey SortKeyOf(string index, bool descending, AccessPointTable points) =>
        SortKeyOf(CqlContextSets.Usual.Find(index, points), index, descending);

    /// <summary>A query that has parsed, cut before its sortby. The second part is empty if it has none.</summary>
    internal static (string Clauses, string SortBy) SplitAtSortBy(string text)
    {
        var tokens = new CqlTokens(text);
        CqlToken? previous = null;
        while (!tokens.AtEnd)
        {
            // After these, the word is a term.
            var expectsTerm = previous is null or { IsBoolean: true } or { Kind: CqlTokenKind.Comparison }
                || previous.Value.Is("(");
            previous = tokens.Take();
            if (previous.Value.Is("sortby") && !expectsTerm && tokens.Next.IsText && !tokens.Next.IsBoolean)
            {
                return (text[..previous.Value.Place].TrimEnd(), text[previous.Value.Place..]);
            }
        }

        return (text, "");
    }

    internal static SortKey SortKeyOf(AccessPoint point, string index, bool descending)
    {
        if (SortKey.FieldOf(point) is not { } field)
        {
            var message = $"{index} is no sort key. Sort by dc.title, dc.creator, dc.date or rec.id.";
            throw new CqlException(CqlDiagnostic.UnsupportedSortIndex, message, index);
        }

        return new SortKey(field, descending);
    }
}
