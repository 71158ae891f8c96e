using System.Text;
using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;

namespace Catalog.Engine.Matching;

/// <summary>A folded word, heading or identifier, with its truncation and masks.</summary>
internal sealed record Pattern(string Key, Truncation Truncation)
{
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
    public byte[] Start =>
        Truncation.HasFlag(Truncation.Left) ? [] : [.. Encoding.UTF8.GetBytes(Key.Split(Masks)[0]).Take(IndexKey.KeptLength)];

    /// <summary>A run mask at either end of a term is truncation, which has faster ways.</summary>
    public static (string Text, Truncation Truncation) Split(string text, Truncation truncation) =>
    (
        text.Trim(Mask.AnyRun),
        truncation | (text.StartsWith(Mask.AnyRun) ? Truncation.Left : 0) | (text.EndsWith(Mask.AnyRun) ? Truncation.Right : 0)
    );

    /// <summary>The test of a whole term. Truncation runs to the end of a word; a run mask crosses words.</summary>
    /// <param name="moreWords">The term may go on after the words.</param>
    public Func<ReadOnlySpan<byte>, bool> Test(bool moreWords = false)
    {
        var body = Regex.Escape(Key).Replace($"{Mask.AnyRun}", ".*").Replace($"{Mask.One}", ".").Replace($"{Mask.OneOrNone}", ".?");
        var (before, after) = (Truncation.HasFlag(Truncation.Left) ? "[^ ]*" : "", Truncation.HasFlag(Truncation.Right) ? "[^ ]*" : "");
        var longest = Encoding.UTF8.GetBytes(Key.Split(Masks).MaxBy(part => part.Length)!);
        if (Key.Length > IndexKey.MaxLength)
        {
            return _ => false;
        }

        if (IsPrefix && !Key.Contains(' '))
        {
            return term => term.StartsWith(longest) && (moreWords || !term.Contains(Folding.Space));
        }

        var regex = new Lazy<Regex>(() => new Regex($"^{before}{body}{after}{(moreWords ? "( .*)?" : "")}$", RegexOptions.NonBacktracking));
        return term => term.IndexOf(longest) >= 0 && regex.Value.IsMatch(Encoding.UTF8.GetString(term));
    }
}
