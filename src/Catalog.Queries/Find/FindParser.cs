using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Find;

/// <summary>
/// Parses Aleph's FIND commands, such as <c>wti=tide? and wyr=1990->1999</c>. docs/find.md describes the language.
/// OR binds loosest, then AND and NOT, then proximity.
/// </summary>
public sealed class FindParser
{
    // Aleph stops at 500 bytes. These leave room for a pasted list of numbers, and keep the tree shallow enough to
    // walk.
    private const int LongestCommand = 32_000;
    private const int MostTerms = 1000;
    private const int DeepestBrackets = 100;
    private const int WidestGap = 999;

    private readonly List<FindToken> tokens;
    private readonly AccessPointTable points;
    private readonly bool adjacency;

    // The last code, which holds until the next.
    private FindCode code;

    private int place;
    private int depth;
    private int termCount;

    private FindParser(string command, AccessPointTable points, bool adjacency)
    {
        tokens = FindTokens.Split(command);
        this.points = points;
        this.adjacency = adjacency;
        code = new FindCode(points.Any, IsHeading: false, IsForgiving: false);
    }

    private FindToken Next => tokens[place];

    /// <param name="adjacency">Several words are a phrase even without quotation marks.</param>
    /// <exception cref="QueryException">It names the place and the cause.</exception>
    public static Query Parse(string command, AccessPointTable points, bool adjacency = false)
    {
        if (string.IsNullOrWhiteSpace(command))
        {
            throw new QueryException(QueryFault.Syntax, "The FIND command is empty.");
        }

        if (command.Length > LongestCommand)
        {
            throw new QueryException(
                QueryFault.Syntax, $"The FIND command is longer than {LongestCommand:N0} characters.");
        }

        return new FindParser(command, points, adjacency).ReadCommand();
    }

    /// <summary>The one text access point that an operand searches; null if it cannot be in a proximity.</summary>
    private static AccessPoint? TextPointOf(Query operand) => operand switch
    {
        TermQuery { Match: Match.Words or Match.Phrase, Point.Kind: AccessPointKind.Text } term => term.Point,
        ProximityQuery near => TextPointOf(near.Left),
        BooleanQuery { Operator: Operator.Or } either => SharedTextPoint(either.Left, either.Right),
        _ => null,
    };

    private static AccessPoint? SharedTextPoint(Query left, Query right)
    {
        var leftPoint = TextPointOf(left);
        return leftPoint == TextPointOf(right) ? leftPoint : null;
    }

    private FindToken Take()
    {
        var taken = Next;
        place++;
        return taken;
    }

    private bool TakeIf(FindSymbol symbol)
    {
        if (Next.Symbol != symbol)
        {
            return false;
        }

        place++;
        return true;
    }

    private Query ReadCommand()
    {
        // Stored commands omit the word FIND, but people type it.
        if (Next.IsWord("find") && tokens[place + 1].Symbol == FindSymbol.Code)
        {
            Take();
        }

        var query = ReadOr();
        if (Next.Symbol != FindSymbol.End)
        {
            throw Unexpected();
        }

        return query;
    }

    private Query ReadOr()
    {
        var query = ReadAnd();
        while (TakeIf(FindSymbol.Or))
        {
            query = new BooleanQuery(Operator.Or, query, ReadAnd());
        }

        return query;
    }

    private Query ReadAnd()
    {
        var query = ReadProximity();
        while (Next.Symbol is not (FindSymbol.Or or FindSymbol.Close or FindSymbol.Through or FindSymbol.End))
        {
            if (code.IsHeading && Next.Symbol is FindSymbol.Open or FindSymbol.Word or FindSymbol.Quoted)
            {
                throw Next.Fault("put the whole heading in quotation marks, or join two with and, or or not");
            }

            // Terms with nothing between them are ANDed, and "and not" is "not".
            TakeIf(FindSymbol.And);
            var boolean = TakeIf(FindSymbol.Not) ? Operator.AndNot : Operator.And;
            query = new BooleanQuery(boolean, query, ReadProximity());
        }

        return query;
    }

