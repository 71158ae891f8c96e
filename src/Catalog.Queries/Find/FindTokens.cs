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

    /// <summary>A proximity, such as !2 or %.</summary>
    Near,

    /// <summary>The arrow of a range.</summary>
    Through,
    Open,
    Close,
    End,
}

/// <param name="Text">As it was typed; for a code or a quoted term, without the marks.</param>
/// <param name="Place">Of its first character, from 0.</param>
internal sealed record FindToken(FindSymbol Symbol, string Text, int Place)
{
    /// <summary>A code with ~= in the place of =, which asks for the forgiving search.</summary>
    public bool IsForgiving { get; init; }

    /// <summary>The text with its wildcards as masks. After a backslash a character stands for itself.</summary>
    public string Term()
    {
        var term = new StringBuilder(Text.Length);
        for (var i = 0; i < Text.Length; i++)
        {
            var isEscaped = Text[i] == '\\' && i + 1 < Text.Length;
            if (isEscaped)
            {
                i++;
            }

            term.Append(Text[i] switch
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

    public bool IsWord(string word) =>
        Symbol == FindSymbol.Word && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public QueryException Fault(string cause)
    {
        var where = Symbol == FindSymbol.End ? "At the end" : $"At character {Place + 1}";
        return new QueryException(QueryFault.Syntax, $"{where} of the FIND command: {cause}.", Text);
    }
}

/// <summary>Cuts a FIND command into tokens, of which the last is always <see cref="FindSymbol.End"/>.</summary>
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
        if (match.Groups["stray"].Success)
        {
            throw token.Fault(match.Value == "=" ? "= has no code before it" : "this quotation mark is never closed");
        }

        if (match.Groups["quoted"].Success)
        {
            return token with { Symbol = FindSymbol.Quoted };
        }

        if (match.Groups["code"].Success)
        {
            return token with { Symbol = FindSymbol.Code, IsForgiving = match.Groups["code"].Value.Contains('~') };
        }

        if (Symbols.TryGetValue(token.Text, out var symbol))
        {
            return token with { Symbol = symbol };
        }

        return Near().IsMatch(token.Text) ? token with { Symbol = FindSymbol.Near } : token;
    }

    // A quoted term; a mark; a word, which = makes a code; or a stray character. Word processors and telephones type
    // curly quotation marks.
    [GeneratedRegex(
        """
        (?<quoted>["“”„] (?<text>(?>\\.|[^"“”])*) ["“”])
        | (?<text>[()|~]|->)
        | (?<text>(?>(?:\\.|(?!->)[^\s()|~="“”„])+)) (?<code>\s*~?=)?
        | (?<stray>\S)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    [GeneratedRegex("^[!%][0-9]*$")]
    private static partial Regex Near();
}
