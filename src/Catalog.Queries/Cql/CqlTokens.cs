using System.Buffers;

namespace Catalog.Index.Queries.Cql;

internal enum CqlTokenKind
{
    End,
    Word,
    Quoted,
    Comparison,

    /// <summary>A bracket, or the slash before a modifier.</summary>
    Mark,
}

/// <param name="Text">Without its quotes, but with its backslashes.</param>
internal readonly record struct CqlToken(CqlTokenKind Kind, string Text, int Place)
{
    public bool IsText => Kind is CqlTokenKind.Word or CqlTokenKind.Quoted;

    public bool IsBoolean => Is("and") || Is("or") || Is("not") || Is("prox");

    /// <summary>A word that does not end a clause.</summary>
    public bool IsPlainWord => Kind == CqlTokenKind.Word && !IsBoolean && !Is("sortby");

    public bool Is(string text) => Kind != CqlTokenKind.Quoted && Text.Equals(text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>A CQL query, a token at a time.</summary>
internal sealed class CqlTokens
{
    private static readonly SearchValues<char> EndsWord = SearchValues.Create("()=<>\"/");

    private readonly string text;
    private int place;

    public CqlTokens(string text)
    {
        this.text = text;
        Next = Read();
    }

    public CqlToken Next { get; private set; }

    public CqlToken Take()
    {
        var taken = Next;
        Next = Read();
        return taken;
    }

    public bool TakeIf(string wanted) => Next.Is(wanted) && Take().Is(wanted);

    public CqlToken TakeText(string what) => Next.IsText ? Take() : throw Expected(what);

    public CqlException Expected(string what) => Next.Kind == CqlTokenKind.End
        ? new(CqlDiagnostic.Syntax, $"The query ends where {what} is expected.")
        : new(CqlDiagnostic.Syntax, $"At character {Next.Place + 1}, {what} is expected and not \"{Next.Text}\".");

    private CqlToken Read()
    {
        while (place < text.Length && char.IsWhiteSpace(text[place]))
        {
            place++;
        }

        var start = place;
        var (kind, length) = text.AsSpan(start) switch
        {
            [] => (CqlTokenKind.End, 0),
            ['(' or ')' or '/', ..] => (CqlTokenKind.Mark, 1),
            ['=' or '<' or '>', '=', ..] or ['<', '>', ..] => (CqlTokenKind.Comparison, 2),
            ['=' or '<' or '>', ..] => (CqlTokenKind.Comparison, 1),
            ['"', ..] => (CqlTokenKind.Quoted, Run(start + 1, character => character == '"') + 2),
            _ => (CqlTokenKind.Word, Run(start, character => char.IsWhiteSpace(character) || EndsWord.Contains(character))),
        };
        place += length;
        return place > text.Length
            ? throw new CqlException(CqlDiagnostic.Syntax, $"The quotation mark at character {start + 1} is never closed.")
            : new CqlToken(kind, kind == CqlTokenKind.Quoted ? text[(start + 1)..(place - 1)] : text[start..place], start);
    }

    private int Run(int start, Func<char, bool> ends)
    {
        var end = start;
        while (end < text.Length && !ends(text[end]))
        {
            end += text[end] == '\\' && end + 1 < text.Length ? 2 : 1;
        }

        return end - start;
    }
}
