using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Z3950.Ber.Messages;
using Match = Catalog.Index.Queries.Match;

namespace Z3950.Server.Protocol.Queries;

/// <summary>What a term means under its Bib-1 attributes.</summary>
internal static partial class Bib1Terms
{
    private const int IssnLength = 8;

    public static Query ToQuery(Bib1Attributes attributes, string text) => attributes switch
    {
        { Point: null, Relation: not (Bib1Relation.Absent or Bib1Relation.Equal or Bib1Relation.AlwaysMatches) } =>
            throw Combination("_ALLRECORDS takes relation 103"),
        { Point: null } or { Relation: Bib1Relation.AlwaysMatches, Point.Name: "any" } => new AllRecords(),
        { Relation: Bib1Relation.AlwaysMatches } => new TermQuery(attributes.Point, Match.Words, $"{Mask.AnyRun}"),
        { Relation: Bib1Relation.Absent or Bib1Relation.Equal, Point.Name: "language" } when text.Split(' ',
            StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 and < 100 } codes =>
            attributes.Structure == Bib1Structure.Word ? throw new DiagnosticException(Condition.IllegalTermForAttribute, text)
            : codes.Select(code => ToQuery(attributes, code)).Aggregate((all, code) => new BooleanQuery(Operator.And, all, code)),
        { Relation: Bib1Relation.Absent or Bib1Relation.Equal or Bib1Relation.Relevance } => Equal(attributes, attributes.Point, text),
        { Point.Kind: AccessPointKind.Date } => Dates(attributes.Relation, attributes.Point, text.Trim()),
        { Relation: Bib1Relation.NotEqual } =>
            new BooleanQuery(Operator.AndNot, new AllRecords(), Equal(attributes, attributes.Point, text)),
        _ => throw Combination($"relation {(int)attributes.Relation} is for dates"),
    };

    public static Query ToQuery(Bib1Attributes attributes, string from, string to, RangeTerm ends) =>
        attributes is { Point.Kind: AccessPointKind.Date, Relation: Bib1Relation.Within or Bib1Relation.Absent or Bib1Relation.Equal }
            ? new RangeQuery(attributes.Point, from.Trim(), to.Trim(), ends.IncludesFrom, ends.IncludesTo)
            : throw Combination("a term of two end points needs a date and relation 104");

    /// <summary>
    /// Whether a scan lists whole headings. With only a use attribute it lists words, which the same attributes then find.
    /// </summary>
    public static bool ScansHeadings(Bib1Attributes attributes) => attributes switch
    {
        { Point.Kind: AccessPointKind.Text } when IsForDates(attributes.Structure) => throw NotForText(attributes.Structure),
        { Completeness: Bib1Completeness.CompleteField } => true,
        { Structure: Bib1Structure.Word or Bib1Structure.WordList } => false,
        _ => attributes.Position == Bib1Position.FirstInField
            || attributes.Structure is Bib1Structure.Phrase or Bib1Structure.NormalizedName or Bib1Structure.String,
    };

    private static DiagnosticException Combination(string reason) => new(Condition.UnsupportedAttributeCombination, reason);

    private static bool IsForDates(Bib1Structure structure) =>
        structure is Bib1Structure.Year or Bib1Structure.NormalizedDate or Bib1Structure.Date;

    private static DiagnosticException NotForText(Bib1Structure structure) => Combination($"structure {(int)structure} is for dates");

    private static Query Equal(Bib1Attributes attributes, AccessPoint point, string text)
    {
        var term = Term(attributes, point, text);
        return attributes.Issn is { } issn && KeyScheme.Isbn.AsWritten(text).Length == IssnLength
            ? new BooleanQuery(Operator.Or, term, term with { Point = issn })
            : term;
    }

    private static TermQuery Term(Bib1Attributes attributes, AccessPoint point, string text) => new(
        point,
        point.Kind == AccessPointKind.Text ? TextMatch(attributes, text)
            : attributes.Completeness == Bib1Completeness.CompleteField ? Match.Exact
            : Match.FirstWords,
        attributes.Truncation switch
        {
            Bib1Truncation.Hash => text.Replace('#', Mask.AnyRun),
            Bib1Truncation.Z3958 => Z3958Mask().Replace(
                text.Replace('#', Mask.One), mask => mask.Length == 1 ? $"{Mask.AnyRun}" : new(Mask.OneOrNone, mask.Value[1] - '0')),
            _ => text,
        },
        attributes.Truncation switch
        {
            Bib1Truncation.Right => Truncation.Right,
            Bib1Truncation.Left => Truncation.Left,
            Bib1Truncation.Both => Truncation.Both,
            _ => Truncation.None,
        });

    private static Match TextMatch(Bib1Attributes attributes, string text)
    {
        var hasSeveralWords = text.Trim().Any(char.IsWhiteSpace);
        var isAnchored = attributes.Position == Bib1Position.FirstInField || attributes.Completeness == Bib1Completeness.CompleteField;
        return attributes switch
        {
            // Symphony's footnote 2: several words need AND, or structure 6.
            { Structure: Bib1Structure.Word } when hasSeveralWords =>
                throw new DiagnosticException(Condition.IllegalTermForAttribute, text),
            _ when IsForDates(attributes.Structure) => throw NotForText(attributes.Structure),
            { Structure: Bib1Structure.WordList } when isAnchored && hasSeveralWords =>
                throw Combination("a word list cannot be first in field or a complete field"),
            { Completeness: Bib1Completeness.CompleteField } => Match.Exact,

            // Bath A2.1 prints the key title keyword search with position 1, which its Amendment 1 corrects.
            { Structure: Bib1Structure.Word, Point.Name: "key-title" } => Match.Words,
            { Position: Bib1Position.FirstInField } => Match.FirstWords,
            { Structure: Bib1Structure.Absent or Bib1Structure.Word or Bib1Structure.WordList or Bib1Structure.Name } => Match.Words,
            { Structure: Bib1Structure.FreeFormText or Bib1Structure.DocumentText } => Match.Words,
            _ => Match.Phrase,
        };
    }

    private static Query Dates(Bib1Relation relation, AccessPoint point, string text) => relation switch
    {
        Bib1Relation.Less or Bib1Relation.LessOrEqual =>
            new RangeQuery(point, null, text, IncludesTo: relation == Bib1Relation.LessOrEqual),
        Bib1Relation.Greater or Bib1Relation.GreaterOrEqual =>
            new RangeQuery(point, text, null, IncludesFrom: relation == Bib1Relation.GreaterOrEqual),
        Bib1Relation.NotEqual =>
            new BooleanQuery(Operator.Or, Dates(Bib1Relation.Less, point, text), Dates(Bib1Relation.Greater, point, text)),
        _ => TwoDates().Match(text) is { Success: true } ends
            ? new RangeQuery(point, ends.Groups["from"].Value, ends.Groups["to"].Value)
            : throw new DiagnosticException(Condition.IllegalTermForAttribute, text),
    };

    [GeneratedRegex(@"\?[1-9]?")]
    private static partial Regex Z3958Mask();

    [GeneratedRegex(@"^(?:(?<from>[0-9]{4,})\s*[-/,]\s*(?<to>[0-9]{4,})|(?<from>\S+)\s+(?<to>\S+))$")]
    private static partial Regex TwoDates();
}
