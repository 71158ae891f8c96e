using Catalog.Index.AccessPoints;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Sorting;

namespace Catalog.Web.Sru;

/// <summary>
/// The parameter sortKeys. Its keys are apart by spaces, and each is path,schema,ascending,caseSensitive,missingValue,
/// of which all but the path may be left out.
/// </summary>
internal static class SruSortKeys
{
    private const int MostKeys = 8;

    private enum Part
    {
        Path,
        Schema,
        Ascending,
        CaseSensitive,
        MissingValue,
    }

    public static SortKey[] Parse(string parameter, AccessPointTable points)
    {
        var keys = parameter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (keys.Length > MostKeys)
        {
            throw new CqlException(CqlDiagnostic.TooManySortKeys, $"A sort may have {MostKeys} keys.", $"{MostKeys}");
        }

        return Array.ConvertAll(keys, key => ParseKey(key, points));
    }

    private static SortKey ParseKey(string key, AccessPointTable points)
    {
        var parts = key.Split(',');
        var ascending = ValueOf(Part.Ascending, parts);
        if (!IsBooleanOrBlank(ascending))
        {
            throw new SruException(SruFault.UnsupportedValue, "In sortKeys, ascending is 1 or 0.", "sortKeys");
        }

        if (!IsBooleanOrBlank(ValueOf(Part.CaseSensitive, parts)))
        {
            throw new CqlException(CqlDiagnostic.UnsupportedSortCase, "In sortKeys, caseSensitive is 1 or 0.", key);
        }

        var descending = ascending is "0" or "false";
        var missing = ValueOf(Part.MissingValue, parts);
        var isMissingSupported = missing is "" or "highValue" || (descending && missing == "lowValue");
        if (!isMissingSupported)
        {
            throw new CqlException(
                CqlDiagnostic.UnsupportedMissingValue, "Records without the key always come last.", key);
        }

        return CqlQuery.SortKeyOf(ValueOf(Part.Path, parts), descending, points);
    }

    private static string ValueOf(Part part, string[] parts) => parts.ElementAtOrDefault((int)part)?.Trim('"') ?? "";

    private static bool IsBooleanOrBlank(string text) => text is "" or "0" or "1" or "true" or "false";
}
