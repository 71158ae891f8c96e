using System.Text;
using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Reads a query in YAZ's Prefix Query Format, as <see cref="Pqf"/> logs it or as people type it.</summary>
internal sealed class PqfParser
{
    /// <summary>More than a logged query can hold, and well within a thread's stack.</summary>
    private const int DeepestNesting = 2000;

    private static readonly string[] TextTermTypes = ["general", "string", "numeric", "null"];

    private readonly Queue<PqfWord> words;

    private PqfParser(string text) => words = PqfWords.Split(text);

    /// <exception cref="FormatException">It says what is wrong with the query.</exception>
    public static SearchQuery Parse(string text)
    {
        if (Pqf.IsCut(text))
        {
            throw new FormatException("the log has only its beginning");
        }

        return text.StartsWith(Pqf.CqlPrefix, StringComparison.Ordinal)
            ? new CqlText(Encoding.UTF8.GetBytes(text[Pqf.CqlPrefix.Length..]))
            : new PqfParser(text).ReadQuery();
    }

    private static Oid AttributeSetNamed(string name)
    {
        try
        {
            return name.Replace("-", "").ToUpperInvariant() switch
            {
                "BIB1" => Oid.Bib1,
                "EXP1" => Oid.Exp1,
                _ => Oid.Parse(name),
            };
        }
        catch (ArgumentException fault)
        {
            throw new FormatException($"\"{name}\" is no attribute set, such as bib-1 or 1.2.840.10003.3.1", fault);
        }
    }

    private RpnQuery ReadQuery()
    {
        var attributeSet = TakeKeyword("@attrset") ? AttributeSetNamed(Take("an attribute set").Text) : Oid.Bib1;
        var root = ReadNode(inherited: [], depth: 0);
        if (words.TryPeek(out var extra))
        {
            throw new FormatException(
                $"\"{extra.Text}\" comes after its end. A term of several words needs double quotation marks");
        }

        return new RpnQuery(attributeSet, root);
    }

    /// <param name="inherited">Attributes that stand before an operator hold for both its operands.</param>
    private Rpn ReadNode(List<AttributeElement> inherited, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new FormatException($"it is nested more than {DeepestNesting} deep");
        }

        var attributes = ReadAttributes(inherited);
        var word = Take("a term");
        if (!word.IsKeyword)
        {
            return new TermOperand(attributes, new TextTerm(word.Bytes));
        }

        if (word.Text == "@set")
        {
            return new SetOperand(Take("the name of a set").Text, HasAttributes: false);
        }

        var kind = word.Text switch
        {
            "@and" => RpnOperator.And,
            "@or" => RpnOperator.Or,
            "@not" => RpnOperator.AndNot,
            "@prox" => RpnOperator.Proximity,
            _ => throw new FormatException($"{word.Text} is no operator, such as @and, @or, @not or @prox"),
        };
        var proximity = kind == RpnOperator.Proximity ? ReadProximity() : null;
        var left = ReadNode(attributes, depth + 1);
        var right = ReadNode(attributes, depth + 1);
        return new Operation(kind, left, right, proximity);
    }

    private List<AttributeElement> ReadAttributes(List<AttributeElement> inherited)
    {
        List<AttributeElement> own = [];
        SkipTermType();
        while (TakeKeyword("@attr"))
        {
            own.Add(ReadAttribute());
            SkipTermType();
        }

        return [.. inherited.Where(outer => !own.Exists(inner => inner.Type == outer.Type)), .. own];
    }

    /// <summary>The server takes all these types of term as text.</summary>
    private void SkipTermType()
    {
        if (TakeKeyword("@term") && Take("a type of term").Text is var type && !TextTermTypes.Contains(type))
        {
            throw new FormatException($"a term of the type \"{type}\" cannot be searched");
        }
    }

    private AttributeElement ReadAttribute()
    {
        const string Wanted = "an attribute such as 1=4";
        var text = Take(Wanted).Text;
        Oid? set = null;
        if (!text.Contains('='))
        {
            set = AttributeSetNamed(text);
            text = Take(Wanted).Text;
        }

        if (text.Split('=', count: 2) is not [var typeText, var value] || !int.TryParse(typeText, out var type))
        {
            throw new FormatException($"\"{text}\" is not {Wanted}");
        }

        return int.TryParse(value, out var number)
            ? new AttributeElement(type, number, Set: set)
            : new AttributeElement(type, Number: 0, value, set);
    }

    private Proximity ReadProximity()
    {
        var isExclusion = !TakeKeywordOrText("void") && TakeNumber("@prox's exclusion") != 0;
        var distance = TakeNumber("@prox's distance");
        var isOrdered = TakeNumber("@prox's order") != 0;
        var relation = TakeNumber("@prox's relation");
        var isPrivateUnit = Take("@prox's kind of unit").Text switch
        {
            "k" or "known" or "1" => false,
            "p" or "private" or "2" => true,
            var other => throw new FormatException($"@prox's kind of unit is k or p, not \"{other}\""),
        };
        return new Proximity(isExclusion, distance, isOrdered, relation, TakeNumber("@prox's unit"), isPrivateUnit);
    }

    private int TakeNumber(string what)
    {
        var text = Take(what).Text;
        return int.TryParse(text, out var number)
            ? number
            : throw new FormatException($"{what} is a number, not \"{text}\"");
    }

    private bool TakeKeyword(string keyword) =>
        words.TryPeek(out var next) && next.IsKeyword && TakeKeywordOrText(keyword);

    private bool TakeKeywordOrText(string text) =>
        words.TryPeek(out var next) && next.Text == text && words.TryDequeue(out _);

    private PqfWord Take(string what) =>
        words.TryDequeue(out var word) ? word : throw new FormatException($"it ends where {what} should follow");
}
