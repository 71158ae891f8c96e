using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Find;

/// <summary>Parses a FIND command of one clause.</summary>
public static class FindParser
{
    public static Query Parse(string command, AccessPointTable points, bool adjacency = false)
    {
        var parts = command.Split('=', 2, StringSplitOptions.TrimEntries);
        var (point, _) = parts.Length == 1 ? (points.Any, false)
            : points.ByFindCode(parts[0]) ?? throw new QueryException(QueryFault.Syntax, $"{parts[0]} is no FIND code.", parts[0]);
        return command == "alldocuments" ? new AllRecords() : new TermQuery(point, adjacency ? Match.Phrase : Match.Words, parts[^1].Replace('?', Mask.AnyRun));
    }
}
