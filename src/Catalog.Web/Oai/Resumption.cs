using System.Globalization;
using Catalog.Services.Publishing;

namespace Catalog.Web.Oai;

/// <summary>A place in a list. The token holds all of it, so the server keeps nothing and a token never expires.</summary>
/// <param name="Cursor">How many entries came before.</param>
internal sealed record Resumption(string Prefix, Stamp After, Stamp UpTo, long Cursor, string Set)
{
    public static Resumption? Parse(string token) =>
        token.Split('.', 5) is [var prefix, var after, var upTo, var cursor, var set]
            && (Number(after), Number(upTo), Number(cursor)) is ({ } from, { } to, < int.MaxValue and { } count)
            ? new Resumption(prefix, new Stamp(from), new Stamp(to), count, set)
            : null;

    public override string ToString() => $"{Prefix}.{After.Microseconds}.{UpTo.Microseconds}.{Cursor}.{Set}";

    private static long? Number(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
