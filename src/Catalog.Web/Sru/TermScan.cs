using Catalog.Index.AccessPoints;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Scanning;

namespace Catalog.Web.Sru;

/// <summary>The scan operation.</summary>
internal static class TermScan
{
    private const int UsualTerms = 20;

    public static ScanQuery Parse(SruRequest request, AccessPointTable points, SruSettings settings)
    {
        var clause = request.Required("scanClause");
        var count = request.Number("maximumTerms", Math.Min(UsualTerms, settings.MaximumTerms), least: 1);
        if (count > settings.MaximumTerms)
        {
            throw new SruException(SruFault.TooManyTerms, $"A scan may ask for {settings.MaximumTerms} terms.", $"{settings.MaximumTerms}");
        }

        // Only in 2.0 may the start term lie further off than just outside the list.
        var position = request.Number("responsePosition", absent: 1, least: int.MinValue);
        var reach = request.Version == SruRequest.LatestVersion ? settings.MaximumTerms : 0;
        return position >= -reach && position <= count + 1 + reach
            ? CqlQuery.ParseScan(clause, points, count, position)
            : throw new SruException(
                SruFault.PositionOutOfRange, $"responsePosition may be from {-reach} to {count + 1 + reach}.", $"{position}");
    }

    public static void Write(SruResponse response, ScanResult result)
    {
        if (result.Entries.Count == 0)
        {
            return;
        }

        response.Open("zs:terms");
        foreach (var entry in result.Entries)
        {
            response.Open("zs:term");
            response.Element("zs:value", entry.Term);
            response.Element("zs:numberOfRecords", entry.Count);
            response.Element("zs:displayTerm", entry.Display);
            response.Close();
        }

        response.Close();
    }
}
