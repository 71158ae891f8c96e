using System.Globalization;
using Catalog.Services.Publishing;

namespace Catalog.Web.Oai;

/// <summary>
/// A place in a list. The resumption token holds all of it, so the server keeps nothing and a token never expires.
/// </summary>
/// <param name="Cursor">How many entries came before.</param>
/// <param name="Set">Empty for the whole repository.</param>
internal sealed record Resumption(string Prefix, Stamp After, Stamp UpTo, long Cursor, string Set)
{
    // The set comes last, since its name may have dots of its own.
    private const int TokenParts = 5;

    /// <summary>The start of the list that a request without a token asks for.</summary>
    public static Resumption StartOf(OaiRequest request) => new(
        Prefix: request["metadataPrefix"]!,
        After: request.From is { } from ? Stamp.Before(from) : default,
        UpTo: request.Before is { } before ? Stamp.Before(before) : Stamp.Last,
        Cursor: 0,
        Set: request["set"] ?? "");

    /// <returns>Null if it is no token.</returns>
    public static Resumption? Parse(string token)
    {
        if (token.Split('.', TokenParts) is not [var prefix, var afterText, var upToText, var cursorText, var set])
        {
            return null;
        }

        if (!TryParse(afterText, out var after) || !TryParse(upToText, out var upTo))
        {
            return null;
        }

        if (!TryParse(cursorText, out var cursor) || cursor >= int.MaxValue)
        {
            return null;
        }

        return new Resumption(prefix, new Stamp(after), new Stamp(upTo), cursor, set);
    }

    /// <summary>The token.</summary>
    public override string ToString() => $"{Prefix}.{After.Microseconds}.{UpTo.Microseconds}.{Cursor}.{Set}";

    private static bool TryParse(string digits, out long number) =>
        long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
