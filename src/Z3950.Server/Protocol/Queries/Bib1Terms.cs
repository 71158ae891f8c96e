using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Z3950.Ber.Messages;
using Match = Catalog.Index.Queries.Match;

namespace Z3950.Server.Protocol.Queries;

/// <summary>
/// What a term means under its Bib-1 attributes. A combination without a meaning is refused with a
/// <see cref="DiagnosticException"/>.
/// </summary>
internal static partial class Bib1Terms
{
    private const int IssnLength = 8;
    private const int MostLanguageCodes = 99;

    public static Query ToQuery(Bib1Attributes attributes, string text)
    {
        var relation = attributes.Relation;
        if (attributes.Point is not { } point)
        {
            return IsEquality(relation) || relation == Bib1Relation.AlwaysMatches
                ? new AllRecords()
                : throw BadCombination("_ALLRECORDS takes relation 103");
        }

        return relation switch
        {
            Bib1Relation.AlwaysMatches => AnyValue(point),
            Bib1Relation.Absent or Bib1Relation.Equal when point.Name == "language" =>
                Languages(attributes, point, text),
            Bib1Relation.Relevance when IsFreeText(attributes, point) => FreeText(attributes, point, text),
            Bib1Relation.Absent or Bib1Relation.Equal or Bib1Relation.Relevance => EqualTo(attributes, point, text),
            _ when point.Kind == AccessPointKind.Date => DateComparison(relation, point, text.Trim()),
            Bib1Relation.NotEqual =>
                new BooleanQuery(Operator.AndNot, new AllRecords(), EqualTo(attributes, point, text)),
            _ => throw BadCombination($"relation {(int)relation} is for dates"),
        };
    }

    /// <summary>The query for a term of two end points, whose texts are given apart.</summary>
    public static Query ToQuery(Bib1Attributes attributes, string from, string to, RangeTerm ends)
    {
        var allowsRange = attributes.Relation == Bib1Relation.Within || IsEquality(attributes.Relation);
        if (attributes.Point is not { Kind: AccessPointKind.Date } point || !allowsRange)
        {
            throw BadCombination("a term of two end points needs a date and relation 104");
        }

        return new RangeQuery(point, from.Trim(), to.Trim(), ends.IncludesFrom, ends.IncludesTo);
    }

    /// <summary>
    /// Whether a scan lists whole headings rather than words.
    /// With only a use attribute it lists words, which a search with the same attributes then finds.
    /// </summary>
    public static bool ScansHeadings(Bib1Attributes attributes)
    {
        if (attributes.Point?.Kind == AccessPointKind.Text)
        {
            RefuseDateStructure(attributes.Structure);
        }

        return attributes switch
        {
            { Completeness: Bib1Completeness.CompleteField } => true,
            { Structure: Bib1Structure.Word or Bib1Structure.WordList } => false,
            { Position: Bib1Position.FirstInField } => true,
            { Structure: Bib1Structure.Phrase or Bib1Structure.NormalizedName or Bib1Structure.String } => true,
            _ => false,
        };
    }

    private static bool IsEquality(Bib1Relation relation) => relation is Bib1Relation.Absent or Bib1Relation.Equal;

    /// <summary>The records that have anything at all in that access point.</summary>
    private static Query AnyValue(AccessPoint point) =>
        point.Name == "any" ? new AllRecords() : new TermQuery(point, Match.Words, $"{Mask.AnyRun}");

    /// <summary>Several language codes in one term must all be there.</summary>
    private static Query Languages(Bib1Attributes attributes, AccessPoint point, string text)
    {
        var codes = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (codes.Length is <= 1 or > MostLanguageCodes)
        {
            return EqualTo(attributes, point, text);
        }

        if (attributes.Structure == Bib1Structure.Word)
        {
            throw new DiagnosticException(Condition.IllegalTermForAttribute, text);
        }

        var all = EqualTo(attributes, point, codes[0]);
        foreach (var code in codes.AsSpan(1))
        {
            all = new BooleanQuery(Operator.And, all, EqualTo(attributes, point, code));
        }

        return all;
    }

    // A term that is anchored in its field is no free text, whatever its structure says.
    private static bool IsFreeText(Bib1Attributes attributes, AccessPoint point) =>
        attributes.Structure == Bib1Structure.FreeFormText && MatchOf(attributes, point, text: "") == Match.Words;

    /// <summary>The forgiving search. Truncation applies to each word, as it does in a word list.</summary>
    private static FreeTextQuery FreeText(Bib1Attributes attributes, AccessPoint point, string text)
    {
        var truncation = TruncationOf(attributes.Truncation);
        var before = truncation.HasFlag(Truncation.Left) ? $"{Mask.AnyRun}" : "";
        var after = truncation.HasFlag(Truncation.Right) ? $"{Mask.AnyRun}" : "";
        var words = WithMasks(text, attributes.Truncation).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var truncated = string.Join(' ', words.Select(word => before + word + after));
        return new FreeTextQuery(point, truncated, NeedsAllWords: false);
    }