    /// <summary>Reads operands joined by !n, for that order, or %n, for either. Up to n words lie between.</summary>
    private Query ReadProximity()
    {
        var query = ReadOperand(afterNear: false);
        while (Next.Symbol == FindSymbol.Near)
        {
            var near = Take();
            var between = 0;
            var hasNumber = near.Text.Length > 1;
            if (hasNumber && (!int.TryParse(near.Text.AsSpan(1), out between) || between > WidestGap))
            {
                throw near.Fault($"at most {WidestGap} words can lie between two others");
            }

            var right = ReadOperand(afterNear: true);
            if (SharedTextPoint(query, right) is null)
            {
                throw near.Fault($"{near.Text} needs words of one and the same code on both sides");
            }

            query = new ProximityQuery(query, right, Comparison.LessOrEqual, between + 1, Ordered: near.Text[0] == '!');
        }

        return query;
    }

    private Query ReadOperand(bool afterNear)
    {
        var hasCode = Next.Symbol == FindSymbol.Code;
        if (hasCode)
        {
            code = FindCode.Of(Take(), points);
        }

        var first = Next;
        if (first.Symbol == FindSymbol.Open)
        {
            return ReadBrackets();
        }

        termCount++;
        if (termCount > MostTerms)
        {
            throw first.Fault($"a command may have only {MostTerms:N0} terms");
        }

        if (!hasCode && first.IsWord("alldocuments"))
        {
            Take();
            return new AllRecords();
        }

        var text = ReadText(oneWord: afterNear && !adjacency);
        if (Next.Symbol == FindSymbol.Through)
        {
            return ReadRange(first, text);
        }

        if (text is null)
        {
            throw MissingTerm(hasCode);
        }

        return code.ToTerm(first, text, adjacency);
    }

    private Query ReadBrackets()
    {
        var open = Take();
        if (depth == DeepestBrackets)
        {
            throw open.Fault($"brackets may be nested only {DeepestBrackets} deep");
        }

        depth++;
        var inner = ReadOr();
        depth--;
        if (Next.Symbol == FindSymbol.End)
        {
            throw open.Fault("this bracket is never closed");
        }

        if (!TakeIf(FindSymbol.Close))
        {
            throw Unexpected();
        }

        return inner;
    }

    /// <summary>What is in quotation marks, or the words up to the next operator; null if there is neither.</summary>
    private string? ReadText(bool oneWord)
    {
        if (Next.Symbol == FindSymbol.Quoted)
        {
            var quoted = Take();
            var term = quoted.Term();
            if (term.Length == 0)
            {
                throw quoted.Fault("there is nothing between the quotation marks");
            }

            return term;
        }

        if (Next.Symbol != FindSymbol.Word)
        {
            return null;
        }

        List<string> words = [Take().Term()];
        while (!oneWord && Next.Symbol == FindSymbol.Word && !IsNextBoundByProximity())
        {
            words.Add(Take().Term());
        }

        return string.Join(' ', words);
    }

    // Proximity binds just the two words beside it, unless words in a row are a phrase.
    private bool IsNextBoundByProximity() => !adjacency && tokens[place + 1].Symbol == FindSymbol.Near;

    /// <summary>Reads the arrow and what follows it. One of the ends may be left out.</summary>
    private RangeQuery ReadRange(FindToken first, string? from)
    {
        var arrow = Take();
        var last = Next;
        var to = ReadText(oneWord: false);
        code.CheckDate(first, from);
        code.CheckDate(last, to);
        return code.ToRange(arrow, from, to);
    }

    private QueryException Unexpected() => Next.Symbol == FindSymbol.Close
        ? Next.Fault("this bracket was never opened")
        : Next.Fault($"{Next.Text} cannot stand here");

    private QueryException MissingTerm(bool afterCode)
    {
        var isFirst = place == 0;
        var cause = Next.Symbol switch
        {
            FindSymbol.Not when isFirst => "not needs something before it, as in: alldocuments not wln=eng",
            FindSymbol.And or FindSymbol.Or or FindSymbol.Not =>
                $"a term must come before {Next.Text}. To search for that word, put it in quotation marks",
            _ when isFirst => $"a term must come before {Next.Text}",
            _ when afterCode => $"a term must follow {tokens[place - 1].Text}=",
            _ => $"a term must follow {tokens[place - 1].Text}",
        };
        return Next.Fault(cause);
    }
}
