using System.Text;
using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Cql;

/// <summary>A term with its escapes undone, its * and ? turned into masks, and its ^ anchors taken off.</summary>
internal readonly partial record struct CqlTerm(string Text, bool AtStart, bool AtEnd)
{
    private const string Special = "*?^\\\"";

    public bool HasMasks => Text.AsSpan().ContainsAny(Mask.AnyRun, Mask.One, Mask.OneOrNone);

    /// <param name="masked">False under the modifier unmasked, when *, ? and ^ stand for themselves.</param>
    public static CqlTerm Parse(string raw, bool masked)
    {
        raw = raw.Trim();
        var text = new StringBuilder(raw.Length);
        bool atStart = false, atEnd = false;
        for (var i = 0; i < raw.Length; i++)
        {
            switch (raw[i])
            {
                case '\\' when i + 1 < raw.Length && Special.Contains(raw[i + 1]):
                    text.Append(raw[++i]);
                    break;
                case '\\' when masked:
                    throw new CqlException(
                        CqlDiagnostic.NeedlessEscape, $"In \"{raw}\", a backslash may come only before one of {Special}.", raw);
                case '^' when masked && i > 0 && i < raw.Length - 1:
                    throw new CqlException(CqlDiagnostic.MisplacedAnchor, $"In \"{raw}\", ^ may only open or close the term.", raw);
                case '^' when masked:
                    (atStart, atEnd) = (atStart || i == 0, i > 0);
                    break;
                case var character:
                    text.Append(character switch
                    {
                        '*' when masked => Mask.AnyRun,
                        '?' when masked => Mask.One,
                        Mask.AnyRun or Mask.One or Mask.OneOrNone => ' ',
                        _ => character,
                    });
                    break;
            }
        }

        return new CqlTerm(FinalMasks().Replace(text.ToString().Trim(), $"{Mask.OneOrNone}"), atStart, atEnd);
    }

    /// <summary>A ? that stands apart, as in "Que faire ?", is a word of one character or no word at all.</summary>
    public Query ToQuery(AccessPoint point, Match match)
    {
        var term = ToTerm(point, match);
        if (point.Kind != AccessPointKind.Text || !HasMasks)
        {
            return term;
        }

        var words = Folding.Fold(Text).Split(' ');
        var others = Array.FindAll(words, word => word.AsSpan().ContainsAnyExcept(Mask.One, Mask.OneOrNone));
        return others.Length == 0 || others.Length == words.Length
            ? term
            : new BooleanQuery(Operator.Or, term with { Text = string.Join(' ', others) }, term);
    }

    public TermQuery ToTerm(AccessPoint point, Match match) => this switch
    {
        { Text: "" } => throw new CqlException(CqlDiagnostic.EmptyTerm, "The search term is empty."),
        { AtEnd: true, AtStart: false } when match != Match.Exact =>
            throw new CqlException(
                CqlDiagnostic.MisplacedAnchor, "A term can be anchored at its start or at both ends, but not at its end alone.", "^"),
        _ => new TermQuery(point, match == Match.Exact || AtEnd ? Match.Exact : AtStart ? Match.FirstWords : match, Text),
    };

    // A ? that ends a word is more often a title's own question mark than a mask, so it may also match nothing.
    // Folding drops apostrophes, so a word goes on after one.
    [GeneratedRegex(@"\uFDD1(?![\uFDD1'’]*[\p{L}\p{N}\p{M}\uFDD0])")]
    private static partial Regex FinalMasks();
}
