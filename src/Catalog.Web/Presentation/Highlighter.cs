using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Microsoft.AspNetCore.Html;

namespace Catalog.Web.Presentation;

/// <summary>Marks the words of a text that a search has matched.</summary>
/// <param name="matched">Folded words.</param>
internal sealed partial class Highlighter(IReadOnlySet<string> matched)
{
    public static Highlighter None { get; } = new(new HashSet<string>());

    public IHtmlContent Mark(string text)
    {
        var html = new HtmlContentBuilder();
        var done = 0;
        foreach (var (start, end) in Stretches(text))
        {
            html.Append(text[done..start]).AppendHtml("<mark>").Append(text[start..end]).AppendHtml("</mark>");
            done = end;
        }

        return html.Append(text[done..]);
    }

    /// <summary>Where the matches are. Those with at most a space between them are one.</summary>
    private List<(int Start, int End)> Stretches(string text)
    {
        List<(int Start, int End)> stretches = [];
        if (matched.Count == 0)
        {
            return stretches;
        }

        foreach (var word in Word().Matches(text).Where(word => IsMatched(word.Value)))
        {
            var end = word.Index + word.Length;
            if (stretches.Count > 0 && text[stretches[^1].End..word.Index] is "" or " ")
            {
                stretches[^1] = (stretches[^1].Start, end);
            }
            else
            {
                stretches.Add((word.Index, end));
            }
        }

        return stretches;
    }

    // A word is matched as it is indexed: whole, by a side of its apostrophe, or as an initialism.
    private bool IsMatched(string word)
    {
        var parts = Folding.Fold(word).Split(' ');
        var sides = word.Split('\'', '’').Select(Folding.Fold);
        return Array.TrueForAll(parts, matched.Contains)
            || matched.Contains(string.Concat(parts))
            || sides.Any(matched.Contains);
    }

    // One character of a script without spaces; an initialism; C++ or C#; or any other word.
    [GeneratedRegex(
        """
          [\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u3040-\u9FFF\uAC00-\uD7A3\uF900-\uFAFF] \p{M}*
        | \p{L} (?: \.\p{L}\b )+
        | [A-Za-z] (?: \+\+ | \#(?!\w) )
        | (?> [\p{L}\p{M}\p{N}-[\u0E00-\u0EFF\u3040-\u9FFF\uAC00-\uD7A3]]+ (?:['’](?=\p{L}))? )+
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Word();
}
