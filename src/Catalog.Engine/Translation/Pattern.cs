using System.Text;
using System.Text.RegularExpressions;
using Catalog.Engine.Analysis;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;

namespace Catalog.Engine.Translation;

/// <summary>A folded word, heading or identifier, with its truncation and masks.</summary>
internal sealed record Pattern(string Key, Truncation Truncation)
{
    private const string RestOfWord = "[^ ]*";

    private static readonly char[] Masks = [Mask.AnyRun, Mask.One, Mask.OneOrNone];

    /// <summary>It stands for one term.</summary>
    public bool IsPlain => Truncation == Truncation.None && !HasMasks;

    /// <summary>It stands for all the terms that start with it.</summary>
    public bool IsPrefix => Truncation == Truncation.Right && !HasMasks;

    public bool HasMasks => Key.AsSpan().ContainsAny(Masks);

    /// <summary>For messages, with the masks as Z39.58 writes them.</summary>
    public string Shown => Key.Replace(Mask.AnyRun, '?').Replace(Mask.One, '#').Replace($"{Mask.OneOrNone}", "?1");

    public byte[] Bytes => Encoding.UTF8.GetBytes(Key);

    /// <summary>What every term that it stands for starts with.</summary>
    public byte[] Start
    {
        get
        {
            if (Truncation.HasFlag(Truncation.Left))
            {
                return [];
            }

            var beforeMasks = Encoding.UTF8.GetBytes(Key.Split(Masks)[0]);
            return beforeMasks[..Math.Min(beforeMasks.Length, IndexKey.KeptLength)];
        }
    }

    /// <summary>The words of a text. Left truncation applies to the first, and right truncation to the last.</summary>
    public static Pattern[] WordsOf(string text, Truncation truncation)
    {
        var (stem, ends) = MasksAsTruncation(text, truncation);
        var words = FoldingAnalyzer.Shared.Words(stem);
        var patterns = new Pattern[words.Count];
        for (var i = 0; i < words.Count; i++)
        {
            var left = i == 0 ? ends & Truncation.Left : Truncation.None;
            var right = i == words.Count - 1 ? ends & Truncation.Right : Truncation.None;
            patterns[i] = new Pattern(words[i], left | right);
        }

        return patterns;
    }

    /// <summary>Turns a run mask at either end of a text into truncation, which is searched faster.</summary>
    public static (string Stem, Truncation Truncation) MasksAsTruncation(string text, Truncation truncation)
    {
        if (text.StartsWith(Mask.AnyRun))
        {
            truncation |= Truncation.Left;
        }

        if (text.EndsWith(Mask.AnyRun))
        {
            truncation |= Truncation.Right;
        }

        return (text.Trim(Mask.AnyRun), truncation);
    }

    /// <summary>
    /// Gives the test of whether it stands for a term. Truncation runs to the end of a word; a run mask crosses words.
    /// </summary>
    /// <param name="moreWords">The term may go on after the pattern's words.</param>
    public Func<ReadOnlySpan<byte>, bool> Test(bool moreWords)
    {
        if (Key.Length > IndexKey.MaxLength)
        {
            return _ => false;
        }

        if (IsPrefix && !Key.Contains(' '))
        {
            var prefix = Bytes;
            return term => term.StartsWith(prefix) && (moreWords || !term.Contains(Folding.Space));
        }

        // Most terms fail on the longest run of plain letters, and then the expression need not even be built.
        var longestRun = Encoding.UTF8.GetBytes(Key.Split(Masks).MaxBy(run => run.Length)!);
        var regex = new Lazy<Regex>(() => ToRegex(moreWords));
        return term => term.IndexOf(longestRun) >= 0 && regex.Value.IsMatch(Encoding.UTF8.GetString(term));
    }

    private Regex ToRegex(bool moreWords)
    {
        var body = Regex.Escape(Key)
            .Replace($"{Mask.AnyRun}", ".*")
            .Replace($"{Mask.One}", ".")
            .Replace($"{Mask.OneOrNone}", ".?");
        var before = Truncation.HasFlag(Truncation.Left) ? RestOfWord : "";
        var after = Truncation.HasFlag(Truncation.Right) ? RestOfWord : "";
        var laterWords = moreWords ? "( .*)?" : "";
        return new Regex($"^{before}{body}{after}{laterWords}$", RegexOptions.NonBacktracking);
    }
}
