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
        var most = settings.MaximumTerms;
        var count = request.Number("maximumTerms", Math.Min(UsualTerms, most), least: 1);
        if (count > most)
        {
            throw new SruException(SruFault.TooManyTerms, $"A scan may ask for {most} terms.", $"{most}");
        }

        // Position 0 is just before the list, and count + 1 just after it. Only in 2.0 may it lie further off.
        var position = request.Number("responsePosition", absent: 1, least: int.MinValue);
        var reach = request.Version == SruRequest.LatestVersion ? most : 0;
        var lowest = -reach;
        var highest = count + 1 + reach;
        if (position < lowest || position > highest)
        {
            throw new SruException(
                SruFault.PositionOutOfRange, $"responsePosition may be from {lowest} to {highest}.", $"{position}");
        }

        return CqlQuery.ParseScan(clause, points, count, position);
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