    private static Query EqualTo(Bib1Attributes attributes, AccessPoint point, string text)
    {
        var term = new TermQuery(
            point,
            MatchOf(attributes, point, text),
            WithMasks(text, attributes.Truncation),
            TruncationOf(attributes.Truncation))
        {
            Ranks = attributes.Relation == Bib1Relation.Relevance,
        };
        if (attributes.Issn is { } issn && KeyScheme.Isbn.AsWritten(text).Length == IssnLength)
        {
            return new BooleanQuery(Operator.Or, term, term with { Point = issn });
        }

        return term;
    }

    private static Match MatchOf(Bib1Attributes attributes, AccessPoint point, string text)
    {
        if (point.Kind != AccessPointKind.Text)
        {
            return attributes.Completeness == Bib1Completeness.CompleteField ? Match.Exact : Match.FirstWords;
        }

        RefuseDateStructure(attributes.Structure);
        if (text.Trim().Any(char.IsWhiteSpace))
        {
            CheckSeveralWords(attributes, text);
        }

        return attributes switch
        {
            { Completeness: Bib1Completeness.CompleteField } => Match.Exact,

            // Bath A2.1 prints the key title keyword search with position 1, which its Amendment 1 corrects.
            { Structure: Bib1Structure.Word, Point.Name: "key-title" } => Match.Words,
            { Position: Bib1Position.FirstInField } => Match.FirstWords,
            { Structure: Bib1Structure.Absent or Bib1Structure.Word or Bib1Structure.WordList } => Match.Words,
            { Structure: Bib1Structure.Name or Bib1Structure.FreeFormText or Bib1Structure.DocumentText } =>
                Match.Words,
            _ => Match.Phrase,
        };
    }

    /// <summary>Refuses the attributes that make no sense for a term of several words.</summary>
    private static void CheckSeveralWords(Bib1Attributes attributes, string text)
    {
        // Symphony's footnote 2: several words need AND, or structure 6.
        if (attributes.Structure == Bib1Structure.Word)
        {
            throw new DiagnosticException(Condition.IllegalTermForAttribute, text);
        }

        var isAnchored = attributes.Position == Bib1Position.FirstInField
            || attributes.Completeness == Bib1Completeness.CompleteField;
        if (attributes.Structure == Bib1Structure.WordList && isAnchored)
        {
            throw BadCombination("a word list cannot be first in field or a complete field");
        }
    }

    private static void RefuseDateStructure(Bib1Structure structure)
    {
        if (structure is Bib1Structure.Year or Bib1Structure.NormalizedDate or Bib1Structure.Date)
        {
            throw BadCombination($"structure {(int)structure} is for dates");
        }
    }

    private static Truncation TruncationOf(Bib1Truncation truncation) => truncation switch
    {
        Bib1Truncation.Right => Truncation.Right,
        Bib1Truncation.Left => Truncation.Left,
        Bib1Truncation.Both => Truncation.Both,
        _ => Truncation.None,
    };

    /// <summary>Replaces the wildcards that the truncation attribute gives a meaning with the query model's.</summary>
    private static string WithMasks(string text, Bib1Truncation truncation) => truncation switch
    {
        Bib1Truncation.Hash => text.Replace('#', Mask.AnyRun),
        Bib1Truncation.Z3958 => QuestionMark().Replace(text.Replace('#', Mask.One), mark => Z3958Mask(mark.Value)),
        _ => text,
    };

    /// <summary>In Z39.58, "?" is any run of characters, and "?3" is up to three.</summary>
    private static string Z3958Mask(string mark) =>
        mark is ['?', var digit] ? new string(Mask.OneOrNone, digit - '0') : $"{Mask.AnyRun}";

    private static Query DateComparison(Bib1Relation relation, AccessPoint point, string text) => relation switch
    {
        Bib1Relation.Less => new RangeQuery(point, From: null, To: text, IncludesTo: false),
        Bib1Relation.LessOrEqual => new RangeQuery(point, From: null, To: text),
        Bib1Relation.Greater => new RangeQuery(point, From: text, To: null, IncludesFrom: false),
        Bib1Relation.GreaterOrEqual => new RangeQuery(point, From: text, To: null),
        Bib1Relation.NotEqual => new BooleanQuery(
            Operator.Or,
            DateComparison(Bib1Relation.Less, point, text),
            DateComparison(Bib1Relation.Greater, point, text)),
        _ => DateRange(point, text),
    };

    private static RangeQuery DateRange(AccessPoint point, string text)
    {
        var ends = TwoDates().Match(text);
        if (!ends.Success)
        {
            throw new DiagnosticException(Condition.IllegalTermForAttribute, text);
        }

        return new RangeQuery(point, ends.Groups["from"].Value, ends.Groups["to"].Value);
    }

    private static DiagnosticException BadCombination(string reason) =>
        new(Condition.UnsupportedAttributeCombination, reason);

    [GeneratedRegex(@"\?[1-9]?")]
    private static partial Regex QuestionMark();

    /// <summary>Two numbers apart by a hyphen, slash or comma, or any two dates apart by blanks.</summary>
    [GeneratedRegex(@"^(?:(?<from>[0-9]{4,})\s*[-/,]\s*(?<to>[0-9]{4,})|(?<from>\S+)\s+(?<to>\S+))$")]
    private static partial Regex TwoDates();
}
