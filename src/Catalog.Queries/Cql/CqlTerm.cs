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
        var atStart = false;
        var atEnd = false;
        for (var i = 0; i < raw.Length; i++)
        {
            var isEscape = raw[i] == '\\' && i + 1 < raw.Length && Special.Contains(raw[i + 1]);
            if (isEscape)
            {
                i++;
                text.Append(raw[i]);
            }
            else if (masked && raw[i] == '\\')
            {
                var message = $"In \"{raw}\", a backslash may come only before one of {Special}.";
                throw new CqlException(CqlDiagnostic.NeedlessEscape, message, raw);
            }
            else if (!masked || raw[i] != '^')
            {
                text.Append(Translate(raw[i], masked));
            }
            else if (i == 0)
            {
                atStart = true;
            }
            else if (i == raw.Length - 1)
            {
                atEnd = true;
            }
            else
            {
                var message = $"In \"{raw}\", ^ may only open or close the term.";
                throw new CqlException(CqlDiagnostic.MisplacedAnchor, message, raw);
            }
        }

        var withMasks = FinalMasks().Replace(text.ToString().Trim(), $"{Mask.OneOrNone}");
        return new CqlTerm(withMasks, atStart, atEnd);
    }

    /// <summary>
    /// The query for this term. A ? that stands apart, as in "Que faire ?", is a word of one character or no word at
    /// all, so such a term is sought both ways.
    /// </summary>
    public Query ToQuery(AccessPoint point, Match match, bool ranks)
    {
        var term = ToTerm(point, match) with { Ranks = ranks };
        if (point.Kind != AccessPointKind.Text || !HasMasks)
        {
            return term;
        }

        var words = Folding.Fold(Text).Split(' ');
        var realWords = Array.FindAll(words, word => word.AsSpan().ContainsAnyExcept(Mask.One, Mask.OneOrNone));
        if (realWords.Length == 0 || realWords.Length == words.Length)
        {
            return term;
        }

        return new BooleanQuery(Operator.Or, term with { Text = string.Join(' ', realWords) }, term);
    }

    /// <summary>The term, matched as the relation asks unless its anchors ask for more.</summary>
    public TermQuery ToTerm(AccessPoint point, Match match)
    {
        if (Text.Length == 0)
        {
            throw new CqlException(CqlDiagnostic.EmptyTerm, "The search term is empty.");
        }

        if (match == Match.Exact || (AtStart && AtEnd))
        {
            return new TermQuery(point, Match.Exact, Text);
        }

        if (AtEnd)
        {
            const string Message = "A term can be anchored at its start or at both ends, but not at its end alone.";
            throw new CqlException(CqlDiagnostic.MisplacedAnchor, Message, "^");
        }

        return new TermQuery(point, AtStart ? Match.FirstWords : match, Text);
    }

    private static char Translate(char character, bool masked) => character switch
    {
        '*' when masked => Mask.AnyRun,
        '?' when masked => Mask.One,
        Mask.AnyRun or Mask.One or Mask.OneOrNone => ' ',
        _ => character,
    };

    // A ? that ends a word is more often a title's own question mark than a mask, so it may also match nothing.
    // Folding drops apostrophes, so a word goes on after one.
    [GeneratedRegex(@"\uFDD1(?![\uFDD1'’]*[\p{L}\p{N}\p{M}\uFDD0])")]
    private static partial Regex FinalMasks();
}
