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

    /// <summary>Whether it is that keyword or mark. In quotes, nothing is.</summary>
    public bool Is(string text) =>
        Kind != CqlTokenKind.Quoted && Text.Equals(text, StringComparison.OrdinalIgnoreCase);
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

    public bool AtEnd => Next.Kind == CqlTokenKind.End;

    public CqlToken Take()
    {
        var taken = Next;
        Next = Read();
        return taken;
    }

    public bool TakeIf(string wanted)
    {
        if (!Next.Is(wanted))
        {
            return false;
        }

        Take();
        return true;
    }

    /// <param name="what">Names the word or quoted string in the message, if none is next.</param>
    public CqlToken TakeText(string what) => Next.IsText ? Take() : throw Expected(what);

    public CqlException Expected(string what) => AtEnd
        ? new(CqlDiagnostic.Syntax, $"The query ends where {what} is expected.")
        : new(CqlDiagnostic.Syntax, $"At character {Next.Place + 1}, {what} is expected and not \"{Next.Text}\".");

    private CqlToken Read()
    {
        while (place < text.Length && char.IsWhiteSpace(text[place]))
        {
            place++;
        }

        return text.AsSpan(place) switch
        {
            [] => Cut(CqlTokenKind.End, length: 0),
            ['(' or ')' or '/', ..] => Cut(CqlTokenKind.Mark, length: 1),
            ['=' or '<' or '>', '=', ..] or ['<', '>', ..] => Cut(CqlTokenKind.Comparison, length: 2),
            ['=' or '<' or '>', ..] => Cut(CqlTokenKind.Comparison, length: 1),
            ['"', ..] => ReadQuoted(),
            _ => ReadWord(),
        };
    }

    private CqlToken Cut(CqlTokenKind kind, int length)
    {
        var token = new CqlToken(kind, text.Substring(place, length), place);
        place += length;
        return token;
    }

    private CqlToken ReadWord()
    {
        var end = FindUnescaped(place, character => char.IsWhiteSpace(character) || EndsWord.Contains(character));
        return Cut(CqlTokenKind.Word, end - place);
    }

    private CqlToken ReadQuoted()
    {
        var opening = place;
        var closing = FindUnescaped(opening + 1, character => character == '"');
        if (closing == text.Length)
        {
            throw new CqlException(
                CqlDiagnostic.Syntax, $"The quotation mark at character {opening + 1} is never closed.");
        }

        place = closing + 1;
        return new CqlToken(CqlTokenKind.Quoted, text[(opening + 1)..closing], opening);
    }

    /// <summary>The place of the next such character that no backslash escapes, or else the end of the text.</summary>
    private int FindUnescaped(int start, Func<char, bool> isSought)
    {
        var at = start;
        while (at < text.Length && !isSought(text[at]))
        {
            var isEscape = text[at] == '\\' && at + 1 < text.Length;
            at += isEscape ? 2 : 1;
        }

        return at;
    }
}
