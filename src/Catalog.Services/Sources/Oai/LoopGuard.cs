using System.IO.Hashing;
using System.Text;

namespace Catalog.Services.Sources.Oai;

/// <summary>
/// Notices that a list will never end. A token may come twice with other records, since some providers keep the place
/// themselves, and a page may be empty. Neither may go on for ever.
/// </summary>
internal sealed class LoopGuard
{
    private const int MostRepeatedTokens = 100;
    private const int MostPagesWithoutNews = 1000;

    // Hashes, so that a page costs a few bytes.
    private readonly HashSet<ulong> tokens = [];
    private readonly HashSet<ulong> contents = [];
    private int repeatedTokens;
    private int pagesWithoutNews;

    /// <summary>Takes note of a page that has a token.</summary>
    /// <returns>Why the list should be given up; null if it may go on.</returns>
    public string? Check(OaiReply page)
    {
        var identifiers = string.Join('\n', page.Entries.Select(entry => entry.Identifier));
        var isNewToken = tokens.Add(Hash(page.Token!));
        var hasNews = contents.Add(Hash(identifiers)) && page.Entries.Count > 0;
        repeatedTokens = isNewToken ? 0 : repeatedTokens + 1;
        pagesWithoutNews = hasNews ? 0 : pagesWithoutNews + 1;

        if ((!isNewToken && !hasNews) || repeatedTokens >= MostRepeatedTokens)
        {
            return "repeats a resumption token, so its list would never end";
        }

        return pagesWithoutNews >= MostPagesWithoutNews
            ? $"has sent {MostPagesWithoutNews:N0} pages in a row with no new record, so its list may never end"
            : null;
    }

    private static ulong Hash(string text) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text));
}
