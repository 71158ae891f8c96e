using System.Text;
using System.Text.RegularExpressions;

namespace Catalog.Index.Queries.Find;

internal enum FindSymbol
{
    Word,
    Quoted,

    /// <summary>A word and the equals sign after it.</summary>
    Code,
    And,
    Or,
    Not,
    Near,
    Through,
    Open,
    Close,
    End,
}

/// <param name="Text">As it was typed; for a code or a quoted term, without the marks.</param>
/// <param name="Place">Of its first character, from 0.</param>
internal sealed record FindToken(FindSymbol Symbol, string Text, int Place)
{
    /// <summary>The text with its wildcards as masks. After a backslash a character stands for itself.</summary>
    public string Term()
    {
        var term = new StringBuilder(Text.Length);
        for (var i = 0; i < Text.Length; i++)
        {
            var isEscaped = Text[i] == '\\' && i + 1 < Text.Length;
            term.Append(Text[isEscaped ? ++i : i] switch
            {
                Mask.AnyRun or Mask.One or Mask.OneOrNone => ' ',
                '?' or '*' when !isEscaped => Mask.AnyRun,
                '!' when !isEscaped => Mask.One,
                '#' when !isEscaped => Mask.OneOrNone,
                var character => character,
            });
        }

        return term.ToString().Trim();
    }

    public QueryException Fault(string cause) =>
        new(QueryFault.Syntax, $"{(Symbol == FindSymbol.End ? "At the end" : $"At character {Place + 1}")} of the FIND command: {cause}.",
            Text);
}

internal static partial class FindTokens
{
    private static readonly Dictionary<string, FindSymbol> Symbols = new(StringComparer.OrdinalIgnoreCase)
    {
        ["and"] = FindSymbol.And,
        ["&"] = FindSymbol.And,
        ["+"] = FindSymbol.And,
        ["or"] = FindSymbol.Or,
        ["|"] = FindSymbol.Or,
        ["not"] = FindSymbol.Not,
        ["~"] = FindSymbol.Not,
        ["->"] = FindSymbol.Through,
        ["("] = FindSymbol.Open,
        [")"] = FindSymbol.Close,
    };

    public static List<FindToken> Split(string command) =>
        [.. Token().Matches(command).Select(Read), new(FindSymbol.End, "", command.Length)];

    private static FindToken Read(System.Text.RegularExpressions.Match match)
    {
        var token = new FindToken(FindSymbol.Word, match.Groups["text"].Value, match.Index);
        return match switch
        {
            _ when match.Groups["stray"].Success =>
                throw token.Fault(match.Value == "=" ? "= has no code before it" : "this quotation mark is never closed"),
            _ when match.Groups["quoted"].Success => token with { Symbol = FindSymbol.Quoted },
            _ when Symbols.TryGetValue(token.Text, out var symbol) && !match.Groups["code"].Success => token with { Symbol = symbol },
            _ when match.Groups["code"].Success => token with { Symbol = FindSymbol.Code },
            _ => Near().IsMatch(token.Text) ? token with { Symbol = FindSymbol.Near } : token,
        };
    }

    // Word processors and telephones type curly quotation marks.
    [GeneratedRegex(
        """
        (?<quoted>["“”„] (?<text>(?>\\.|[^"“”])*) ["“”])
        | (?<text>[()|~]|->)
        | (?<text>(?>(?:\\.|(?!->)[^\s()|~="“”„])+)) (?<code>\s*=)?
        | (?<stray>\S)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    [GeneratedRegex("^[!%][0-9]*$")]
    private static partial Regex Near();
}
