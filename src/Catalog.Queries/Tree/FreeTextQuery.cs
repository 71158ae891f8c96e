using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries;

/// <summary>
/// The forgiving search, which is the only one that is ever widened. Each word also stands for its other forms and
/// spellings, and the hits come in the order of their relevance.
/// </summary>
/// <param name="Point">A text access point.</param>
/// <param name="Text">As it was typed. A word may hold <see cref="Mask"/> characters.</param>
/// <param name="NeedsAllWords">Otherwise any one word is enough.</param>
internal sealed partial record FreeTextQuery(AccessPoint Point, string Text, bool NeedsAllWords) : Query
{
    private const int MostWords = 1000;

    /// <summary>What people add to a title, or leave out of it: "The pride and prejudice by Austen".</summary>
    private static readonly HashSet<string> Fillers = ["and", "by", "the"];

    /// <summary>The see-references that its words spell. The view adds them before the search.</summary>
    public IReadOnlyList<SeeReference> References { get; init; } = [];

    /// <summary>The words as they were typed. "x-ray", "U.S.A." and a run of Chinese are one word each.</summary>
    /// <exception cref="QueryException">There are too many.</exception>
    public List<string> Words()
    {
        var words = Gap().Split(Text).Where(word => Folding.Fold(word.Trim(Mask.AnyRun)).Length > 0).ToList();
        if (words.Count > MostWords)
        {
            throw new QueryException(
                QueryFault.TooManyTerms, $"A free text may have {MostWords:N0} words.", $"{MostWords}");
        }

        return words;
    }

    /// <summary>The words that decide what is found. The others count only in ranking.</summary>
    public List<string> DecidingWords()
    {
        var words = Words();
        var withoutFillers = words.FindAll(word => !IsFiller(word));
        return NeedsAllWords && withoutFillers.Count > 0 ? withoutFillers : words;
    }

    public static bool IsFiller(string word) => Fillers.Contains(Folding.Fold(word));

    // White space, or punctuation between two words that are long enough to stand alone, as in "boundary-layer".
    [GeneratedRegex(@"\s+|(?<=\p{L}{3})[-–—/:;,.]+(?=\p{L}{3})")]
    private static partial Regex Gap();
}
