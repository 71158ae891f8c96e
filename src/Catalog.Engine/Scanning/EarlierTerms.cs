using System.Numerics;
using Catalog.Engine.Reading;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Scanning;

/// <summary>
/// Finds the terms that come before a given one. Lucene's terms can only be walked forwards, so this bisects until it
/// has a place from which the given term is a short walk away.
/// </summary>
internal static class EarlierTerms
{
    private const int ShortWalk = 64;

    /// <summary>Up to so many visible terms before that one, the nearest first.</summary>
    public static List<byte[]> Before(byte[] term, long count, TermWalk walk)
    {
        List<byte[]> found = [];
        while (found.Count < count)
        {
            var stretch = StretchBefore(term, walk);
            if (stretch.Count == 0)
            {
                break;
            }

            for (var i = stretch.Count - 1; i >= 0 && found.Count < count; i--)
            {
                if (stretch[i].IsVisible)
                {
                    found.Add(stretch[i].Term);
                }
            }

            term = stretch[0].Term;
        }

        return found;
    }

    /// <summary>Some of the terms just before that one, in order; none when it is the first.</summary>
    private static List<WalkedTerm> StretchBefore(byte[] term, TermWalk walk)
    {
        List<WalkedTerm> stretch = [];
        byte[] from = [];
        var tooFar = AsNumber(term);
        while (true)
        {
            walk.SeekFrom(from);
            if (walk.IsBefore(term))
            {
                stretch = WalkTowards(term, walk);
            }
            else
            {
                tooFar = AsNumber(from);
            }

            var reachesTerm = stretch.Count <= ShortWalk;
            if (reachesTerm)
            {
                return stretch;
            }

            var reached = AsNumber(stretch[^1].Term);
            from = AsTerm((reached + tooFar) / 2);
        }
    }

    /// <summary>The terms up to that one, but at most one more than a short walk has.</summary>
    private static List<WalkedTerm> WalkTowards(byte[] term, TermWalk walk)
    {
        List<WalkedTerm> stretch = [];
        while (walk.IsBefore(term) && stretch.Count <= ShortWalk)
        {
            stretch.Add(new WalkedTerm(walk.Term.ToArray(), walk.IsVisible));
            walk.Next();
        }

        return stretch;
    }

    /// <summary>The term, filled up with zeros to the longest that a term can be, as a number.</summary>
    private static BigInteger AsNumber(ReadOnlySpan<byte> term)
    {
        var missingBits = 8 * (IndexKey.MaxLength - term.Length);
        return new BigInteger(term, isUnsigned: true, isBigEndian: true) << missingBits;
    }

    private static byte[] AsTerm(BigInteger number)
    {
        var digits = number.ToByteArray(isUnsigned: true, isBigEndian: true);
        var term = new byte[IndexKey.MaxLength];
        digits.CopyTo(term, term.Length - digits.Length);
        return term.AsSpan().TrimEnd((byte)0).ToArray();
    }

    private readonly record struct WalkedTerm(byte[] Term, bool IsVisible);
}
