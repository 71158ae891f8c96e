using Catalog.Index.AccessPoints;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Services;

/// <summary>Sorts one result set, or merges several, into a set that may take the place of one of them.</summary>
internal static class SortService
{
    private const int MostInputs = 20;

    // The values of sortRelation and caseSensitivity that we support.
    private const int Ascending = 0;
    private const int Descending = 1;
    private const int CaseSensitive = 0;
    private const int CaseInsensitive = 1;

    /// <summary>No field may come twice, so there are no more keys than fields.</summary>
    private static readonly int MostKeys = Enum.GetValues<SortField>().Length;

    public static SortResponse Refusal(SortRequest request, Diagnostic diagnostic)
    {
        var setStatus = IsInPlace(request) ? SortedSetStatus.Unchanged : SortedSetStatus.None;
        return new SortResponse(SortStatus.Failure, SetStatus: setStatus, Failure: diagnostic);
    }

    /// <summary>
    /// A sort that fails still ends the set that it was to replace, unless that is one of its inputs.
    /// </summary>
    public static void Abandon(Session session, SortRequest request)
    {
        if (!IsInPlace(request))
        {
            session.Sets.Delete(request.Output);
        }
    }

    public static SortResponse Answer(Session session, SortRequest request, SearchLimits limits)
    {
        if (request.Output.Length == 0)
        {
            throw new DiagnosticException(Condition.NoSortedSetName);
        }

        ResultSets.CheckName(request.Output, session.Agreed.Options);
        var keys = KeysOf(request.Keys, session.Points);
        var inputs = FindInputs(request.Inputs, session.Sets);
        var sorted = session.Visitor.View.Sort(inputs.ConvertAll(input => input.Members), keys, limits);
        if (sorted.LacksSortKeys && request.Keys.Any(key => key.MissingValue == MissingValueAction.Abort))
        {
            sorted.Dispose();
            throw new DiagnosticException(
                Condition.UnsupportedSortKey, "a record lacks a key, and the request says to abort then");
        }

        var sources = inputs.SelectMany(input => input.Sources).Distinct().ToList();
        session.Sets.Put(request.Output, new NamedSet(sorted, sources));

        var status = sorted.LacksSortKeys ? SortStatus.KeysMissing : SortStatus.Success;
        var reportsCount = session.Agreed.Options.HasFlag(Options.ResultCountOnSort);
        return new SortResponse(status, reportsCount ? sorted.Count : null);
    }

    private static bool IsInPlace(SortRequest request) => request.Inputs.Contains(request.Output);

    private static List<NamedSet> FindInputs(IReadOnlyList<string> names, ResultSets sets)
    {
        if (names.Count == 0)
        {
            throw new DiagnosticException(Condition.NoSuchResultSet, "no set was named");
        }

        if (names.Count > MostInputs)
        {
            throw new DiagnosticException(Condition.TooManySortInputs, MostInputs);
        }

        return [.. names.Distinct().Select(name => sets[name])];
    }

    private static SortKey[] KeysOf(IReadOnlyList<SortKeySpec> specs, AccessPointTable points)
    {
        if (specs.Count == 0)
        {
            throw new DiagnosticException(Condition.UnsupportedSortKey, "no key was given");
        }

        if (specs.Count > MostKeys)
        {
            throw new DiagnosticException(Condition.TooManySortKeys, MostKeys);
        }

        var keys = specs.Select(spec => KeyOf(spec, points)).ToArray();
        foreach (var (field, count) in keys.CountBy(key => key.Field))
        {
            if (count > 1)
            {
                throw new DiagnosticException(Condition.DuplicateSortKey, field);
            }
        }

        return keys;
    }

    private static SortKey KeyOf(SortKeySpec spec, AccessPointTable points)
    {
        var field = FieldOf(spec, points);

        // Only the use attribute matters, but one that a search would refuse is refused here too.
        Bib1Attributes.Read(spec.Attributes ?? [], spec.AttributeSet, points);
        if (spec.Relation is not (Ascending or Descending))
        {
            throw new DiagnosticException(Condition.UnsupportedSortRelation, spec.Relation);
        }

        // The keys are filing forms, which have no case, so both values give the same order.
        if (spec.CaseSensitivity is not (CaseSensitive or CaseInsensitive))
        {
            throw new DiagnosticException(Condition.UnsupportedSortCase, spec.CaseSensitivity);
        }

        if (spec.MissingValue is not (MissingValueAction.Null or MissingValueAction.Abort))
        {
            throw new DiagnosticException(Condition.UnsupportedMissingValueAction, "missingValueData");
        }

        return new SortKey(field, spec.Relation == Descending);
    }

    private static SortField FieldOf(SortKeySpec spec, AccessPointTable points)
    {
        var use = spec.Field ?? UseAttributeOf(spec);
        var point = int.TryParse(use, out var number) ? points.ByUse(number) : points.ByName(use);
        if (point is not null && SortKey.FieldOf(point) is { } field)
        {
            return field;
        }

        throw new DiagnosticException(
            Condition.UnsupportedSortKey,
            $"{use}; sort by title (4), author (1003), date (31) or record number (12)");
    }

    /// <summary>The use attribute's name or number; "0" if there is none.</summary>
    private static string UseAttributeOf(SortKeySpec spec)
    {
        if (spec.Attributes is null)
        {
            throw new DiagnosticException(Condition.DatabaseSpecificSort);
        }

        return spec.Attributes.FirstOrDefault(attribute => attribute.Type == (int)Bib1Type.Use).Value;
    }
}
