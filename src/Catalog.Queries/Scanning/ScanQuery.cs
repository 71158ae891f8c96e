using Catalog.Index.AccessPoints;

namespace Catalog.Index.Scanning;

/// <param name="Headings">Whole headings, not words. Identifiers and dates have only the one list.</param>
/// <param name="Term">
/// The start point is the entry equal to it, or else the first after it. Empty starts at the beginning.
/// </param>
/// <param name="Position">
/// Where the start point should fall: 1 first, 0 just before the first entry, Count + 1 just after the last.
/// </param>
public sealed record ScanQuery(AccessPoint Point, bool Headings, string Term, int Count, int Position = 1);

/// <param name="Term">The key, which as an exact or keyword search finds <paramref name="Count"/> records.</param>
/// <param name="Display">The heading as catalogued; a word's is the word.</param>
public readonly record struct ScanEntry(string Term, string Display, int Count);

/// <param name="Position">
/// Where the start point really falls, which is earlier than asked near the start of the list.
/// </param>
public sealed record ScanResult(IReadOnlyList<ScanEntry> Entries, int Position);
