using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Services;

internal static class SortService
{
    private const int MostInputs = 20;
    private const int Ascending = 0, Descending = 1;
    private const int CaseSensitive = 0, CaseInsensitive = 1;

    public static SortResponse Refusal(SortRequest request, Diagnostic diagnostic) =>
        new(SortStatus.Failure, SetStatus: request.Inputs.Contains(request.Output) ? SortedSetStatus.Unchanged : SortedSetStatus.None,
            Failure: diagnostic);

    public static SortResponse Answer(Session session, SortRequest request, SearchLimits limits)
    {
        ResultSets.CheckName(
            request.Output.Length > 0 ? request.Output : throw new DiagnosticException(Condition.NoSortedSetName), session.Agreed.Options);
        var keys = Keys(session, request.Keys);
        var inputs = request.Inputs.Count switch
        {
            0 => throw new DiagnosticException(Condition.NoSuchResultSet, "no set was named"),
            > MostInputs => throw new DiagnosticException(Condition.TooManySortInputs, MostInputs),
            _ => request.Inputs.Distinct().Select(name => session.Sets[name]).ToList(),
        };
        var sorted = session.Visitor.View.Sort(inputs.ConvertAll(input => input.Members), keys, limits);
        if (sorted.LacksSortKeys && request.Keys.Any(key => key.MissingValue == MissingValueAction.Abort))
        {
            sorted.Dispose();
            throw new DiagnosticException(Condition.UnsupportedSortKey, "a record lacks a key, and the request says to abort then");
        }

        session.Sets.Put(request.Output, new NamedSet(sorted, [.. inputs.SelectMany(input => input.Sources).Distinct()]));
        return new SortResponse(
            sorted.LacksSortKeys ? SortStatus.KeysMissing : SortStatus.Success,
            session.Agreed.Options.HasFlag(Options.ResultCountOnSort) ? sorted.Count : null);
    }

    private static SortKey[] Keys(Session session, IReadOnlyList<SortKeySpec> specs)
    {
        var most = Enum.GetValues<SortField>().Length;
        SortKey[] keys = specs.Count == 0 ? throw new DiagnosticException(Condition.UnsupportedSortKey, "no key was given")
            : specs.Count > most ? throw new DiagnosticException(Condition.TooManySortKeys, most)
            : [.. specs.Select(spec => Key(session, spec))];
        return keys.CountBy(key => key.Field).FirstOrDefault(use => use.Value > 1) is { Value: > 1 } twice
            ? throw new DiagnosticException(Condition.DuplicateSortKey, twice.Key)
            : keys;
    }

    private static SortKey Key(Session session, SortKeySpec spec)
    {
        var field = FieldOf(session, spec);
        return spec switch
        {
            { Relation: not (Ascending or Descending) } => throw new DiagnosticException(Condition.UnsupportedSortRelation, spec.Relation),

            // The keys are filing forms, which have no case, so both values give the same order.
            { CaseSensitivity: not (CaseInsensitive or CaseSensitive) } =>
                throw new DiagnosticException(Condition.UnsupportedSortCase, spec.CaseSensitivity),
            { MissingValue: not (MissingValueAction.Null or MissingValueAction.Abort) } =>
                throw new DiagnosticException(Condition.UnsupportedMissingValueAction, "missingValueData"),
            _ => new SortKey(field, spec.Relation == Descending),
        };
    }

    private static SortField FieldOf(Session session, SortKeySpec spec)
    {
        var use = spec.Field ?? (spec.Attributes ?? throw new DiagnosticException(Condition.DatabaseSpecificSort))
            .FirstOrDefault(each => each.Type == 1).Value;
        var point = int.TryParse(use, out var number) ? session.Points.ByUse(number) : session.Points.ByName(use);
        var field = (point is null ? null : SortKey.FieldOf(point))
            ?? throw new DiagnosticException(
                Condition.UnsupportedSortKey, $"{use}; sort by title (4), author (1003), date (31) or record number (12)");
        Bib1Attributes.Read(spec.Attributes ?? [], spec.AttributeSet, session.Points);
        return field;
    }
}
