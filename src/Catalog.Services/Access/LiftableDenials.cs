using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>
/// Denials that one more copy can lift, such as "wcl=vault not wcl=stacks": those that exclude something about copies.
/// </summary>
internal sealed class LiftableDenials(DatabaseNames names, AccessPointTable points)
{
    private static readonly string[] PointsOfCopies = ["library", "collection", "status", "barcode", "call-number"];

    public bool Includes(Denial denial)
    {
        string[] commands = [denial.Command, names.Find(denial.Base)?.Find ?? ""];
        try
        {
            return commands
                .Where(command => !string.IsNullOrWhiteSpace(command))
                .Any(command => ExcludesCopies(FindParser.Parse(command, points), isExcluded: false));
        }
        catch (QueryException)
        {
            // A command that no longer parses denies its whole base, whatever the copies.
            return false;
        }
    }

    /// <param name="isExcluded">The query is a part of what stands after a NOT.</param>
    private static bool ExcludesCopies(Query query, bool isExcluded) => query switch
    {
        BooleanQuery both => ExcludesCopies(both.Left, isExcluded)
            || ExcludesCopies(both.Right, isExcluded || both.Operator == Operator.AndNot),
        ProximityQuery near => ExcludesCopies(near.Left, isExcluded),
        TermQuery term => isExcluded && PointsOfCopies.Contains(term.Point.Name),
        RangeQuery range => isExcluded && PointsOfCopies.Contains(range.Point.Name),
        _ => false,
    };
}
