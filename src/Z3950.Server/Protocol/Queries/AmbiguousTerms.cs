using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;

namespace Z3950.Server.Protocol.Queries;

/// <summary>Decides what a term says when its bytes are valid both as Latin-1 and as MARC-8.</summary>
internal static class AmbiguousTerms
{
    /// <summary>The first reading that finds anything, or else the first of all.</summary>
    /// <param name="toQuery">Gives the search that tries a reading.</param>
    public static string Likeliest(
        string[] readings, Func<string, Query> toQuery, View view, Scope scope, SearchLimits limits)
    {
        if (readings is [var only])
        {
            return only;
        }

        foreach (var reading in readings)
        {
            using var trial = view.Search(scope, toQuery(reading), limits);
            if (trial.Count > 0)
            {
                return reading;
            }
        }

        return readings[0];
    }
}
